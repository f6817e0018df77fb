import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { describe, expect, test, vi } from 'vitest';
import { components, utils } from 'waymark-forms';
import { startApi } from '../../support/api.ts';
import { project, serveRoute } from '../../support/service.ts';
import { startSmtp } from '../../support/smtp.ts';
import { hofPage } from './helpers.ts';

class Stub {
  options = {};
  locals() {}
  getValues(req, _res, callback) {
    callback(null, req.sessionModel.toJSON());
  }
}

/** An instance of a behaviour over a stub class, and doubles to call it with. */
function onDoubles(behaviour, session = {}, options = {}) {
  const req = utils.reqres.req({ session, baseUrl: '/apply' });
  req.form.options = { fields: {}, ...options };
  const step = Object.assign(new (behaviour(Stub))(), { options });
  return { step, req, res: { locals: {}, redirect: vi.fn() }, next: vi.fn() };
}

describe('on a stub class, with doubles,', () => {
  test.each([
    [{ clearSession: true, next: '/on' }, undefined],
    [{}, undefined],
    [{ clearSession: false }, 'Sam'],
    [{ next: '/on' }, 'Sam'],
  ])('clearSession with %j gives the page the answers, and leaves %j', (options, left) => {
    const { step, req, res, next } = onDoubles(components.clearSession, { name: 'Sam' }, options);
    step.getValues(req, res, next);
    expect([next.mock.calls, req.sessionModel.get('name')]).toEqual([[[null, { name: 'Sam' }]], left]);
  });

  test("sessionTimeoutWarning words /exit, and leaves a service's own exit step alone", () => {
    const localsAt = (route) => {
      const { step, req, res } = onDoubles(components.sessionTimeoutWarning, {}, { route, exitStep: '/leave' });
      return step.locals(req, res);
    };
    expect([localsAt('/exit'), localsAt('/leave')]).toEqual([
      { header: 'exit.header', title: 'exit.title', message: 'exit.message' },
      {},
    ]);
  });

  test('homeOfficeCountries fills in the options', () => {
    const { step, req, res, next } = onDoubles(
      components.homeOfficeCountries,
      {},
      { fields: { country: { options: [] } } },
    );
    step.configure(req, res, next);
    expect([req.form.options.fields.country.options.slice(0, 2).map(({ value }) => value), next.mock.calls]).toEqual([
      ['', 'Afghanistan'],
      [[]],
    ]);
  });

  test('combineAndLoopFields gathers an item, and asks again once the last is removed', () => {
    const loop = components.combineAndLoopFields({
      groupName: 'tools',
      fieldsToGroup: ['tool', 'uses'],
      returnTo: '/tool',
      combineValuesToSingleField: 'all',
    });
    const { step, req, res, next } = onDoubles(loop, { tool: 'Hoe', uses: ['dig', 'weed'] }, { route: '/list' });
    step.getValues(req, res, next);
    const [item] = req.sessionModel.get('tools');
    expect(item).toMatchObject({ tool: 'Hoe', all: 'Hoe, dig,weed' });
    req.query.delete = item.id;
    step.removeItem(req, res, next);
    step.reload(req, res);
    expect(res.redirect.mock.calls).toEqual([['/apply/tool']]);
  });
});

test('combineAndLoopFields works outside a HOF service', async () => {
  const loop = components.combineAndLoopFields({ groupName: 'tools', fieldsToGroup: ['tool'], returnTo: '/tool' });
  const files = {
    'views/list.html':
      '{{<partials-page}}{{$page-content}}{{#items}}<a href="?delete={{id}}">{{tool}}</a>{{/items}}{{/page-content}}{{/partials-page}}',
  };
  const steps = {
    '/tool': { fields: ['tool'], next: '/list' },
    '/list': { behaviours: loop, next: '/end' },
    '/end': {},
  };
  const { user } = await serveRoute({ files, fields: { tool: {} }, steps });
  await user.complete('/tool', { tool: 'Hoe' });
  expect([(await user.click('Hoe')).path, (await user.open('/end')).path]).toEqual(['/tool', '/tool']);
});

test("addressLookup moves between its pages by ?step=, and stores HOF's keys", async () => {
  const api = await startApi(() => ({ json: [{ formatted_address: '9 Mill Lane\nAsh' }] }));
  const lookup = components.addressLookup({ addressKey: 'home', apiSettings: { hostname: api.url } });
  const { user, stored } = await hofPage({}, { step: { behaviours: lookup } });
  expect((await user.submit({ 'home-postcode': 'm1 1ae' })).search).toMatch(/[?&]step=lookup$/);
  expect((await user.submit()).errors).toHaveLength(1);
  await user.submit({ 'home-select': '9 Mill Lane, Ash' });
  expect(stored()).toMatchObject({
    'home-postcode': 'M1 1AE',
    'home-select': '9 Mill Lane, Ash',
    home: '9 Mill Lane\nAsh',
  });
});

describe('components.emailer', () => {
  const YOU = { name: '<Sam>', email: 'sam@example.com' };

  function emailPage(options) {
    const folder = project({ 'body.html': '<p>Hi {{name}}</p>', 'layout.html': '[{{subject}}: {{{body}}}]' });
    const settings = {
      from: 'form@example.com',
      recipient: 'email',
      subject: ({ name }) => `For ${name}`,
      template: join(folder, 'body.html'),
    };
    return hofPage(
      { name: {}, email: {} },
      { step: { behaviours: components.emailer({ ...settings, ...options(folder) }) } },
    );
  }

  async function overSmtp(refuse, more = {}) {
    const { messages, smtp } = await startSmtp(refuse);
    const transportOptions = { host: '127.0.0.1', port: new URL(smtp).port, secure: false };
    return { messages, ...(await emailPage(() => ({ transportOptions, ...more }))) };
  }

  test('sends the template, in our layout, over SMTP', async () => {
    const { user, messages } = await overSmtp();
    expect([(await user.submit(YOU)).path, messages.map(({ to }) => to)]).toEqual(['/next', [['sam@example.com']]]);
    for (const text of ['Subject: For <Sam>', 'Reply-To: form@example.com', 'GOV.UK', '<p>Hi &lt;Sam&gt;</p>']) {
      expect(messages[0].raw.replaceAll('=\r\n', '')).toContain(text);
    }
  });

  test('fails the step when the email fails, unless it has emailerFallback', async () => {
    const refuse = () => new Error('No such mailbox');
    expect((await (await overSmtp(refuse)).user.submit(YOU)).status).toBe(500);
    const { user, stored } = await overSmtp(refuse, { emailerFallback: true });
    expect((await user.submit({ ...YOU, email: 'nobody' })).status).toBe(500);
    await user.complete('/ask', YOU);
    expect(stored()['nodemailer-error']).toBe(true);
  });

  test("writes a file with the debug transport, in the service's own layout", async () => {
    let dir;
    const { user } = await emailPage((folder) => {
      dir = folder;
      return {
        transport: 'debug',
        transportOptions: { dir, filename: 'sent', log: false },
        layout: join(dir, 'layout.html'),
      };
    });
    await user.submit(YOU);
    expect(readFileSync(join(dir, 'sent.html'), 'utf8')).toBe('[For &lt;Sam&gt;: <p>Hi &lt;Sam&gt;</p>]');
  });

  test('needs no settings with the stub transport', async () => {
    const { user } = await emailPage(() => ({ transport: 'stub', from: undefined }));
    expect((await user.submit(YOU)).path).toBe('/next');
  });

  test.each([
    [{ transport: 'smtp' }, '`from` or `replyTo`'],
    [{ from: 'a@example.com' }, 'transportOptions.host'],
    [{ from: 'a@example.com', transport: 'pigeon' }, "no transport 'pigeon'"],
    [
      { from: 'a@example.com', transport: 'ses', transportOptions: { accessKeyId: 'a', secretAccessKey: 'b' } },
      'npm install @aws-sdk/client-sesv2',
    ],
    [{ transport: 'stub', template: 'a.html' }, 'needs a recipient'],
  ])('refuses the settings %j', (options, message) => {
    expect(() => components.emailer(options)).toThrow(message);
  });
});

test("a fork's helper takes a blank on the page for false, as HOF's does", () => {
  const req = { form: { values: { here: '' }, historicalValues: { here: 'old', earlier: '' } } };
  const holds = (field, value) => utils.helpers.isFieldValueInPageOrSessionValid(req, {}, { field, value });
  expect([holds('here', ''), holds('here', false), holds('here', 'old'), holds('earlier', '')]).toEqual([
    false,
    true,
    false,
    true,
  ]);
});
