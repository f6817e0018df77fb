import { resourcesOf, type Resources } from '../../behaviours/core/resources.ts';
import { filesOf, formats, type Format } from '../../models/outputs/formats.ts';
import type { Courier } from '../../models/submissions/courier.ts';
import type { SubmissionRecord } from '../../models/submissions/records.ts';
import type { Service } from '../service.ts';
import { CommandError, EXIT, UsageError, type Command } from './command.ts';
import { runEntry } from './entry.ts';

const ACTIONS = ['list', 'show', 'retry', 'erase'];

/** Loads the service for its settings, and opens no port. */
async function resourcesFor(entry: string | undefined): Promise<Resources> {
  const services: Service[] = [];
  await runEntry(entry, (options, create) => {
    const service = create({ ...options, start: false, loglevel: 'silent' });
    services.push(service);
    return Object.assign(service, { start: () => Promise.resolve(service) });
  });
  return resourcesOf(services[0] as Service);
}

async function recordsOf(courier: Courier): Promise<{ records: SubmissionRecord[]; unreadable: string[] }> {
  const all: (SubmissionRecord | string)[] = [];
  try {
    for (const which of ['open', 'closed'] as const) for await (const record of courier.list(which)) all.push(record);
  } catch (cause) {
    throw new CommandError('the submissions cannot be read. Is Redis, or the data folder, within reach?', { cause });
  }
  const records = all.filter((record) => typeof record !== 'string').sort((a, b) => a.submission.meta.timestamp.localeCompare(b.submission.meta.timestamp));
  return { records, unreadable: all.filter((record) => typeof record === 'string') };
}

const stateOf = ({ deliveries }: SubmissionRecord) => ['failed', 'pending'].find((wanted) => Object.values(deliveries).some(({ state }) => state === wanted)) ?? 'delivered';

function describe(record: SubmissionRecord): string {
  const { reference, timestamp, form } = record.submission.meta;
  const deliveries = Object.entries(record.deliveries).map(([output, { state, attempts, error }]) => `${output}: ${state}, ${attempts} tried${error ? ` (${error})` : ''}`);
  return [reference, timestamp, form, stateOf(record), deliveries.join('; ')].join('  ');
}

// An answer could otherwise steer the terminal.
const write = (text: string) => process.stdout.write(`${text.replace(/(?![\n\r\t])\p{Cc}/gu, '\ufffd')}\n`);

export const command: Command = {
  usage: 'list | show <reference> | retry <reference> | erase <reference> [entry]',
  details: 'It needs the same secret and stores as the service. Only `show` prints answers. A running service takes up a retry within seconds.',
  maxArgs: 3,
  flags: {
    entry: { value: 'file', description: "The service's entry file, if it is not the usual one" },
    state: { value: 'state', description: 'list: only those that are pending, failed or delivered' },
    format: { value: 'format', description: `show: ${Object.keys(formats).join(', ')}` },
    all: { description: 'retry: every failed delivery' },
    json: { description: 'Print JSON' },
  },
  async run({ args: [action = '', ...rest], option, has }) {
    if (!ACTIONS.includes(action)) throw new UsageError(`submissions needs one of ${ACTIONS.join(', ')}`);
    const isOfAll = action === 'list' || (action === 'retry' && has('all'));
    const reference = isOfAll ? undefined : rest.shift();
    if (!isOfAll && !reference) throw new UsageError(`${action} needs a reference`);
    const format = option('format') ?? (has('json') ? 'json' : 'text');
    if (!Object.hasOwn(formats, format)) throw new UsageError(`there is no format '${format}'. Use one of ${Object.keys(formats).join(', ')}`);

    const { courier, uploads } = await resourcesFor(option('entry') ?? rest[0]);
    const { records, unreadable } = await recordsOf(courier);
    const found = records.filter(({ submission: { meta } }) => isOfAll || [meta.id, meta.reference].some((name) => name.toLowerCase() === reference?.toLowerCase()));
    if (!isOfAll && !found.length) throw new CommandError(`there is no submission '${reference}'. A delivered one is erased after a time`);

    if (action === 'list') {
      const listed = found.filter((record) => stateOf(record) === (option('state') ?? stateOf(record)));
      const asData = (record: SubmissionRecord) => ({ ...record.submission.meta, state: stateOf(record), deliveries: record.deliveries });
      write(has('json') ? JSON.stringify(listed.map(asData)) : listed.map(describe).join('\n') || 'There are no submissions.');
      if (unreadable.length) throw new CommandError(`these cannot be read with this secret: ${unreadable.join(', ')}`);
    }
    for (const record of action === 'list' ? [] : found) {
      const { id, reference: name } = record.submission.meta;
      if (action === 'show') write((format === 'text' ? `${describe(record)}\n\n` : '') + formats[format as Format](record.submission));
      if (action === 'erase') {
        // The files go first, since the record is all that names them.
        for (const file of filesOf(record.submission)) await uploads.erase(file.id);
        await courier.records.store.erase(id);
        write(`${name}: erased`);
      }
      const retried = action === 'retry' ? await courier.retry(record) : [];
      if (retried.length) write(`${name}: will be tried again for ${retried.join(', ')}`);
      else if (action === 'retry' && !isOfAll) throw new CommandError(`${name} has no failed delivery`);
    }
    return EXIT.ok;
  },
};
