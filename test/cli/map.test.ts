import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { ROOT } from '../support/processes.ts';
import { waymark } from './helpers.ts';

test('the default is Mermaid, with each condition, and with words that cannot break it', async () => {
  const { code, stdout } = await waymark(['map'], {
    'form.yaml': `fields: { age: { type: number, label: 'Your "age" | #1' } }
steps:
  /age:
    fields: age
    next: [{ field: age, op: '<', value: 18, next: 'https://example.com/young' }, /end]
  /end:`,
  });
  expect([code, stdout]).toEqual([0, `flowchart TD
  s1["/age<br>Your #34;age#34; #124; #35;1"]
  s2("/end")
  s3>"https://example.com/young"]
  s1 -->|"age is under 18"| s3
  s1 -->|"otherwise"| s2
`]);
});

test('tasks and loops are drawn', async () => {
  const [{ ways, steps }] = JSON.parse((await waymark(['map', '--route', '/market', '--json'])).stdout);
  expect(ways).toEqual(expect.arrayContaining([
    { from: '/market/tasks', to: '/market/road-plan', when: 'task road, if closes-road is yes' },
    { from: '/market/stalls/food', to: '/market/stalls/registration', when: 'sells-food is yes' },
    { from: '/market/stalls/add-another', to: '/market/stalls/trader', when: 'add another' },
  ]));
  expect(steps.find(({ address }) => address === '/market/website').note).toBe('Then back to /market/tasks');
});

test("the README's map is the example's", async () => {
  const { stdout } = await waymark(['map', 'apps/skip-permit/form.yaml', '--format', 'svg']);
  expect(readFileSync(join(ROOT, 'docs/map.svg'), 'utf8')).toBe(stdout);
});

test.each([[['--format', 'png'], "there is no format 'png'"], [['--route', 'stret-trading'], "Did you mean 'street-trading'"]])('%j is a misuse', async (args, message) => {
  expect(await waymark(['map', ...args])).toMatchObject({ code: 2, stdout: '', output: expect.stringContaining(message) });
});
