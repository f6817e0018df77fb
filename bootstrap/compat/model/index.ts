import { format, parse } from 'node:url';
import type { Attributes } from '../../../models/local.ts';
import { SAVES_TO_API } from '../../../models/outputs/output.ts';
import { stopwatch } from '../../../models/remote/callbacks.ts';
import { readJson } from '../../../models/remote/exchange.ts';
import { AttributeModel } from './attributes.ts';
import { client } from './client.ts';
import { isLostWrite, rejectSafely, type Failure } from './failure.ts';
import { axiosSettings, withoutUrlParts } from './settings.ts';
import type { Callback, Reply, Settings } from './types.ts';

/** `hof.model` in a HOF service. */
export class Model extends AttributeModel {
  options: Settings;
  /** A bare call, with no credentials, events or parsing. Tests replace it. */
  _request: (settings: Settings) => Promise<Reply>;

  constructor(attributes?: Attributes | null, options?: Settings) {
    super();
    this.options = options || {};
    this.set(attributes, { silent: true });
    this._request = client;
  }

  async save(options?: Settings | Callback | null, callback?: Callback): Promise<unknown> {
    const [given, done] = callArguments(options, callback);
    const body = JSON.stringify(await this.prepare());
    const settings = this.requestConfig(given);
    settings.method = given.method || 'POST';
    const defaults = { 'Content-Type': 'application/json', 'Content-Length': Buffer.byteLength(body) };
    settings.headers = { ...defaults, ...settings.headers };
    return this.request(settings, body, done);
  }

  async fetch(options?: Settings | Callback | null, callback?: Callback): Promise<unknown> {
    const [given, done] = callArguments(options, callback);
    return this.request(Object.assign(this.requestConfig(given), { method: given.method || 'GET' }), done);
  }

  async delete(options?: Settings | Callback | null, callback?: Callback): Promise<unknown> {
    const [given, done] = callArguments(options, callback);
    return this.request(Object.assign(this.requestConfig(given), { method: given.method || 'DELETE' }), done);
  }

  /** What `save()` sends. */
  prepare(): unknown {
    return Promise.resolve(this.toJSON());
  }

  /** Of a call's options, only the address and the headers are used. */
  requestConfig(options: Settings): Settings {
    const address = this.url(options);
    const settings = (typeof address === 'string' ? parse(address) : address) as Settings | undefined;
    if (!settings) throw new TypeError(`${this.constructor.name}: url() gave no address`);
    settings.headers = options.headers || settings.headers || this.options.headers;
    return settings;
  }

  url(options?: Settings): string | Settings | undefined {
    const given = options ?? {};
    given.url ||= this.options.url;
    // `host` would win over a `hostname` or `port` in the options.
    const { host: _host, ...parts } = given.url ? parse(String(given.url)) : { host: null };
    return format({ ...parts, ...given } as object);
  }

  /** May give, or resolve to, `{ bearer }`. */
  auth(): unknown {
    return undefined;
  }

  /** Resolves with the parsed reply or, but for a lost write, with the error. */
  async request(settings: Settings, body?: unknown, callback?: Callback): Promise<unknown> {
    if (typeof body === 'function') [body, callback] = [undefined, body as Callback];
    const done = typeof callback === 'function' ? callback : undefined;
    const timeout = settings?.timeout || this.options.timeout;
    const call: Call = { given: settings, settings: withoutUrlParts(axiosSettings({ ...settings, timeout }, body)) };
    this.emit('sync', settings);
    try {
      const data = await send(this, call);
      done?.(null, data);
      return data;
    } catch (error) {
      if (!done && call.isLost) rejectSafely(error);
      done?.(error);
      return error;
    }
  }

  async handleResponse({ status, data }: Reply, _callback?: Callback): Promise<unknown> {
    if (typeof data === 'object') return this.parseResponse(status, data);
    const json = typeof data === 'string' && data.trim() ? readJson(data) : { value: {} };
    if (!json) throw Object.assign(new SyntaxError('Failed to parse response data'), { status, body: data });
    return this.parseResponse(status, json.value);
  }

  async parseResponse(status: number, data: unknown, _callback?: Callback): Promise<unknown> {
    if (status >= 400) throw this.parseError(status, data);
    return await this.parse(data);
  }

  /** The reply is handed back, and is not kept in the model. */
  parse(data: unknown): unknown {
    return data;
  }

  parseError(status: number, data: unknown): unknown {
    return { status, ...(data as object) };
  }
}

Object.defineProperty(Model.prototype, SAVES_TO_API, { value: true });

// The steps below are functions, so that no method of a subclass can replace one by sharing its name.

interface Call {
  /** As the caller gave them, for the events. */
  given: Settings;
  settings: Settings;
  isLost?: boolean;
}

function callArguments(options?: Settings | Callback | null, callback?: Callback): [Settings, Callback | undefined] {
  return typeof options === 'function' ? [{}, callback ?? options] : [options || {}, callback];
}

/** Gives a failure the status that hof would: a reply's own, 504 for a timeout and otherwise 503. */
function describe(error: Failure, reply: Reply | undefined): number {
  if (reply) {
    error.headers = reply.headers;
    return reply.status;
  }
  if (error.code === 'ETIMEDOUT' || error.code === 'ESOCKETTIMEDOUT') {
    Object.assign(error, { message: 'Connection timed out', status: 504 });
  }
  return (error.status ||= 503);
}

async function send(model: Model, call: Call): Promise<unknown> {
  const { given, settings } = call;
  // Set first, since a write is lost too if `auth()` fails.
  call.isLost = isLostWrite(settings, undefined);
  const credentials = (await model.auth()) as { bearer?: string } | undefined;
  if (credentials) settings.headers = { ...settings.headers, Authorization: `Bearer ${credentials.bearer}` };

  const elapsed = stopwatch();
  let reply: Reply | undefined;
  let data: unknown;
  try {
    reply = await model._request(settings);
    data = await model.handleResponse(reply);
  } catch (thrown) {
    const error = Object(thrown) as Failure;
    call.isLost = isLostWrite(settings, error, reply);
    model.emit('fail', thrown, null, given, describe(error, reply), elapsed());
    throw thrown;
  }
  call.isLost = false;
  model.emit('success', data, given, reply.status, elapsed());
  return data;
}
