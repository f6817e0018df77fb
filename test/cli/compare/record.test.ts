import { once } from 'node:events';
import { createServer } from 'node:net';
import { join } from 'node:path';
import { expect, onTestFinished, test } from 'vitest';
import { StandIn } from '../../../bootstrap/cli/compare/record/stand-in.ts';
import { ROOT, runCommand } from '../../support/processes.ts';

const PRELOAD = join(ROOT, 'bootstrap/cli/compare/record/record.cjs');

/** Calls the stand-in as the preload does. The address is only a label, and nothing connects to it. */
async function caller() {
  const standIn = await StandIn.open([]);
  onTestFinished(() => standIn.close());
  const port = standIn.headersFor('hof')['x-waymark-compare'].split(' ')[1];
  return (method, path, body, headers) =>
    fetch(`http://127.0.0.1:${port}/`, {
      method,
      body: body && (body instanceof URLSearchParams ? body : JSON.stringify(body)),
      headers: { 'x-waymark-side': 'hof', 'x-waymark-address': `https://example.test${path}`, ...headers },
    });
}

const MD5_OF_A = '0cc175b9c0f1b6a831c399e269772661';
const BATCH = { Entries: [{ Id: 'one', MessageBody: 'a' }] };

test.each([
  ['Keycloak', ['POST', '/token', new URLSearchParams({ grant_type: 'password' })], '"access_token":"eyJ'],
  ['iCasework', ['POST', '/createcase?db=x', {}], '{"createcaseresponse":{"caseid":'],
  ['SQS', ['POST', '/', BATCH, { 'x-amz-target': 'AmazonSQS.SendMessageBatch' }], `"MD5OfMessageBody":"${MD5_OF_A}"`],
  [
    "SQS's older interface",
    ['POST', '/', new URLSearchParams({ Action: 'SendMessage', MessageBody: 'a' })],
    `>${MD5_OF_A}<`,
  ],
  [
    'GOV.UK Pay',
    ['POST', '/v1/payments', { return_url: 'http://site/paid' }],
    '"next_url":{"href":"http://site/paid"',
  ],
  ['a postcode look-up', ['GET', '/addresses?postcode=CR0+2EU'], '"formatted_address":"1 Example Street'],
])('the stand-in replies as %s would', async (_, call, part) => {
  expect(await (await (await caller())(...call)).text()).toContain(part);
});

test('the stand-in replies to S3 with a checksum', async () => {
  const reply = await (
    await caller()
  )('PUT', '/key', {}, { authorization: 'AWS4-HMAC-SHA256 Credential=x/1/eu-west-2/s3/aws4_request' });
  expect(reply.headers.get('etag')).toMatch(/^"[\da-f]{32}"$/);
});

test('the stand-in keeps records, and each side has its own', async () => {
  const call = await caller();
  const rows = async (...args) => (await call(...args)).json();
  const [{ id }] = await rows('POST', '/reports', { email: 'sam@example.com', session: '{"town":"Bala"}' });
  await call('PATCH', `/reports/${id}`, { state: 'sent' });
  expect(await rows('GET', '/reports/email/sam@example.com')).toMatchObject([
    { id, state: 'sent', session: { town: 'Bala' } },
  ]);
  expect(await rows('GET', '/reports', undefined, { 'x-waymark-side': 'waymark' })).toEqual([]);
  await call('DELETE', `/reports/${id}`);
  expect(await rows('GET', '/reports')).toEqual([]);
});

test('the preload refuses a connection that is not HTTP, unless its host is allowed', async () => {
  const server = createServer((socket) => socket.end()).listen(0, '127.0.0.1');
  onTestFinished(() => void server.close());
  await once(server, 'listening');
  // The name stands for another machine, and leads to this test's own server.
  const script = `require('node:net')
    .connect({ host: 'mail.test', port: ${server.address().port}, autoSelectFamily: false, lookup: (_host, _options, done) => done(null, '127.0.0.1', 4) })
    .on('connect', () => console.log('connected'))
    .on('error', (error) => console.log(error.message));`;
  const run = (env) => runCommand(process.execPath, ['--require', PRELOAD, '-e', script], { env });
  expect((await run({})).stdout).toMatch(/mail.test was held back/);
  expect((await run({ WAYMARK_RECORD_ALLOW: 'mail.test' })).stdout).toBe('connected\n');
});
