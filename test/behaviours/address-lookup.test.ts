import { expect, test } from 'vitest';
import { behaviours, OsPlaces } from 'waymark-forms';
import { never, startApi } from '../support/api.ts';
import { recorder, serveRoute } from '../support/service.ts';
import { valuesOf } from './loop-helpers.ts';

const house = (number) => ({
  DPA: { UPRN: number, ADDRESS: `${number}, MILL LANE, LEEDS, LS1 4AP`, BUILDING_NUMBER: String(number), THOROUGHFARE_NAME: 'MILL LANE', POST_TOWN: 'LEEDS', POSTCODE: 'LS1 4AP' },
});
const houses = (count) => ({ json: { header: { totalresults: count }, results: Array.from({ length: count }, (_, index) => house(index + 1)) } });
const TYPED = { 'home-line1': "1 O'Hara <b>Way</b>", 'home-town': 'York', 'home-postcode': 'yo17hh' };

async function serveLookup(answer = houses(2), { around = (lookup) => lookup, ...route } = {}) {
  const api = await startApi(answer);
  const lookup = behaviours.addressLookup({ finder: new OsPlaces({ key: 'key', baseUrl: api.url }), timeout: answer === never ? 50 : undefined });
  const { sent, record } = recorder();
  const served = await serveRoute({
    fields: { home: { label: 'Where do you live?' }, name: {} },
    steps: {
      '/home': { fields: ['home'], behaviours: around(lookup), next: '/name' },
      '/name': { fields: ['name'], next: '/confirm' },
      '/confirm': { behaviours: ['summary', record, 'complete'], next: '/done' },
      '/done': {},
    },
    ...route,
  });
  return { ...served, api, sent, lookup };
}

test('a postcode leads to a list, and the chosen address is the only thing stored', async () => {
  const { user, api, sent } = await serveLookup();
  expect((await user.open('/home')).heading).toBe('Where do you live?');
  expect((await user.submit()).errors).toEqual(['Enter postcode']);
  expect((await user.submit({ 'home-search': 'LS1' })).errors).toEqual(['Enter a full UK postcode']);
  const list = await user.submit({ 'home-search': ' ls1-4ap' });
  expect(list.text()).toContain('We found 2 addresses for LS1 4AP');
  expect((await user.tab().open('/name')).path).toBe('/home');
  expect((await user.submit()).errors).toEqual(['Select an address']);
  expect((await user.submit({ 'home-choice': '3' })).errors).toHaveLength(1);
  const summary = await user.complete({ 'home-choice': '2' }, { name: 'Ada' });
  expect(summary.answers['Where do you live?']).toBe('2 MILL LANE\nLEEDS\nLS1 4AP');
  await user.submit();
  expect(sent).toEqual([{ name: 'Ada', home: { line1: '2 MILL LANE', line2: '', town: 'LEEDS', county: '', postcode: 'LS1 4AP' } }]);
  expect(api.requests.map(({ query }) => query.postcode)).toEqual(['LS1 4AP']);
});

test.each([
  ['finds nothing', houses(0), 'We found no addresses for LS1 4AP'],
  ['fails', { status: 401 }, 'We cannot search for addresses'],
  ['is slow', never, 'We cannot search for addresses'],
])('when the API %s, the user types the address', async (_, answer, notice) => {
  const { user, logs } = await serveLookup(answer);
  const page = await user.complete('/home', { 'home-search': 'LS1 4AP' });
  expect(page.text('.govuk-inset-text')).toContain(notice);
  expect(page.values['home-postcode']).toBe('LS1 4AP');
  expect((await user.submit()).errors).toEqual(['Enter address line 1, typically the building and street', 'Enter town or city']);
  expect((await user.complete(TYPED, {})).answers['Where do you live?']).toBe("1 O'Hara <b>Way</b>\nYork\nYO1 7HH");
  expect(JSON.stringify(logs)).not.toContain('LS1');
});

test('Change shows the address to edit, and a new search that is not finished leaves it as it was', async () => {
  const { user } = await serveLookup();
  await user.open('/home');
  await user.click('Enter the address manually');
  await user.complete(TYPED, {});
  expect((await user.click('Change Where do you live?')).values).toMatchObject({ 'home-town': 'York', 'home-postcode': 'YO1 7HH' });
  await user.click('Search for an address by postcode');
  await user.submit({ 'home-search': 'LS1 4AP' });
  expect((await user.tab().open('/confirm')).answers['Where do you live?']).toContain('York');
  expect((await user.tab().open('/home/edit')).values['home-town']).toBe('York');
  expect((await user.tab().click('The address is not in the list')).values).toMatchObject({ 'home-town': '', 'home-postcode': 'LS1 4AP' });
  const summary = await user.submit({ 'home-choice': '1' });
  expect([summary.path, summary.answers['Where do you live?']]).toEqual(['/confirm', '1 MILL LANE\nLEEDS\nLS1 4AP']);
});

test('a long list is a select, a second click on it is harmless, and the page is not carried in a kept query', async () => {
  const { user } = await serveLookup(houses(40), { forwardQuery: true });
  const list = await user.complete('/home?from=email', { 'home-search': 'LS1 4AP' });
  expect([list.all('option').length, list.back]).toEqual([41, '/home?from=email&address-page=search']);
  const second = user.tab();
  expect((await user.submit({ 'home-choice': '40' })).url).toMatch(/\/name\?from=email$/);
  expect((await second.submit({ 'home-choice': '40' })).path).toBe('/name');
});

test('each item of a loop has its own address', async () => {
  const { lookup } = await serveLookup();
  const subSteps = { home: { fields: ['home'], behaviours: lookup }, name: { fields: ['name'] } };
  const { user } = await serveRoute({ steps: { '/homes': { behaviours: behaviours.loop({ subSteps }) } } });
  await user.complete('/homes', { 'home-search': 'LS1 4AP' }, { 'home-choice': '1' }, { name: 'Ada' }, { 'homes-add-another': 'yes' });
  expect(user.page.values).toEqual({ 'home-search': '' });
  await user.click('Enter the address manually');
  await user.complete(TYPED, { name: 'Bo' });
  await user.click('Change Home (Item 1)');
  await user.click('Search for an address by postcode');
  const list = await user.complete({}, { 'home-choice': '2' });
  expect(valuesOf(list, 'Home')).toEqual(['2 MILL LANE\nLEEDS\nLS1 4AP', "1 O'Hara <b>Way</b>\nYork\nYO1 7HH"]);
});

test.each([
  ['before', (lookup) => [behaviours.skippable, lookup]],
  ['after', (lookup) => [lookup, behaviours.skippable]],
])('it can be skipped, with skippable listed %s it', async (_, around) => {
  const { user, sent } = await serveLookup(houses(1), { around });
  await user.complete('/home', { 'home-search': 'LS1 4AP', 'skip-question': 'true' }, { name: 'Ada' }, {});
  expect(sent).toEqual([{ home: '', name: 'Ada' }]);
});

test("a record's address is checked like a typed one", async () => {
  const { lookup } = await serveLookup();
  const load = (postcode) => ({ home: { line1: '1 Way', town: 'York', postcode } });
  const steps = { '/home': { fields: ['home'], behaviours: lookup, next: '/confirm' }, '/confirm': { behaviours: 'summary' }, '/open': { behaviours: behaviours.editRecord({ load }) } };
  const { user, newUser } = await serveRoute({ steps });
  expect((await user.open('/open/yo17hh')).answers).toEqual({ Home: '1 Way\nYork\nYO1 7HH' });
  expect((await newUser().open('/open/nowhere')).values).toMatchObject({ 'home-line1': '1 Way', 'home-postcode': 'nowhere' });
});

test("a service's own words win", async () => {
  const files = { 'translations/src/en/fields.json': { 'home-search': { label: 'Your postcode' } }, 'translations/src/en/validation.json': { 'home-search': { required: 'Tell us' } } };
  const page = await (await serveLookup(houses(1), { files })).user.complete('/home', {});
  expect([page.text('label'), page.errors]).toEqual(['Your postcode', ['Tell us']]);
});

test('wrong settings stop the start', async () => {
  await expect(serveRoute({ steps: { '/home': { behaviours: 'addressLookup' } } })).rejects.toThrow(/needs a `finder`[^]*exactly one field/);
});
