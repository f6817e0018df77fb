import type { Agents } from 'got';
import { getProxyForUrl } from 'proxy-from-env';
import type { ProxyAddress, Settings } from './types.ts';

function formatProxy({ protocol = 'http', host, hostname, port, auth }: ProxyAddress): string {
  const url = new URL(`${protocol.replace(/:$/, '')}://${hostname ?? host}`);
  if (port) url.port = String(port);
  const [username = '', ...password] = typeof auth === 'string' ? auth.split(':') : [auth?.username, auth?.password];
  url.username = encodeURIComponent(username);
  url.password = encodeURIComponent(password.join(':'));
  return url.href;
}

function proxyFor(url: URL, { proxy }: Settings): string {
  if (proxy === false) return '';
  return proxy ? formatProxy(proxy) : getProxyForUrl(url.href);
}

/**
 * The agents for one address. As in axios, a proxy comes from the `proxy` setting, or else from HTTP_PROXY,
 * HTTPS_PROXY and NO_PROXY. Plain HTTP is forwarded, since most proxies tunnel only to port 443.
 */
export async function agentsFor(url: URL, settings: Settings, signal: AbortSignal): Promise<Agents> {
  const proxy = proxyFor(url, settings);
  if (!proxy) return { http: settings.httpAgent, https: settings.httpsAgent };
  if (url.protocol === 'http:') {
    const { HttpProxyAgent } = await import('http-proxy-agent');
    return { http: new HttpProxyAgent(proxy) };
  }
  const { HttpsProxyAgent } = await import('hpagent');
  // The tunnel takes the place of the service's agent, so it needs that agent's certificates.
  const { ca, cert, key, pfx, passphrase, rejectUnauthorized = true } = settings.httpsAgent?.options ?? {};
  const tls = { ca, cert, key, pfx, passphrase, rejectUnauthorized };
  const options = { ...tls, proxy, keepAlive: false, proxyRequestOptions: { signal } };
  return { https: new HttpsProxyAgent(options as ConstructorParameters<typeof HttpsProxyAgent>[0]) };
}
