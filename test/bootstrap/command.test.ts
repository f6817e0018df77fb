import { join } from 'node:path';
import { expect, test } from 'vitest';
import { FROM_SOURCE, ROOT, startNode } from '../support/processes.ts';
import { project } from '../support/service.ts';
import { User } from '../support/user.ts';

const waymark = (args, files) => startNode([...FROM_SOURCE, join(ROOT, 'bootstrap/cli/bin.ts'), ...args], { cwd: project(files) });
const route = { steps: { '/one': {} } };

test.each([
  ['index.ts', `import bootstrap, { type Options } from 'waymark-forms'; bootstrap({ routes: [${JSON.stringify(route)}] } satisfies Options);`],
  ['form.json', route],
])('waymark start finds and serves %s', { timeout: 60_000 }, async (name, content) => {
  const { origin } = await waymark(['start'], { [name]: content });
  expect(await new User(origin).open('/')).toMatchObject({ status: 200, path: '/one' });
});

test.each([
  [['--help'], 0, 'Usage: waymark'],
  [['start', '--prot', '1'], 2, "Did you mean '--port'"],
  [['start', 'broken.json'], 1, "there is no behaviour called 'sumary'"],
])('waymark %j exits with %i', { timeout: 60_000 }, async (args, code, message) => {
  const run = await waymark(args, { 'broken.json': { steps: { '/one': { behaviours: 'sumary' } } } });
  expect([await run.exited, run.output]).toEqual([code, expect.stringContaining(message)]);
});
