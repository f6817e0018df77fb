import { createRequire } from 'node:module';
import { expect, test } from 'vitest';
import { Controller } from 'waymark-forms';

test("a service that loads hmpo's packages itself gets the whole of each, with the controller that ours extends", () => {
  const require = createRequire(import.meta.url);
  expect(Controller.prototype).toBeInstanceOf(require('hmpo-form-wizard').Controller);
  expect(createRequire(require.resolve('hmpo-form-wizard'))('hmpo-model').Remote.prototype.fetch).toBeTypeOf('function');
});
