import { createHmac } from 'node:crypto';
import fc from 'fast-check';
import MarkdownIt from 'markdown-it';
import { parse } from 'node-html-parser';
import { describe, expect, test } from 'vitest';
import { formats, outputs, RemoteModel } from 'waymark-forms';
import { startApi } from '../support/api.ts';
import { startSmtp } from '../support/smtp.ts';
import { stored } from './delivery.ts';
import { send, sendingTo, soon } from './helpers.ts';

const UUID = '00000000-0000-4000-8000-000000000000';

test.each([
  ['a secret', { secret: 'shh' }, 'shh'],
  ['a Standard Webhooks secret', { secret: `whsec_${btoa('shh')}` }, 'shh'],
  ["the service's own key", {}, createHmac('sha256', 'session').update('webhook').digest('hex')],
])('a webhook is signed with %s', async (_, settings, secret) => {
  const api = await startApi({ status: 204 });
  await send((await sendingTo([outputs.webhook({ url: api.url, ...settings })], { session: { secret: 'session' } })).user, { name: 'Siân' });
  await soon(() => api.requests).toHaveLength(1);
  const [{ headers, body }] = api.requests;
  expect(headers['webhook-signature']).toBe(`v1,${createHmac('sha256', secret).update(`${headers['webhook-id']}.${headers['webhook-timestamp']}.${body}`).digest('base64')}`);
});

test('a RemoteModel, or its class, saves the submission with the key', async () => {
  const api = await startApi();
  class Cases extends RemoteModel {
    url = () => `${api.url}/cases`;
    prepare = () => ({ applicant: this.get('data').main.name });
  }
  await send((await sendingTo([Cases, new RemoteModel(null, { url: `${api.url}/all` })])).user, { name: '$ref:meta' });
  await soon(() => api.requests).toHaveLength(2);
  const [all, cases] = api.requests.toSorted((a, b) => a.path.localeCompare(b.path));
  expect([cases.json, all.json.data.main.name, cases.headers['idempotency-key']]).toEqual([{ applicant: '$ref:meta' }, '$ref:meta', all.json.meta.id]);
});

test.each([['reached it', 'delivered', 1], ['did not', undefined, 2]])('Notify is asked before a retry whether the attempt %s', async (_, status, posts) => {
  const sent = () => api.requests.filter(({ method }) => method === 'POST');
  const api = await startApi(({ method }) => (method === 'GET' ? { json: { notifications: status ? [{ status }] : [] } } : { status: sent().length === 1 ? 500 : 201, json: {} }));
  const output = outputs.notify({ apiKey: `key-${UUID}-${UUID}`, baseUrl: api.url, templateId: 'template', to: 'email', personalisation: ({ data }) => ({ who: data.main.name }) });
  const { user, service } = await sendingTo([output]);
  const reference = await send(user, { name: '[Pay](https://evil.example)', email: 'sam@example.com' });
  await soon(() => stored(service, 'closed')).toHaveLength(1);
  const escaped = '\\[Pay\\]\\(https: //evil\\.example\\)';
  expect([sent().length, api.requests[1].query.reference]).toEqual([posts, sent()[0].json.reference]);
  expect(sent()[0].json).toMatchObject({ email_address: 'sam@example.com', personalisation: { reference, who: escaped, body: expect.stringContaining(escaped) } });
});

describe('email', () => {
  const FROM = { from: 'Permits <permits@example.com>', to: 'cases@example.com' };

  test('goes to the caseworker with its attachment and to the user without, and an answer adds no header', async () => {
    const { messages, smtp } = await startSmtp();
    const { user } = await sendingTo([outputs.email({ smtp, ...FROM, copyTo: 'email', attach: ['csv'], subject: ({ data }) => data.main.name })]);
    const reference = await send(user, { name: 'Sam\r\nBcc: eve@example.com', email: 'sam@example.com' });
    await soon(() => messages).toHaveLength(2);
    const [caseworker, copy] = messages.toSorted((a, b) => a.to[0].localeCompare(b.to[0]));
    expect([caseworker.to, copy.to, caseworker.raw.includes(`${reference}.csv`), copy.raw.includes('.csv')]).toEqual([['cases@example.com'], ['sam@example.com'], true, false]);
    expect(copy.raw.split('\r\n\r\n')[0]).toMatch(/^Subject: Sam Bcc: eve@example.com\r?$/m);
  });

  test.each([
    ['is skipped for a blank address', '', { state: 'delivered' }],
    ['fails for a list of addresses', 'a@example.com, eve@example.com', { state: 'failed', error: 'Error BAD_ADDRESS' }],
    ['fails when the server refuses the address', 'gone@example.com', { state: 'failed', error: 'Error EENVELOPE 550' }],
  ])("the user's copy %s, and the caseworker's is sent once", async (_, address, outcome) => {
    const { messages, smtp } = await startSmtp((to) => (to.startsWith('gone') ? Object.assign(new Error('No such user'), { responseCode: 550 }) : undefined));
    const { user, service } = await sendingTo([outputs.email({ smtp, ...FROM, copyTo: () => address })]);
    await send(user);
    await soon(() => stored(service, outcome.state === 'failed' ? 'open' : 'closed')).toMatchObject([{ deliveries: { email: { state: 'delivered' }, 'email-copy': outcome } }]);
    expect(messages).toHaveLength(1);
  });
});

describe('what a user wrote stays text', () => {
  const pieces = fc.constantFrom('https://a.example', 'www.a.example', 'a@b.example', '[x](y)', '<b>', '&amp;', '# ', '1. ', '- ', '===', '```', '    ', '\n', '\n\n', '\r', '*', '_', '|', '\\', '"', ',', '=1+1', '@A1', '\t', 'word');
  const forAnyAnswer = (check) => fc.assert(fc.property(fc.array(pieces, { minLength: 1 }), (parts) => {
    const value = parts.join('');
    check(value, { meta: { title: 'T', reference: 'R', language: 'en' }, data: {}, sections: [{ heading: 'H', rows: [{ label: 'Q', value }, { label: 'Q', item: value, value: 'v' }] }] });
  }), { seed: 6, numRuns: 300 });
  const bare = (text) => text.replace(/\s/g, '');

  test.each([
    ['Markdown', (submission) => new MarkdownIt({ html: true, linkify: true }).render(formats.markdown(submission)), 'br h1 h2 p'],
    ['HTML', (submission) => /<body.*?>([^]*)<\/body>/.exec(formats.html(submission))[1], 'br h1 h2 table td th tr'],
  ])('in %s', (_, render, allowed) => forAnyAnswer((value, submission) => {
    const document = parse(render(submission));
    expect(document.querySelectorAll('*').map(({ rawTagName }) => rawTagName).filter((tag) => !allowed.split(' ').includes(tag))).toEqual([]);
    expect([document.querySelectorAll('h1, h2').length, bare(document.text)]).toEqual([2, expect.stringContaining(bare(value))]);
  }));

  test('in CSV', () => forAnyAnswer((value, submission) => {
    const cells = [...formats.csv(submission).matchAll(/"((?:[^"]|"")*)"(?:,|\r\n)/g)].map(([, cell]) => cell.replaceAll('""', '"'));
    expect([cells.length, cells[9].replace(/^'/, ''), cells.filter((cell) => /^\s*[=+\-@]|^[\t\r]/.test(cell))]).toEqual([15, value, []]);
  }));
});
