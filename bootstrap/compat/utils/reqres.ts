import { createRequire } from 'node:module';
import { resolve } from 'node:path';
import { LocalModel } from '../../../models/local.ts';
import { requireHere } from '../../config/package.ts';
import { usesHofModels } from '../model/by-mode.ts';
import { Model } from '../model/index.ts';

type Stub = Record<string, unknown>;
type Library = Record<'req' | 'res', (settings?: Stub) => Stub>;

/** The service's own copy of reqres, which its tests may have given their sinon, or else the one that is built in. */
function library(): Library {
  const requireFromService = createRequire(resolve('package.json'));
  try {
    requireFromService.resolve('reqres');
  } catch {
    return requireHere('reqres') as Library;
  }
  return requireFromService('reqres') as Library;
}

/** Stand-ins for a request and a response, for a service's unit tests. */
export const reqres = {
  req(settings?: Stub | null): Stub {
    const req = library().req(settings ?? {});
    const form = (req.form ||= {}) as Stub;
    form.values ||= {};
    form.options ||= {};
    const session = settings?.session as Stub | undefined;
    const sessionModel = usesHofModels ? new Model(session) : new LocalModel(session);
    return Object.assign(req, { sessionModel, translate: (key: string) => key, log: () => undefined });
  },
  res: (settings?: Stub): Stub => library().res(settings),
};
