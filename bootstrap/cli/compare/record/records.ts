import { today } from '../../../../components/date/calendar.ts';
import { isPlainObject } from '../../../../models/remote/plain-object.ts';
import type { Call, Reply } from './stand-in.ts';

type Row = Record<string, unknown>;

/**
 * Tables behind a REST interface like hof-rds-api's: `/table`, `/table/<id>` and `/table/<column>/<value>`.
 * Each reply is a list of rows. Each side has its own, so that neither reads what the other wrote.
 */
export class Records {
  /** The calls that have stored something. */
  readonly writes = new WeakSet<Call>();
  private readonly tables = new Map<string, Row[]>();
  private lastId = 0;

  reply(call: Call): Reply {
    const { method, url, body } = call;
    const [name = '', ...rest] = url.pathname.split('/').filter(Boolean);
    const table = this.tables.get(name) ?? [];
    const given = isPlainObject(body) ? body : {};
    // An email address may be sent in an address as hexadecimal.
    const spellings = (cell: unknown) => [
      encodeURIComponent(String(cell)),
      String(cell),
      Buffer.from(String(cell)).toString('hex'),
    ];
    const isNamed = (row: Row, part: string) =>
      Object.hasOwn(row, part) || Object.values(row).flatMap(spellings).includes(part);
    const isById = rest.length === 1 && /^\d{1,9}$/.test(rest[0] ?? '');
    const found = table.filter((row) =>
      isById ? String(row.id) === rest[0] : rest.every((part) => isNamed(row, part)),
    );
    const stored = { ...given, ...(typeof given.session === 'string' && { session: asJson(given.session) }) };
    const time = `${today()}T00:00:00.000Z`;

    if (method === 'GET') return { body: found };
    if (method === 'DELETE') {
      this.tables.set(
        name,
        table.filter((row) => !found.includes(row)),
      );
      return { body: [] };
    }
    this.writes.add(call);
    const changed = method === 'POST' ? table.filter(({ id }) => id === given.id) : found;
    if (changed.length) return { body: changed.map((row) => Object.assign(row, stored)) };
    const id = ++this.lastId;
    const times = { created_at: time, updated_at: time, expires_at: '2099-01-01T00:00:00.000Z' };
    const row = { [`${name.replace(/s$/, '')}_id`]: id, ...times, ...stored, id: given.id ?? id };
    this.tables.set(name, [...table, row]);
    return { body: [row] };
  }
}

/** A JSON column gives back data for the text that it was given. */
function asJson(text: string): unknown {
  try {
    return JSON.parse(text);
  } catch {
    return text;
  }
}
