import { mkdtempSync, rmSync } from 'node:fs';
import type { AddressInfo } from 'node:net';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import type { ErrorRequestHandler } from 'express';
import { resourcesOf } from '../../../behaviours/core/resources.ts';
import type { FormRequest } from '../../../behaviours/core/types.ts';
import { toList } from '../../../components/field.ts';
import type { Submission } from '../../../models/submissions/submission.ts';
import type { Middleware } from '../../config/options.ts';
import bootstrap from '../../index.ts';
import { createService } from '../../service.ts';
import type { Project } from '../load.ts';
import { holdBackConnections } from './network.ts';

/** What the service made of the last request. */
export interface Witnessed {
  req?: FormRequest;
  error?: unknown;
  refusedHost?: string;
}

export interface Stage {
  origin: string;
  /** Gives what has happened since it was last asked. */
  witnessed(): Witnessed;
  submissions(): Promise<Submission[]>;
  close(): Promise<void>;
}

/** Serves a project on loopback, with stores of its own and nothing to deliver what it is sent. */
export async function openStage({ options, uses, locals }: Project, allowed: readonly string[]): Promise<Stage> {
  let seen: Witnessed = {};
  const watch: Middleware = (req, _res, next) => ((seen.req = req as FormRequest), next());
  const noteError: ErrorRequestHandler = (error, _req, _res, next) => ((seen.error = error), next(error));
  const dataFolder = join(mkdtempSync(join(tmpdir(), 'waymark-walk-')), 'data');
  const release = holdBackConnections(allowed, (host) => (seen.refusedHost = host));
  const tidy = () => (release(), rmSync(join(dataFolder, '..'), { recursive: true, force: true }));
  try {
    const service = createService({
      ...options,
      ...{ dataFolder, env: 'development', start: false, port: 0, host: '127.0.0.1', protocol: 'http', tls: undefined, logger: undefined, loglevel: 'silent', metrics: false },
      ...{ redis: false, sessionStore: undefined, uploads: undefined, rateLimits: undefined, serviceUnavailable: false, delivery: { worker: false } },
      middleware: [watch, ...toList(options.middleware)],
    }, bootstrap);
    const { settings: _settings, ...own } = locals;
    Object.assign(service.app.locals, own);
    service.use(noteError);
    for (const middleware of uses) service.use(...middleware);
    await service.start();
    return {
      origin: `http://127.0.0.1:${(service.server?.address() as AddressInfo).port}`,
      witnessed: () => [seen, (seen = {})][0] as Witnessed,
      async submissions() {
        const stored: Submission[] = [];
        for await (const record of resourcesOf(service).courier.list('open')) if (typeof record !== 'string') stored.push(record.submission);
        return stored.sort((a, b) => a.meta.timestamp.localeCompare(b.meta.timestamp));
      },
      close: () => service.stop().then(() => undefined).finally(tidy),
    };
  } catch (error) {
    tidy();
    throw error;
  }
}
