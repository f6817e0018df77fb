import { type Attributes, LocalModel } from '../local.ts';
import { formatAddress, withoutParts } from './address.ts';
import { answerOf, deliver, stopwatch } from './callbacks.ts';
import { mergeHeaders } from './encode.ts';
import { ModelError } from './error.ts';
import { readJson } from './exchange.ts';
import { isPlainObject } from './plain-object.ts';
import { labelOf, reportFailure, reportSuccess, reportSync } from './report.ts';
import { send } from './send.ts';
import type { Awaitable, Credentials, ModelCallback, ProxySetting, RemoteOptions, Reply, RequestSettings, Timeout } from './types.ts';

export { ModelError };
export type { Credentials, ModelCallback, ModelHooks, ModelLogger, ProxySetting, RemoteOptions, Reply, RequestSettings } from './types.ts';

/** Settings for one call. Whatever it is, `requestConfig()` and `url()` also get it as their second argument. */
export type CallArguments = RequestSettings | string | number;

/** A model that is fetched from, and saved to, a JSON API. */
export class RemoteModel<A extends object = Attributes, Options extends RemoteOptions = RemoteOptions> extends LocalModel<A, Options> {
  fetch<T = Partial<A>>(args?: CallArguments): Promise<T>;
  fetch<T = Partial<A>>(args: CallArguments | ModelCallback<T> | undefined, callback?: ModelCallback<T>): Promise<unknown>;
  fetch(args?: CallArguments | ModelCallback, callback?: ModelCallback): Promise<unknown> {
    return perform(this, 'GET', args, callback);
  }

  save<T = Partial<A>>(args?: CallArguments): Promise<T>;
  save<T = Partial<A>>(args: CallArguments | ModelCallback<T> | undefined, callback?: ModelCallback<T>): Promise<unknown>;
  save(args?: CallArguments | ModelCallback, callback?: ModelCallback): Promise<unknown> {
    return perform(this, 'POST', args, callback);
  }

  delete<T = Partial<A>>(args?: CallArguments): Promise<T>;
  delete<T = Partial<A>>(args: CallArguments | ModelCallback<T> | undefined, callback?: ModelCallback<T>): Promise<unknown>;
  delete(args?: CallArguments | ModelCallback, callback?: ModelCallback): Promise<unknown> {
    return perform(this, 'DELETE', args, callback);
  }

  /** What `save()` sends. */
  prepare(callback?: ModelCallback<Partial<A>>): unknown {
    return callback ? void callback(null, this.toJSON()) : Promise.resolve(this.toJSON());
  }

  requestConfig(config: RequestSettings = {}, args?: CallArguments): RequestSettings {
    // hmpo's url(address, args) and HOF's url(options) can be told apart only by their parameters.
    const given = this.url(this.url.length > 1 ? formatAddress(config, this.options.url) : { ...config }, args);
    const address = typeof given === 'object' && !(given instanceof URL) ? given : { url: given };
    return {
      ...withoutParts(config),
      url: formatAddress(address),
      headers: mergeHeaders(this.options.headers, address.headers, config.headers),
    };
  }

  url(target?: string | RequestSettings, _args?: CallArguments): string | URL | RequestSettings | undefined {
    return typeof target === 'string' ? target : formatAddress(target ?? {}, this.options.url);
  }

  auth(credentials?: Credentials | null): Awaitable<Credentials | null | undefined> {
    return credentials ?? this.options.auth;
  }

  timeout(timeout?: Timeout): Timeout | undefined {
    return timeout ?? this.options.timeout;
  }

  proxy(proxy?: ProxySetting, _url?: string): ProxySetting | undefined {
    return proxy ?? this.options.proxy;
  }

  /** Sends settings as they are, with the model's credentials, events and handling of the reply. */
  request(settings: RequestSettings, body?: unknown, callback?: ModelCallback): Promise<unknown> {
    if (typeof body === 'function') [body, callback] = [undefined, body as ModelCallback];
    return deliver(() => run(this, body === undefined ? settings : { ...settings, body }), callback);
  }

  /** A bare call with no events. It leaves out the model's headers and credentials, so that `auth()` can use it to get a token. */
  async _request<T = unknown>(settings: RequestSettings): Promise<Reply<T>> {
    const { retry = this.options.retry, maxResponseSize = this.options.maxResponseSize } = settings;
    const proxy = this.proxy(settings.proxy, formatAddress(settings));
    return (await send({ ...settings, retry, maxResponseSize, proxy, timeout: this.timeout(settings.timeout) })) as Reply<T>;
  }

  handleResponse(response: Reply, callback?: ModelCallback): unknown {
    return deliver(async () => answerOf<[number, unknown]>(this, this.parseResponse, response.status, dataOf(response, labelOf(this))), callback);
  }

  parseResponse(statusCode: number, data: unknown, callback?: ModelCallback): unknown {
    return deliver(async () => {
      if (statusCode >= 400) throw await this.parseError(statusCode, data);
      return await this.parse(data);
    }, callback);
  }

  /** Keeps an object's keys as attributes, and an array as `data`. */
  parse(data: unknown): unknown {
    const attributes = Array.isArray(data) ? { data } : data;
    if (isPlainObject(attributes)) this.set(attributes as Partial<A>, { literal: true });
    return data;
  }

  parseError(statusCode: number, data: unknown): unknown {
    return new ModelError(`${labelOf(this)}: the API answered ${statusCode}`, { status: statusCode, code: 'ERR_STATUS', body: data });
  }
}

// The steps below are functions, so that no method of a subclass can replace one by sharing its name.

function perform<A extends object>(model: RemoteModel<A>, method: string, args?: CallArguments | ModelCallback, callback?: ModelCallback): Promise<unknown> {
  if (typeof args === 'function') return perform(model, method, undefined, args);
  return deliver(async () => {
    const given: RequestSettings = isPlainObject(args) ? args : {};
    const body = method === 'POST' ? { json: await answerOf<[]>(model, model.prepare) } : {};
    const config = { ...body, ...given, method: given.method ?? method };
    // A HOF requestConfig() may build its settings afresh, expecting the method and body to be added afterwards.
    const settings = { ...body, method: config.method, ...model.requestConfig(config, args) };
    return answerOf<[RequestSettings]>(model, model.request, settings);
  }, callback);
}

async function run<A extends object>(model: RemoteModel<A>, settings: RequestSettings): Promise<unknown> {
  reportSync(model, settings);
  const elapsed = stopwatch();
  let reply: Reply | undefined;
  let data: unknown;
  try {
    const auth = await model.auth(settings.auth ?? undefined);
    reply = await model._request({ ...settings, auth, validateStatus: null });
    data = await answerOf<[Reply]>(model, model.handleResponse, reply);
  } catch (error) {
    if (error instanceof ModelError) error.response ??= reply;
    const statusCode = reply?.status ?? (error instanceof ModelError ? error.status : undefined);
    reportFailure(model, error, { settings, data: reply?.data, statusCode, responseTime: elapsed() });
    throw error;
  }
  reportSuccess(model, { settings, data, statusCode: reply.status, responseTime: elapsed() });
  return data;
}

function dataOf({ status, data, body = '', responseType }: Reply, label: string): unknown {
  if (typeof data !== 'string' || responseType === 'text') return data;
  if (!String(body).trim()) return {};
  const json = readJson(String(body));
  if (json) return json.value;
  // A gateway's error page is not JSON, and its status says more than that does.
  if (status >= 400) return data;
  const message = `${label}: the API answered ${status} with something other than JSON. Set responseType, or override handleResponse()`;
  throw new ModelError(message, { status: 502, code: 'ERR_NOT_JSON', body });
}
