import { expect, test } from 'vitest';
import { differential } from './run.ts';

test('generated HOF services do what they do on hof, but for the listed differences', { timeout: 600_000 }, async () => {
  const { faults, sent, changes } = await differential({ services: 200 });
  expect(faults).toEqual([]);
  expect(Math.min(sent, changes)).toBeGreaterThan(100);
});
