import { countries } from './countries.ts';
import { helpers } from './helpers.ts';
import { reqres } from './reqres.ts';
import { testData } from './test-data.ts';

function autofill(): never {
  throw new Error('utils.autofill, which drives WebdriverIO, is not supported. `waymark walk` fills in every branch of a service, and `walkJourney` one journey in a test.');
}

export const utils = { autofill, countries, helpers, reqres, testData };
