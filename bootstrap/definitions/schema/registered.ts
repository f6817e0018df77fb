import { about, each, either, map, named, object, some, type ValueOf } from './shape.ts';
import { anySettings, count, flag, nameSuchAs, oneOf, secret, setting, text } from './values.ts';

const format = oneOf('json', 'markdown', 'html', 'text', 'csv');
const headers = map(setting);

const OUTPUTS = {
  webhook: object('a webhook', { url: setting, secret, method: oneOf('POST', 'PUT'), format, headers, auth: secret, proxy: setting, name: text }, { required: ['url'] }),
  notify: object('a Notify email', { ...each(setting, 'templateId', 'to', 'replyToId', 'baseUrl'), apiKey: secret, name: text }, { required: ['templateId', 'to'] }),
  email: object('an email', { ...each(setting, 'from', 'to', 'copyTo', 'subject'), smtp: secret, attach: some(format), name: text }, { required: ['from'] }),
};
const output = either(text, object('an output', OUTPUTS, { others: anySettings }));

const WITH_SETTINGS = {
  submit: object('`submit`', { reference: about('What goes before the generated reference', setting), outputs: some(output) }),
  addressLookup: object('`addressLookup`', { key: about('For OS Places', secret), timeout: count }, { required: ['key'] }),
  editRecord: object('`editRecord`', { load: about("A name among the registry's records", text), askAgain: some(text) }, { required: ['load'] }),
  saveAndReturn: object('`saveAndReturn`', {
    days: count,
    notify: object('`notify`', { ...each(setting, 'templateId', 'replyToId', 'baseUrl'), apiKey: secret }, { required: ['templateId'] }),
    email: object('`email`', { from: setting, smtp: secret }, { required: ['from'] }),
    store: object('`store`', { url: setting, secret, format: oneOf('state', 'webhook'), headers }, { required: ['url'] }),
  }),
  skippable: object('`skippable`', { values: map(text) }),
};
export type BuiltInSettings = { [Name in keyof typeof WITH_SETTINGS]: ValueOf<(typeof WITH_SETTINGS)[Name]> };

const PLAIN = ['summary', 'complete', 'resume', 'taskList', 'loop', 'pageEvents'];

export const behaviours = named('behaviours', 'a list of names', () =>
  some(either(nameSuchAs(() => [...PLAIN, ...Object.keys(WITH_SETTINGS)]), object('a behaviour', WITH_SETTINGS, { others: anySettings }))),
);

const event = either(about('An address, or a name from the registry', setting), object('an event', { url: setting, headers, timeout: count }, { required: ['url'] }));
export const events = object('`events`', { onLoad: event, onSave: event });

export const contextSource = either(
  text,
  object('a source of context', {
    url: about('An address that gives JSON. {name} stands for that query parameter of the first page', setting),
    headers,
    timeout: count,
    load: about("A name among the registry's records", text),
    query: about('The query parameters of the first page that `load` is given', some(text)),
    optional: about('The form carries on if there is no such record', flag),
  }),
);
