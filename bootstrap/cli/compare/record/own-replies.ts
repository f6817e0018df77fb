import { UsageError } from '../../command.ts';
import { readEntries } from '../../data-files.ts';
import { matches } from '../accepted.ts';
import type { Call, Reply } from './stand-in.ts';

/** A team's reply to the calls that match. `*` in the address stands for any text. */
export interface OwnReply extends Reply {
  address: string;
  method?: string;
}

const isLiteral = (text: string) => /^(true|false|null|-?(0|[1-9]\d*)(\.\d+)?)$/.test(text);

export function readReplies(file: string | undefined): OwnReply[] {
  const keys = ['address', 'method', 'status', 'headers', 'body'];
  const entries = readEntries(file, keys, ({ text, bare }) => (bare && isLiteral(text) ? JSON.parse(text) : text));
  return entries.map((entry, index) => {
    const { address, method = 'GET', status = 200, headers = {} } = entry;
    const refuse = (fault: string) => new UsageError(`entry ${index + 1} of ${file} ${fault}`);
    if (typeof address !== 'string') throw refuse('needs an `address`, such as https://api.example.com/cases/*');
    if (typeof method !== 'string') throw refuse('needs a `method` such as POST');
    if (!Number.isInteger(status) || Number(status) < 200 || Number(status) > 599)
      throw refuse('needs a `status` from 200 to 599');
    try {
      return { ...entry, address, headers: Object.fromEntries(new Headers(headers as Record<string, string>)) };
    } catch {
      throw refuse('needs `headers` to be names and their values');
    }
  });
}

export function ownReply({ method, url }: Call, replies: readonly OwnReply[]): Reply | undefined {
  const isFor = (reply: OwnReply) =>
    [url.href, url.origin + url.pathname].some((address) => matches(reply.address, address));
  return replies.find((reply) => isFor(reply) && (reply.method ?? method).toUpperCase() === method);
}
