import type { EventEmitter } from 'node:events';
import { targetOf } from './address.ts';
import { ModelError } from './error.ts';
import type { RemoteOptions, RequestOutcome, RequestSettings } from './types.ts';

type Model = EventEmitter & { options: RemoteOptions };

export const labelOf = (model: Model): string => model.options.label ?? (model.constructor.name || 'RemoteModel');

function originOf(settings: RequestSettings): string | undefined {
  try {
    return targetOf(settings).origin;
  } catch {
    return undefined;
  }
}

const logDetails = (model: Model, { settings, statusCode, responseTime }: RequestOutcome): object => ({
  model: labelOf(model),
  method: settings.method ?? 'GET',
  origin: originOf(settings),
  status: statusCode,
  responseTime,
});

export function reportSync(model: Model, settings: RequestSettings): void {
  model.options.hooks?.sync?.({ settings });
  model.emit('sync', settings);
}

export function reportSuccess(model: Model, outcome: RequestOutcome): void {
  model.options.logger?.debug?.(logDetails(model, outcome), 'API call succeeded');
  model.options.hooks?.success?.(outcome);
  model.emit('success', outcome.data, outcome.settings, outcome.statusCode, outcome.responseTime);
}

export function reportFailure(model: Model, err: unknown, outcome: RequestOutcome): void {
  // A subclass's own error may be made from the reply, so nothing of it is logged.
  const code = err instanceof ModelError ? err.code : undefined;
  model.options.logger?.warn({ ...logDetails(model, outcome), code }, 'API call failed');
  model.options.hooks?.fail?.({ ...outcome, err });
  model.emit('fail', err, outcome.data, outcome.settings, outcome.statusCode, outcome.responseTime);
}
