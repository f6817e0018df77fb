import { ModelError, RemoteModel, type RemoteOptions } from '../remote/index.ts';
import { type DeliveryPoint, toAddress } from './delivery-point.ts';
import type { Address, AddressFinder } from './finder.ts';

export type { Address, AddressFinder };

export interface OsPlacesOptions extends Pick<RemoteOptions, 'proxy' | 'logger' | 'headers'> {
  key: string;
  /** The API's root, without `/postcode`. */
  baseUrl?: string;
  /** Milliseconds for a whole look-up, however many pages it takes. */
  timeout?: number;
}

interface Page {
  header?: { totalresults?: number };
  results?: { DPA?: DeliveryPoint }[];
}

const PAGE_SIZE = 100;
// Half a postcode matches thousands of addresses, and each page is a call that counts against the key.
const MAX_PAGES = 10;

class PostcodeSearch extends RemoteModel {
  override parse(data: unknown): Page {
    const page = data as Page | null;
    if (page?.header && Array.isArray(page.results ?? [])) return page;
    throw new ModelError('OsPlaces: the reply is not a page of addresses. Check baseUrl', { status: 502, code: 'ERR_UNEXPECTED_REPLY', body: data });
  }

  // 400 is the answer to a postcode that does not exist, which is no fault to log.
  override parseResponse(statusCode: number, data: unknown): unknown {
    return statusCode === 400 ? {} : super.parseResponse(statusCode, data);
  }
}

/** Finds addresses with Ordnance Survey's Places API. */
export class OsPlaces implements AddressFinder {
  private readonly search: () => PostcodeSearch;
  private readonly timeout: number;

  constructor({ key, baseUrl = 'https://api.os.uk/search/places/v1', timeout = 5000, headers, ...options }: OsPlacesOptions) {
    if (!key) throw new TypeError('OsPlaces needs the `key` of an OS Data Hub project');
    const url = `${baseUrl.replace(/\/$/, '')}/postcode`;
    // Held in a closure, so that logging the settings of a step does not print the key.
    this.search = () => new PostcodeSearch(null, { ...options, url, headers: { ...headers, key }, retry: 1, label: 'OsPlaces' });
    this.timeout = timeout;
  }

  async find(postcode: string): Promise<Address[]> {
    const wanted = postcode.trim().toUpperCase();
    if (!wanted) return [];
    const search = this.search();
    const deadline = performance.now() + this.timeout;
    const found = new Map<string, Address>();
    for (let pages = 0, offset = 0; pages < MAX_PAGES; pages++) {
      const searchParams = { postcode: wanted, maxresults: PAGE_SIZE, offset };
      const page = await search.fetch<Page>({ searchParams, timeout: Math.max(1, deadline - performance.now()) });
      const results = page.results ?? [];
      for (const address of results.flatMap(({ DPA }) => (DPA ? [toAddress(DPA)] : []))) {
        if (!found.has(address.id)) found.set(address.id, address);
      }
      offset += results.length;
      if (!results.length || offset >= (page.header?.totalresults ?? 0)) break;
    }
    return [...found.values()];
  }
}
