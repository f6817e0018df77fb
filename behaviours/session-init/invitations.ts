import { randomBytes } from 'node:crypto';
import type { Answers } from '../../components/field.ts';
import { inTime } from '../../models/stores/deadline.ts';
import { filesWithin } from '../../models/uploads/index.ts';
import type { FormState } from '../answers/state.ts';
import { TOKEN, withLimitedTries } from '../core/link-page.ts';
import { resourcesOf } from '../core/resources.ts';
import type { ServiceRequest } from '../core/types.ts';
import type { Origin } from './origin.ts';

/** A form that another system has filled in, which waits for its user. */
export interface Invitation extends Origin {
  /** The route's name. */
  form: string;
  answers?: Answers;
  state?: FormState;
}

/** Long enough for the invitation to have been erased. */
const CLAIM_MS = 3_600_000;

const vaultOf = (req: ServiceRequest) => resourcesOf(req).vault<Invitation>('invitation');

export async function invite(invitation: Invitation, seconds: number, req: ServiceRequest): Promise<string> {
  const token = randomBytes(32).toString('base64url');
  await resourcesOf(req).uploads.hold(filesWithin([invitation.answers, invitation.state]), seconds);
  await vaultOf(req).put(token, invitation, Date.now() + seconds * 1000);
  return token;
}

export const findInvitation = (token: string, req: ServiceRequest): Promise<Invitation | undefined> =>
  withLimitedTries(req, 'invitation', async () => (TOKEN.test(token) ? vaultOf(req).get(token) : undefined));

/** Stands for a token where that must not be kept. */
export const digestOfToken = (token: string, req: ServiceRequest): string => vaultOf(req).keyOf(token);

/** Only one session ever gets it. That session may ask again, as after a double click or a fault. */
export async function claimInvitation(token: string, req: ServiceRequest): Promise<boolean> {
  const mine = digestOfToken(req.sessionID, req);
  return (await inTime(resourcesOf(req).claims.take(digestOfToken(token, req), mine, mine, CLAIM_MS))) === undefined;
}

export const eraseInvitation = (token: string, req: ServiceRequest): Promise<void> => vaultOf(req).remove(token);
