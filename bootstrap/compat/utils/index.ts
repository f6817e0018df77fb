import { LocalModel } from '../../../models/local.ts';
import { ownPackage } from '../own-package.ts';
import { countries } from './countries.ts';
import { helpers } from './helpers.ts';
import { testData } from './test-data.ts';

type Stub = Record<string, unknown>;
const stubs = () => ownPackage('reqres', 'utils.reqres') as Record<'req' | 'res', (settings?: Stub) => Stub>;

/** Stand-ins for a request and a response, for a service's unit tests. */
const reqres = {
  req(settings: Stub = {}): Stub {
    const req = stubs().req(settings);
    const form = Object.assign(req.form ?? {}, { values: {}, options: {}, ...(req.form as object) });
    return Object.assign(req, { form, sessionModel: new LocalModel(settings.session as Stub), translate: (key: string) => key, log: () => undefined });
  },
  res: (settings?: Stub): Stub => stubs().res(settings),
};

function autofill(): never {
  throw new Error('utils.autofill, which drives WebdriverIO, is not supported. `waymark walk` fills in every branch of a service, and `walkJourney` one journey in a test.');
}

export const utils = { autofill, countries, helpers, reqres, testData };
