import { describe, expect, test } from 'vitest';
import { behaviour } from '../../support/service.ts';
import { serveHof } from '../journey-helpers.ts';

const ROUTES = [{ name: 'a', baseUrl: '/apply', steps: { '/your-name': {} } }];

async function using(args, options = {}) {
  const served = await serveHof(ROUTES, options);
  served.service.use(...args);
  return served;
}

test('a doubled slash after the base URL leads to the step', async () => {
  const { user } = await serveHof(ROUTES);
  expect((await user.open('/apply//your-name/edit')).status).toBe(200);
});

describe("a service's middleware", () => {
  test.each([
    ['*', '/any/where', { 0: '/any/where' }],
    ['/file/:id(\\d+)/:action?', '/file/12', { id: '12' }],
    [['/a*', '/b'], '/abc', { 0: 'bc' }],
  ])("can be given Express 4's path %j", async (path, address, params) => {
    const { user } = await using([path, (req, res) => res.json(req.params)]);
    expect(JSON.parse((await user.open(address)).html)).toEqual(params);
  });

  test('can write to the query, and finds an empty body', async () => {
    const write = (req, _res, next) => {
      req.query.added = 'yes';
      req.query = { ...req.query, replaced: 'yes' };
      next();
    };
    const { user } = await using([write, (req, res) => res.json([req.query, req.body, req.param('a')])]);
    expect(JSON.parse((await user.open('/?a=1')).html)).toEqual([{ a: '1', added: 'yes', replaced: 'yes' }, {}, '1']);
  });

  test.each([
    [(res) => res.send(403), 403, 'Forbidden'],
    [(res) => res.send(418, 'Tea'), 418, 'Tea'],
    [(res) => res.json(201, { id: 1 }), 201, '{"id":1}'],
    [(res) => res.status('404').send('Gone'), 404, 'Gone'],
  ])('can reply as Express 4 allows: %s', async (reply, status, html) => {
    const { user } = await using([(_req, res) => reply(res)]);
    expect(await user.open('/')).toMatchObject({ status, html });
  });

  test('can sign a cookie', async () => {
    const { user } = await using([(req, res) => res.cookie('seen', 'yes', { signed: true }).json(req.signedCookies)]);
    await user.open('/');
    expect(JSON.parse((await user.open('/')).html)).toEqual({ seen: 'yes' });
  });

  test('can redirect back, but only within the site', async () => {
    const { origin } = await using([(_req, res) => res.redirect('back')]);
    const from = async (referer) => (await fetch(origin, { headers: { referer }, redirect: 'manual' })).headers.get('location');
    expect([await from(`${origin}/before`), await from('https://other.example/')]).toEqual([`${origin}/before`, '/']);
  });

  test("finds HOF's settings and the analytics' names in `res.locals`", async () => {
    const gtm = { tagId: 'GTM-1', config: { event: 'view' }, composePageName: (page, convert) => `Sheds ${convert(page)}` };
    const { user } = await using([(_req, res) => res.json(res.locals)], { appName: 'Sheds', gaTagId: 'UA-1', ga4TagId: 'G-1', gtm });
    expect(JSON.parse((await user.open('/apply/your-name')).html)).toMatchObject({
      appName: 'Sheds',
      sessionTimeOut: 1800,
      gaTagId: 'UA-1',
      ga4TagId: 'G-1',
      'ga-id': 'UA-1',
      'ga-page': 'applyYourName',
      gtmConfig: '{"event":"view","pageName":"Sheds ApplyYourName"}',
    });
  });

  test('comes after the standard pages, of which the accessibility statement is off by default', async () => {
    const { user } = await using([(_req, res) => res.send('Ours')]);
    expect([(await user.open('/cookies')).heading, (await user.open('/accessibility')).html]).toEqual(['Cookies', 'Ours']);
  });
});

describe('an error in a step', () => {
  const failing = (error) => [{ name: 'a', baseUrl: '/apply', steps: { '/one': { behaviours: behaviour({ getValues: (_, _req, _res, next) => next(error) }) } } }];

  test("is shown in the project's view with the route's default words, and never reaches a handler from `use()`", async () => {
    const files = {
      'shared/error.html': '{{content.title}} {{error.message}} {{startLink}}',
      'apps/a/translations/en/default.json': { errors: { default: { title: 'Oops', message: 'Later' } } },
    };
    const { user, service } = await serveHof(failing(Object.assign(new Error('Sam’s secret'), { status: 404 })), { files, views: 'shared' });
    service.use((_error, _req, res, _next) => res.send('Handled'));
    expect(await user.open('/apply/one')).toMatchObject({ status: 404, html: 'Oops Later /apply' });
  });
});

test('a first request is sent round again with a cookie, and a browser that keeps none is told so', async () => {
  const { user, newUser } = await serveHof(ROUTES);
  expect(await user.open('/apply/your-name?a=1')).toMatchObject({ status: 200, search: '?a=1&hof-cookie-check' });
  expect(await newUser({ cookies: false }).open('/apply/your-name')).toMatchObject({ status: 403, heading: 'You need to turn on cookies' });
});

test('/session-timeout is there only for a user whose session has ended', async () => {
  const { user, origin } = await serveHof(ROUTES);
  await user.open('/apply/your-name');
  expect((await user.open('/session-timeout')).status).toBe(404);
  expect((await fetch(`${origin}/session-timeout`, { headers: { cookie: 'hof-wizard-sc=1' } })).status).toBe(401);
});

test("HOF's cookie settings are saved without JavaScript, and the banner then goes", async () => {
  const { user } = await serveHof(ROUTES, { ga4TagId: 'G-1' });
  const before = await user.open('/cookies');
  expect([before.all('#cookie-banner #accept-cookies-button').length, before.html.includes('gtag/js')]).toEqual([1, false]);
  const after = await user.post(before.attribute('#save-cookie-settings', 'formaction'), { 'radio-group': 'accept' });
  expect([after.path, after.all('#cookie-notification[data-saved], #radio-1[checked]').length]).toEqual(['/cookies', 2]);
  expect([after.all('#cookie-banner'), after.html.includes('gtag/js?id=G-1')]).toEqual([[], true]);
});

test("HOF's own addresses for files are served, and `serveStatic: false` leaves out the service's", async () => {
  const { user } = await serveHof(ROUTES, { files: { 'public/note.txt': 'Hello' }, serveStatic: false });
  const statuses = [];
  for (const path of ['/assets/rebrand/images/favicon.svg', '/public/images/govuk-logo.svg', '/public/note.txt']) statuses.push((await user.open(path)).status);
  expect(statuses).toEqual([200, 200, 404]);
});

test('the cookie settings form returns to the cookies page, in a service that has no page at its root', async () => {
  const { user } = await serveHof([{ name: 'a', baseUrl: '/a', steps: { '/ask': {} } }], { showCookiesBanner: true });
  await user.open('/cookies');
  const page = await user.post('/cookie-preferences', { 'radio-group': 'accept' });
  expect([page.status, page.all('#cookie-notification[data-saved]').length]).toEqual([200, 1]);
});
