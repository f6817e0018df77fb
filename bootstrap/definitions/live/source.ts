import { createHash } from 'node:crypto';
import { RemoteModel, type RemoteOptions } from '../../../models/remote/index.ts';
import { decodeText } from '../../config/files.ts';
import type { RouteDefinition } from '../../config/options.ts';
import { compileRoute, type DefinitionSettings } from '../compile/route.ts';
import { fromData } from '../files/nodes.ts';
import { parseText } from '../files/parse.ts';
import { Problems } from '../problems.ts';

export interface LiveSettings extends DefinitionSettings, Pick<RemoteOptions, 'headers' | 'auth' | 'proxy'> {
  /** Sessions and submissions are kept under it, so it is here and not in the definition, where it could change. */
  name: string;
  baseUrl?: string;
  /** An address that gives the definition as YAML or JSON. */
  url?: string;
  /** In place of `url`. Gives the definition as an object, or as YAML or JSON text. */
  load?(): unknown;
  /** A quick look at the version. With it, the definition is loaded only when this changes. */
  version?(): string | number | Promise<string | number>;
  /** The fewest seconds between looks: 10 unless set. */
  checkEvery?: number;
  /** How long a look may take, in milliseconds: 5,000 unless set. */
  timeout?: number;
}

/** A route whose definition comes from a function or an API, and is loaded again when it changes. */
export function liveDefinition(settings: LiveSettings): RouteDefinition {
  const { name, baseUrl, url, load } = settings;
  if (!name || !url === !load) throw new TypeError('liveDefinition needs a `name`, and either `url` or `load`');
  return { name, baseUrl, steps: {}, fields: {}, views: [], translations: [], live: settings };
}

/** Gives each version of a definition once, good or bad. */
export class Versions {
  private readonly settings: LiveSettings;
  private version: string | undefined;
  private digest: string | undefined;
  private etag: string | undefined;

  constructor(settings: LiveSettings) {
    this.settings = settings;
  }

  /** The route, if the definition has changed. It rejects if the source fails, or with a `DefinitionError`. */
  async next(): Promise<RouteDefinition | undefined> {
    const { settings } = this;
    const version = settings.version && String(await this.inTime(settings.version()));
    if (version !== undefined && version === this.version) return undefined;
    const given = await this.inTime(settings.load ? settings.load() : this.fetch());
    if (given === undefined && settings.load) throw new TypeError('`load` gave nothing. It must give the definition');
    const written = Buffer.isBuffer(given) ? decodeText(given) : given;
    const digest = written === undefined ? this.digest : createHash('sha256').update(JSON.stringify(written)).digest('base64');
    // A cache may give the old definition for a moment after the version has changed, so that version is not yet dealt with.
    if (digest === this.digest) return undefined;
    [this.version, this.digest] = [version, digest];

    const { name, baseUrl } = settings;
    const problems = new Problems();
    const root = typeof written === 'string' ? parseText(written, name, problems) : fromData(JSON.parse(JSON.stringify(written)), name);
    const route = compileRoute(root, name, undefined, settings, problems);
    return { ...route, name, baseUrl, source: route.source && { ...route.source, version: route.source.version ?? version } };
  }

  /** Nothing, if the API says that it is unchanged. */
  private async fetch(): Promise<Buffer | undefined> {
    const { url, headers, auth, proxy, timeout = 5000 } = this.settings;
    const validateStatus = (status: number) => status === 200 || (status === 304 && this.etag !== undefined);
    const own = { accept: 'application/yaml, application/json', ...(this.etag && { 'if-none-match': this.etag }) };
    const reply = await new RemoteModel()._request({ url, headers: { ...own, ...headers }, auth, proxy, timeout, retry: 0, responseType: 'buffer', validateStatus });
    if (reply.status === 304) return undefined;
    this.etag = reply.headers.etag;
    return reply.rawBody;
  }

  private async inTime<T>(work: T): Promise<Awaited<T>> {
    const { timeout = 5000 } = this.settings;
    let timer: NodeJS.Timeout | undefined;
    const tooSlow = new Promise<never>((_, reject) => (timer = setTimeout(() => reject(new Error(`it gave no answer within ${timeout} ms`)), timeout)));
    try {
      return await Promise.race([work, tooSlow]);
    } finally {
      clearTimeout(timer);
    }
  }
}
