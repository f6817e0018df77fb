import { setTimeout as sleep } from 'node:timers/promises';
import { inspect } from 'node:util';
import { describe, expect, test } from 'vitest';
import { OsPlaces } from '../../models/addresses/os-places.ts';
import { startApi } from '../support/api.ts';

const page = (points, totalresults = points.length) => ({ json: { header: { totalresults }, results: points.map((DPA) => ({ DPA })) } });
const finder = (api, options) => new OsPlaces({ key: 'SECRET', baseUrl: `${api.url}/v1/`, ...options });
const street = (total) => ({ query }) => {
  const numbers = Array.from({ length: total }, (_, index) => index + 1).slice(Number(query.offset)).slice(0, Number(query.maxresults));
  return page(numbers.map((UPRN) => ({ UPRN })), total);
};

describe('OsPlaces', () => {
  test('finds addresses, sending the key only in a header', async () => {
    const label = '4, HIGH STREET, LEEDS, LS1 1AA';
    const api = await startApi(page([{ UPRN: 10, ADDRESS: label, BUILDING_NUMBER: '4', THOROUGHFARE_NAME: 'HIGH STREET', POST_TOWN: 'LEEDS', POSTCODE: 'LS1 1AA' }]));
    expect(await finder(api).find(' ls1 1aa ')).toEqual([{ id: '10', line1: '4 HIGH STREET', line2: '', town: 'LEEDS', postcode: 'LS1 1AA', label }]);
    expect(api.requests).toMatchObject([{ path: '/v1/postcode', query: { postcode: 'LS1 1AA' }, headers: { key: 'SECRET' } }]);
    expect(api.requests[0].url + inspect(finder(api), { depth: null })).not.toContain('SECRET');
  });

  test.each([
    [{ SUB_BUILDING_NAME: 'FLAT 2', BUILDING_NAME: 'ELM HOUSE', BUILDING_NUMBER: 4, THOROUGHFARE_NAME: 'MILL LANE' }, 'FLAT 2, ELM HOUSE', '4 MILL LANE'],
    [{ BUILDING_NAME: '12A', THOROUGHFARE_NAME: 'MILL LANE', DEPENDENT_LOCALITY: 'OTLEY' }, '12A MILL LANE', 'OTLEY'],
    [{ BUILDING_NUMBER: '1', DEPENDENT_THOROUGHFARE_NAME: 'THE MEWS', THOROUGHFARE_NAME: 'MILL LANE' }, '1 THE MEWS', 'MILL LANE'],
    [{ BUILDING_NUMBER: '3', DEPENDENT_LOCALITY: 'LLANFAIR' }, '3 LLANFAIR', ''],
    [{ ORGANISATION_NAME: 'ACME', PO_BOX_NUMBER: '9' }, 'ACME, PO BOX 9', ''],
  ])('lays out %j', async (point, line1, line2) => {
    expect(await finder(await startApi(page([point]))).find('LS1 1AA')).toMatchObject([{ line1, line2 }]);
  });

  test.each([[100, 100, 1], [250, 250, 3], [5000, 1000, 10]])('of %i addresses, reads %i in %i call(s)', async (total, read, calls) => {
    const api = await startApi(street(total));
    expect([(await finder(api).find('LS1')).length, api.requests.length]).toEqual([read, calls]);
  });

  test.each([{ status: 400, json: { error: { statuscode: 400 } } }, { json: { header: { totalresults: 0 } } }, page([], 5)])('finds nothing in %j', async (answer) => {
    expect(await finder(await startApi(answer)).find('ZZ1 1ZZ')).toEqual([]);
  });

  test('makes no call for a blank postcode', async () => {
    const api = await startApi();
    expect([await finder(api).find(' '), api.requests]).toEqual([[], []]);
  });

  test.each([[{ status: 401 }, 401], [{ status: 500 }, 500], [{ json: { hello: 1 } }, 502]])('rejects after %j', async (answer, status) => {
    await expect(finder(await startApi(answer)).find('LS1 1AA')).rejects.toMatchObject({ status });
  });

  test('holds all its pages to one deadline', async () => {
    const api = await startApi((request) => sleep(100, street(1000)(request)));
    await expect(finder(api, { timeout: 400 }).find('LS1')).rejects.toMatchObject({ status: 504 });
  });

  test('needs a key', () => {
    expect(() => new OsPlaces({})).toThrow('needs the `key`');
  });
});
