import { createHash, randomUUID } from 'node:crypto';
import { setTimeout as wait } from 'node:timers/promises';
import type { Response } from 'express';
import { inTime } from '../../models/stores/deadline.ts';
import { stepAt } from '../core/addresses.ts';
import { APPLICATION_COMPLETE, sendTo } from '../core/controller/checks.ts';
import { BOOKKEEPING, type Receipt } from '../core/journey/progress.ts';
import { digestOfPost, reopened } from '../core/receipt.ts';
import { resourcesOf } from '../core/resources.ts';
import { setMethod } from '../core/set-method.ts';
import type { FormRequest, Next } from '../core/types.ts';
import { visitOf } from '../core/visit.ts';

/** A claim lapses this soon after its process dies. */
const CLAIM_MS = 6000;
/** Only a request that read its session before the send needs this. Later ones find the receipt there. */
const RECEIPT_MS = 10 * 60_000;
const PATIENCE_MS = 120_000;
const SENDING = 'sending ';

const sentRequests = new WeakSet<FormRequest>();
export const noteSent = (req: FormRequest): void => void sentRequests.add(req);

/** The same for every click that means to send this form, in any tab. */
export function sendingKey(req: FormRequest): string {
  const { journey, step } = visitOf(req);
  const { epoch, sends = 0 } = journey.progress;
  return createHash('sha256').update(JSON.stringify([req.sessionID, step.options.name, step.path, epoch, sends])).digest('base64url');
}

function receiptOf(req: FormRequest, to: string): Receipt {
  const { journey, step } = visitOf(req);
  const { written, saved, attributes } = req.sessionModel;
  const isResult = (key: string) => !saved.has(key) && !BOOKKEEPING.has(key) && key !== APPLICATION_COMPLETE && !journey.graph.stepsOf(key).length;
  return { from: step.path, to, posted: digestOfPost(req), values: Object.fromEntries([...written].filter((key) => key === 'reference' || isResult(key)).map((key) => [key, attributes[key]])) };
}

/** Another click sent the form. Its session may not be stored yet, or ever, so this one is brought to the same state. */
function repeat(receipt: Receipt, req: FormRequest, res: Response): void {
  const { journey, step } = visitOf(req);
  const { progress } = journey;
  Object.assign(progress, { receipt: reopened(receipt), sent: { from: step.path, to: receipt.to }, sends: (progress.sends ?? 0) + 1 });
  req.sessionModel.set({ ...receipt.values, [APPLICATION_COMPLETE]: true }, { literal: true });
  const target = stepAt(receipt.to, req);
  if (target && target !== step) journey.divert(step, target);
  else journey.complete(step);
  sendTo(receipt.to, req, res);
}

/** Gives the receipt, or undoes the mark of a send that went on to fail. */
function conclude(req: FormRequest, res: Response): Receipt | undefined {
  if (!sentRequests.has(req)) return undefined;
  const { journey, step, accepted } = visitOf(req);
  const { progress } = journey;
  if (res.statusCode >= 400 || accepted === false) {
    delete progress.sent;
    req.sessionModel.unset(APPLICATION_COMPLETE);
    return void journey.reopen([step.path]);
  }
  const to = res.getHeader('Location');
  if (typeof to !== 'string') return undefined;
  if (progress.sent) progress.sent.to = to;
  progress.sends = (progress.sends ?? 0) + 1;
  const receipt = receiptOf(req, to);
  return (progress.receipt = step.options.returnsToReceipt ? reopened(receipt) : receipt);
}

/** Lets one request at a time send the form, across processes. The others wait, and then get its result or take their turn. */
export async function sendOnce(req: FormRequest, res: Response, next: Next): Promise<void> {
  const { claims, sealer } = resourcesOf(req);
  const key = sendingKey(req);
  const mine = SENDING + randomUUID();
  const take = (value: string | undefined, ms: number) => inTime(claims.take(key, mine, value, ms));

  for (let held, deadline = Date.now() + PATIENCE_MS; (held = await take(mine, CLAIM_MS)) !== undefined; await wait(100)) {
    const receipt = sealer.open(held, key);
    if (receipt) return repeat(JSON.parse(receipt) as Receipt, req, res);
    if (!held.startsWith(SENDING) || Date.now() > deadline) throw Object.assign(new Error('The form is still being sent'), { status: 503, code: 'STILL_SENDING' });
  }

  // The reply's end is watched, and not its socket, since a double click drops the first connection while the work goes on.
  const giveUp = Date.now() + RECEIPT_MS;
  const renewal = setInterval(() => void (Date.now() > giveUp ? clearInterval(renewal) : take(mine, CLAIM_MS).catch(() => undefined)), CLAIM_MS / 4).unref();
  const end = res.end.bind(res) as (...args: unknown[]) => Response;
  setMethod(res, 'end', (...args: unknown[]) => {
    res.end = end;
    clearInterval(renewal);
    const receipt = conclude(req, res);
    // It goes down the same connection as the session, and first.
    take(receipt && sealer.seal(JSON.stringify(receipt), key), RECEIPT_MS).catch((error: unknown) => req.log.error('The result of a send could not be shared', error));
    return end(...args);
  });
  next();
}
