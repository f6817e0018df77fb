import { createHash } from 'node:crypto';
import { isPlainObject } from '../../../../models/remote/plain-object.ts';
import type { Records } from './records.ts';
import type { Call, Reply } from './stand-in.ts';

const ID = '00000000-0000-4000-8000-000000000001';
const PDF = Buffer.from('%PDF-1.7\n% A stand-in for the converted page\n%%EOF\n');

const md5 = (data: string | Buffer) => createHash('md5').update(data).digest('hex');
const fieldsOf = ({ body }: Call) => (isPlainObject(body) ? body : {});
const asXml = (body: string): Reply => ({ headers: { 'content-type': 'text/xml' }, body });

function notify(call: Call): Reply | undefined {
  if (!/\/v2\/(notifications|template)/.test(call.url.pathname)) return undefined;
  const { reference = null, template_id: id } = fieldsOf(call);
  const body = { id: ID, reference, content: { body: 'Example', subject: 'Example' }, template: { id, version: 1 } };
  return { status: call.method === 'POST' ? 201 : 200, body };
}

function pdfConverter(call: Call): Reply | undefined {
  const isHtml = typeof fieldsOf(call).template === 'string';
  return isHtml ? { status: 201, headers: { 'content-type': 'application/pdf' }, body: PDF } : undefined;
}

function keycloak(call: Call): Reply | undefined {
  if (!fieldsOf(call).grant_type && !call.url.pathname.endsWith('/token')) return undefined;
  const claims = { sub: ID, exp: 4_102_444_800, email: 'sam@example.com', preferred_username: 'sam' };
  const parts = [{ alg: 'none' }, claims].map((part) => Buffer.from(JSON.stringify(part)).toString('base64url'));
  const token = `${parts.join('.')}.unsigned`;
  return {
    body: { access_token: token, refresh_token: token, id_token: token, token_type: 'Bearer', expires_in: 300 },
  };
}

function sqs(call: Call): Reply | undefined {
  const fields = fieldsOf(call);
  const action = String(call.headers['x-amz-target'] ?? fields.Action).replace('AmazonSQS.', '');
  if (!action.startsWith('SendMessage')) return undefined;
  const sent = (body: unknown, Id?: unknown) => ({ Id, MessageId: ID, MD5OfMessageBody: md5(String(body)) });
  if (call.headers['x-amz-target']) {
    const entries = fields.Entries as { Id: string; MessageBody: string }[] | undefined;
    const Successful = Array.isArray(entries)
      ? entries.map(({ MessageBody, Id }) => sent(MessageBody, Id))
      : undefined;
    return { body: Successful ? { Successful, Failed: [] } : sent(fields.MessageBody) };
  }
  // The older interface takes a form, and replies in XML.
  const results = Object.keys(fields)
    .filter((key) => key.endsWith('MessageBody'))
    .map((key) => {
      const values = Object.entries(sent(fields[key], fields[key.replace('MessageBody', 'Id')] ?? ''));
      const xml = values.map(([name, value]) => `<${name}>${String(value)}</${name}>`).join('');
      return action === 'SendMessage' ? xml : `<${action}ResultEntry>${xml}</${action}ResultEntry>`;
    });
  return asXml(`<${action}Response><${action}Result>${results.join('')}</${action}Result></${action}Response>`);
}

function s3({ headers, raw }: Call): Reply | undefined {
  return headers.authorization?.includes('/s3/') ? { headers: { etag: `"${md5(raw)}"` }, body: '' } : undefined;
}

function fileVault({ headers, url, method }: Call): Reply | undefined {
  if (url.pathname.includes('/generate-link/')) return { body: { url: `${url.origin}/file/example?date=1&id=1` } };
  const isUpload = method === 'POST' && headers['content-type']?.startsWith('multipart/');
  return isUpload ? { body: { url: `${url.origin}/file/example?date=1&id=1` } } : undefined;
}

function iCasework({ url }: Call): Reply | undefined {
  const action = /\/(createcase|updatecase|uploaddocuments?|getcase\w*)$/i.exec(url.pathname)?.[1]?.toLowerCase();
  if (action === 'getcasedetails')
    return { body: { 'MainParty.FullName': 'Sam Example', 'MainParty.EmailAddress': 'sam@example.com' } };
  return action ? { body: { [`${action}response`]: { caseid: '100001' } } } : undefined;
}

function postcodes({ url, method }: Call): Reply | undefined {
  if (method !== 'GET' || !/postcode|addresses/i.test(url.href)) return undefined;
  const postcode = url.searchParams.get('postcode') ?? 'SW1A 1AA';
  const lines = [1, 2].map((number) => [`${number} Example Street`, 'London', postcode]);
  if (!url.pathname.includes('/places/'))
    return { body: lines.map((line) => ({ formatted_address: line.join('\n'), postcode })) };
  const results = lines.map((line, index) => ({
    DPA: {
      UPRN: `${index + 1}`,
      ADDRESS: line.join(', '),
      BUILDING_NUMBER: `${index + 1}`,
      THOROUGHFARE_NAME: 'Example Street',
      POST_TOWN: 'London',
      POSTCODE: postcode,
    },
  }));
  return { body: { header: { totalresults: results.length }, results } };
}

/** The user is sent straight back to the service, as if they had paid. */
function govukPay(call: Call): Reply | undefined {
  if (!call.url.pathname.includes('/v1/payments')) return undefined;
  if (call.method === 'GET') return { body: { payment_id: 'example', state: { status: 'success', finished: true } } };
  const _links = { next_url: { href: fieldsOf(call).return_url, method: 'GET' } };
  return { status: 201, body: { payment_id: 'example', state: { status: 'created', finished: false }, _links } };
}

const SYSTEMS = [notify, pdfConverter, keycloak, sqs, s3, iCasework, fileVault, govukPay, postcodes];

/** A reply such as the system that is being called would give. Whatever is not recognised is taken to keep records. */
export function usualReply(call: Call, records: Records): Reply {
  return SYSTEMS.map((system) => system(call)).find(Boolean) ?? records.reply(call);
}
