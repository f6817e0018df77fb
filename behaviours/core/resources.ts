import type { Request } from 'express';
import type { Claims } from '../../models/stores/claims.ts';
import type { Counter } from '../../models/stores/counter.ts';
import type { Sealer } from '../../models/stores/sealing.ts';
import type { Vault } from '../../models/stores/vault.ts';
import type { Courier } from '../../models/submissions/courier.ts';
import type { Uploads } from '../../models/uploads/index.ts';

/** What a service shares between its requests and, with Redis, between its processes. */
export interface Resources {
  claims: Claims;
  counter: Counter;
  courier: Courier;
  /** For what is kept in `claims`, and in links. */
  sealer: Sealer;
  uploads: Uploads;
  /** Records that outlive a session, such as drafts. */
  vault<Value>(kind: string): Vault<Value>;
  /** The key that a call to another system is signed with, if it has none of its own. */
  signingSecret: string;
  limits: { bodySize: number; fields: number };
  publicUrl: string | undefined;
  isProduction: boolean;
}

/** A controller says what its behaviours need, so that the service can check its settings at start-up. */
export interface Needs {
  /** It takes files. */
  takesUploads?: boolean;
  /** It stores drafts. `prints`: it has no way to send their links. */
  keepsDrafts?: 'sends' | 'prints';
}

export const RESOURCES = 'waymark resources';

export const resourcesOf = ({ app }: Pick<Request, 'app'>): Resources => app.get(RESOURCES) as Resources;

/** The service's address, for links that leave it. Only outside production is the request believed, since anyone can send a `Host`. */
export function siteUrlOf(req: Pick<Request, 'app' | 'protocol' | 'host' | 'res'>): string {
  const { publicUrl, isProduction } = resourcesOf(req);
  if (!publicUrl && isProduction) throw new Error("Links need the service's address. Set `publicUrl` or PUBLIC_URL");
  return publicUrl ?? `${req.protocol}://${req.host}${req.res?.locals.siteRoot as string}`;
}
