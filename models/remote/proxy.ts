import type { Agents } from 'got';
import { invalidRequest } from './error.ts';
import type { ProxySetting } from './types.ts';

/** Agents that tunnel through the proxy, one for each protocol because a redirect may change it. */
export async function proxyAgents(setting: Exclude<ProxySetting, false>, signal: AbortSignal): Promise<Agents> {
  const { uri, ...rest } = typeof setting === 'string' ? { uri: setting } : setting;
  if (!URL.canParse(uri)) throw invalidRequest("A model's proxy must be a whole URL, or an object with one as `uri`");
  const { HttpProxyAgent, HttpsProxyAgent } = await import('hpagent');
  // Without the signal, the socket to a proxy that never answers would stay open.
  const proxyRequestOptions = { headers: {}, ...rest, signal };
  const options = { proxy: uri, keepAlive: false, proxyRequestOptions };
  return { http: new HttpProxyAgent(options), https: new HttpsProxyAgent(options) };
}
