// The process that `waymark dev` starts for each version of a service.
import type { AddressInfo } from 'node:net';
import { toList } from '../../../components/field.ts';
import { readConfig } from '../../config/index.ts';
import type { Logger, Options } from '../../config/options.ts';
import { Problems } from '../../definitions/problems.ts';
import bootstrap from '../../index.ts';
import { createService } from '../../service.ts';
import { CommandError } from '../command.ts';
import { loadProject } from '../load.ts';
import { withPanel } from './panel.ts';
import type { Loaded } from './runner.ts';
import { SessionFiles } from './session-files.ts';

const [entry, sessions = '', version = ''] = process.argv.slice(2);

/** Lines for a person to read, and only those that need them. */
function terminalLogger(): Logger {
  const say = (level: string) => (details: object, message?: string) => {
    const { err } = details as { err?: Error };
    console.error([`${level}: ${message ?? ''}`, err?.stack].filter(Boolean).join('\n'));
  };
  const ignore = () => undefined;
  return { fatal: say('error'), error: say('error'), warn: say('warning'), info: ignore, debug: ignore, trace: ignore };
}

async function serve(): Promise<Loaded> {
  const { options, uses, locals: { settings: _settings, ...locals } } = await loadProject(entry, { standIns: true, keepsLiveRoutes: true });
  const { redis, isProduction } = readConfig(options, new Problems());
  if (isProduction) throw new CommandError('dev is not for production. Use `waymark start`');
  const changes: Partial<Options> = {
    ...{ start: false, port: 0, host: '127.0.0.1', protocol: 'http', tls: undefined, shutdownTimeout: 2 },
    logger: options.logger ?? (options.loglevel ?? process.env.LOG_LEVEL ? undefined : terminalLogger()),
    sessionStore: options.sessionStore ?? (redis ? undefined : new SessionFiles(sessions)),
    middleware: [withPanel(version), ...toList(options.middleware)],
  };
  const service = createService({ ...options, ...changes }, bootstrap);
  Object.assign(service.app.locals, locals);
  for (const middleware of uses) service.use(...middleware);
  await service.start();
  return { port: (service.server?.address() as AddressInfo).port, wantedPort: options.port ?? (process.env.PORT || undefined) };
}

process.on('disconnect', () => process.exit());
void serve().catch((error: Error) => ({ error: error.message })).then((loaded) => process.send?.(loaded));
