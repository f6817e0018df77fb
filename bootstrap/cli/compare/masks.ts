import type { Both, Side } from './browser.ts';

const DAY_MS = 86_400_000;

const TOKEN = /\beyJ[\w-]+\.[\w-]+\.[\w-]*/g;
const TIMESTAMP = /\b\d{4}-\d\d-\d\d[T ]\d\d:\d\d(:\d\d(\.\d+)?)?(Z|[+-]\d\d:?\d\d)?/g;
const EPOCH = /(?<!\d)\d{10}(\d{3})?(?!\d)/g;
const CLOCK = /(?<![\d:])(\d\d?):(\d\d)(:\d\d)?(?![\d:])/g;
const UUID = /[\da-f]{8}(?:-[\da-f]{4}){3}-[\da-f]{12}/;
/** A UUID, a long run of letters and digits, or a reference in capitals and digits. */
const ID = new RegExp(
  `${UUID.source}|\\b(?=[a-zA-Z]*\\d)[a-zA-Z\\d]{12,}\\b|\\b(?=(?:-?[A-Z\\d]){6})[A-Z\\d]+(?:-[A-Z\\d]+)*\\b`,
  'g',
);

const isRecent = (time: number) => Math.abs(time - Date.now()) < DAY_MS / 12;

/** Whether a time of day is of the last quarter of an hour, here or in the UK. With seconds, the hour is enough. */
function isNow(hours: string, minutes: string, seconds: string | undefined): boolean {
  const ages = [new Date().getHours(), new Date().getUTCHours(), new Date().getUTCHours() + 1].map(
    (hour) =>
      (hour * 60 + new Date().getMinutes() - Number(hours) * 60 - (seconds ? 0 : Number(minutes)) + 1440) % 720,
  );
  return ages.some((age) => age <= (seconds ? 75 : 15));
}

export interface Masked {
  text: string;
  /** The ids that were taken out, in order. */
  ids: string[];
}

/**
 * Takes out of a line what would differ even between two copies of one service: origins, the present time, and ids.
 * It remembers where it saw each id, since one that turns up in a second session was not made at random.
 */
export class Masks {
  private readonly hosts: string[];
  /** For an id in a line, the session that it was first seen in. */
  private readonly sessions = new Map<string, string>();
  private readonly fixed = new Set<string>();
  private readonly typed = new Set<string>();

  constructor(origins: Both<URL>) {
    this.hosts = [origins.hof.host, origins.waymark.host].sort((a, b) => b.length - a.length);
  }

  /** An answer that was typed is never masked, however much it looks like an id. */
  noteTyped(answer: string): void {
    for (const id of answer.toUpperCase().match(ID) ?? []) this.typed.add(id);
  }

  mask(line: string): Masked {
    // Most lines have neither a digit nor a run of capitals, and this is called for every one.
    if (!/\d|[A-Z-]{6}|eyJ/.test(line) && !this.hosts.some((host) => line.includes(host)))
      return { text: line, ids: [] };
    const ids: string[] = [];
    const text = this.hosts
      .reduce((rest, host) => rest.replaceAll(host, '<site>').replaceAll(encodeURIComponent(host), '<site>'), line)
      .replace(TOKEN, '<token>')
      .replace(TIMESTAMP, (time) => (isRecent(Date.parse(time)) ? `<time ${time.replace(/\d+/g, 'n')}>` : time))
      .replace(EPOCH, (time) => (isRecent(Number(time.padEnd(13, '0'))) ? `<time of ${time.length}>` : time))
      .replace(CLOCK, (time, hours: string, minutes: string, seconds?: string) =>
        isNow(hours, minutes, seconds) ? '<time>' : time,
      )
      .replace(ID, (id) => {
        if (this.typed.has(id.toUpperCase()) || /^\d{4}-\d\d-\d\d$|^\d\d-\d\d-\d{4}$/.test(id)) return id;
        ids.push(id);
        return '<id>';
      });
    return { text, ids };
  }

  /** The place counts, since a call that is made late can carry one user's reference into the next user's journey. */
  noteSeen(ids: readonly string[], place: string, side: Side, journey: number): void {
    const session = `${side} ${journey}`;
    for (const id of ids) {
      const first = this.sessions.get(`${id} ${place}`) ?? session;
      this.sessions.set(`${id} ${place}`, first);
      if (first !== session) this.fixed.add(id);
    }
  }

  /** Whether two ids that stood in the same place can both have been made at random. Ask once all has been seen. */
  areRandom(ids: Both<string>): boolean {
    const isWord = (id: string) => !/\d/.test(id);
    if (this.fixed.has(ids.hof) || this.fixed.has(ids.waymark)) return false;
    return ids.hof.length === ids.waymark.length || !(isWord(ids.hof) || isWord(ids.waymark));
  }
}

/** Whether text switches between capitals, small letters and other signs as often as a generated password does. */
function looksRandom(text: string): boolean {
  const runs = text.match(/[A-Z]+|[a-z]+|[^A-Za-z]+/g) ?? [];
  return (
    text.length >= 10 && !/\s/.test(text) && /[A-Z]/.test(text) && /[a-z]/.test(text) && runs.length > text.length / 3
  );
}

/** Where two lines differ, if that is one run on each side, as long as the other, that looks random. */
export function randomParts({ hof, waymark }: Both<string>): Both<string> | undefined {
  if (hof.length !== waymark.length) return undefined;
  const unlike = Array.from(hof, (_, index) => index).filter((index) => hof[index] !== waymark[index]);
  const [start = 0, end = 0] = [unlike[0], unlike.at(-1)];
  const parts = { hof: hof.slice(start, end + 1), waymark: waymark.slice(start, end + 1) };
  return unlike.length > (end - start) * 0.7 && looksRandom(parts.hof) && looksRandom(parts.waymark)
    ? parts
    : undefined;
}

/** An address without what differs from one user or item to the next, to tell whether a page has been seen before. */
export const generalised = (address: string): string =>
  address
    .replace(/#.*/, '')
    .replace(new RegExp(UUID, 'gi'), ':id')
    .replace(/(?<=[/=])(\d+|(?=[a-z]*\d)[a-z\d]{12,}|eyJ[\w.-]+)(?=[/?&]|$)/gi, ':id');
