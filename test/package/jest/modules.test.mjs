import { createRequire } from 'node:module';
import hof, { components, model } from 'hof';
import Model from 'hof/model';

test('import and require give the same objects', () => {
  const required = createRequire(import.meta.url)('hof');
  expect([hof === required, components === required.components, model === Model]).toEqual([true, true, true]);
});
