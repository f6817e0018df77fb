import { once } from 'node:events';
import { createServer, type IncomingMessage } from 'node:http';
import type { AddressInfo } from 'node:net';
import { json } from 'node:stream/consumers';

const SITES = [
  { code: 'MSQ', name: 'Market Square' },
  { code: 'CXH', name: 'Corn Exchange' },
  { code: 'RVP', name: 'Riverside Park' },
];

const ADDRESSES = [1, 2, 3].map((number) => ({
  DPA: { UPRN: number, ADDRESS: `${number}, MILL LANE, EXAMPLETON, AA3 1AB`, BUILDING_NUMBER: `${number}`, THOROUGHFARE_NAME: 'MILL LANE', POST_TOWN: 'EXAMPLETON', POSTCODE: 'AA3 1AB' },
}));

const LAST_YEARS_LICENCE = {
  organisation: 'Exampleton Growers',
  address: { line1: '2 Mill Lane', town: 'Exampleton', postcode: 'AA3 1AB' },
  site: 'CXH',
  'closes-road': 'no',
  stalls: [
    { id: 1, trader: 'Hilltop Bakery', 'sells-food': 'yes', 'food-registration': 'FB123456' },
    { id: 2, trader: 'Cut Flowers', 'sells-food': 'no' },
  ],
};

async function answer(request: IncomingMessage): Promise<object | undefined> {
  const { pathname, searchParams } = new URL(request.url ?? '/', 'http://localhost');
  if (pathname === '/sites') return SITES;
  if (pathname === '/places/postcode') return { header: {}, results: searchParams.get('postcode') === 'AA3 1AB' ? ADDRESSES : [] };
  if (pathname === '/licences/MKT-1001') return LAST_YEARS_LICENCE;
  if (pathname === '/applications') return { reference: `MKT-${2000 + (Date.now() % 8000)}` };
  if (pathname !== '/fee') return undefined;
  const { data } = (await json(request)) as { data: { repeaters: { stalls?: unknown[] } } };
  return { fee: 150 + 25 * (data.repeaters.stalls?.length ?? 0) };
}

async function start(): Promise<string> {
  const server = createServer((request, response) => {
    const reply = (status: number, body = {}) => response.writeHead(status, { 'content-type': 'application/json', connection: 'close' }).end(JSON.stringify(body));
    answer(request).then((body) => reply(body ? 200 : 404, body), () => reply(400));
  });
  await once(server.listen(0, '127.0.0.1').unref(), 'listening');
  return `http://127.0.0.1:${(server.address() as AddressInfo).port}`;
}

let origin: Promise<string> | undefined;

/** The address of one of the council's APIs. So that the example needs nothing else, a stand-in starts on first use. */
export const councilApi = async (path: string): Promise<string> => (await (origin ??= start())) + path;
