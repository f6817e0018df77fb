import { createHmac, timingSafeEqual } from 'node:crypto';
import { unescape } from 'node:querystring';

/** A session's id as its cookie holds it, which is as express-session writes it. */
export const signed = (id: string, secret: string): string => `s:${id}.${createHmac('sha256', secret).update(id).digest('base64').replace(/=+$/, '')}`;

/** The id in the cookie of this name, if one of the secrets signed it. It is read from the header, since middleware may have changed `req.cookies`. */
export function idIn(header: string | undefined, name: string, secrets: readonly string[]): string | undefined {
  const pair = header?.split(';').find((part) => part.trimStart().startsWith(`${name}=`));
  if (!pair) return undefined;
  const value = unescape(pair.trim().slice(name.length + 1));
  const id = value.slice(2, value.lastIndexOf('.'));
  const given = Buffer.from(value);
  const isSignedBy = (secret: string) => {
    const expected = Buffer.from(signed(id, secret));
    return expected.length === given.length && timingSafeEqual(expected, given);
  };
  return id && secrets.some(isSignedBy) ? id : undefined;
}
