import { randomUUID } from 'node:crypto';
import { ukDate } from '../../components/date/calendar.ts';
import { spellDate } from '../../components/date/index.ts';
import { sendMail } from '../../models/outputs/email.ts';
import { notifyClient } from '../../models/outputs/notify-client.ts';
import { isWebAddress, sendSigned } from '../../models/outputs/webhook.ts';
import { answersOf } from '../answers/index.ts';
import { asQuestions } from '../answers/questions.ts';
import type { FormState } from '../answers/state.ts';
import { serviceNameOf } from '../core/page-locals.ts';
import { resourcesOf, siteUrlOf } from '../core/resources.ts';
import type { FormRequest } from '../core/types.ts';
import { routeVisitOf } from '../core/visit.ts';
import { originOf } from '../session-init/origin.ts';
import { saveDraft } from './drafts.ts';
import { lifetimeOf, PAGES, type DraftApi, type ReturnMessage, type SaveAndReturnSettings } from './settings.ts';
import { unfinishedAnswers } from './unfinished-page.ts';

/** A user is waiting. */
const PATIENCE_MS = 20_000;

export interface Saved {
  /** In milliseconds since 1970. */
  ends: number;
  /** Where the team's API wants the user to go. */
  redirectUrl?: string;
}

/** A draft lapses part-way through a day, so the user is told the last whole one. */
export const lastDayInWords = (ends: number, req: FormRequest): string => spellDate(ukDate(new Date(Math.max(Date.now(), ends - 24 * 3_600_000))), req.wording);

function sendLink(message: ReturnMessage, { notify, email, send }: SaveAndReturnSettings): unknown {
  const { to, link, expires, service, subject, text } = message;
  if (send) return send(message);
  if (email) return sendMail(email.smtp ?? (process.env.SMTP_URL as string), { from: email.from, to: { address: to }, subject, text });
  if (!notify) return console.log(`The return link, which production would send by email:\n${link}`);
  const options = { personalisation: { link, expires, service, subject, body: text }, ...(notify.replyToId && { emailReplyToId: notify.replyToId }) };
  return notifyClient(notify.apiKey ?? (process.env.NOTIFY_KEY as string), notify.baseUrl).sendEmail(notify.templateId, to, options);
}

async function saveHere(state: FormState, to: string, ends: number, settings: SaveAndReturnSettings, req: FormRequest): Promise<Saved> {
  const { language } = req.wording;
  const token = await saveDraft({ state, to: to.toLowerCase(), language, savedAt: Date.now() }, ends, req);
  const { baseUrl } = routeVisitOf(req).journey.graph;
  const query = new URLSearchParams({ token, ...(language !== 'en' && { lang: language }) });
  const tags = { link: `${siteUrlOf(req)}${baseUrl}${PAGES.open}?${query.toString()}`, expires: lastDayInWords(ends, req), service: serviceNameOf(req) };
  const say = (name: string) => req.wording.find(`save-and-return.email.${name}`)?.text(tags) ?? '';
  let timer;
  const tooSlow = new Promise((_, reject) => (timer = setTimeout(() => reject(Object.assign(new Error(), { code: 'ETIMEDOUT' })), PATIENCE_MS)));
  try {
    await Promise.race([tooSlow, sendLink({ ...tags, to, language, subject: say('subject'), text: say('text') }, settings)]);
  } finally {
    clearTimeout(timer);
  }
  return { ends };
}

async function saveThere(state: FormState, emailAddress: string, ends: number, { format = 'state', ...api }: DraftApi, req: FormRequest): Promise<Saved> {
  const { options = {}, metadata = {} } = originOf(req) ?? {};
  const { main, repeaters } = answersOf(req);
  const content = format === 'state' ? { state } : { options: { ...options, lenient: true }, questions: asQuestions({ main: { ...main, ...unfinishedAnswers(req) }, repeaters }, req) };
  const body = JSON.stringify({ form: state.form, name: serviceNameOf(req), emailAddress, language: req.wording.language, metadata, ...content });
  const text = await sendSigned(body, api, { key: randomUUID(), signal: AbortSignal.timeout(PATIENCE_MS), signingSecret: resourcesOf(req).signingSecret });
  let reply: { expiry?: unknown; redirectUrl?: unknown } | null = null;
  try {
    reply = JSON.parse(text) as typeof reply;
  } catch {
    // The draft is saved, and the API need not say more.
  }
  const { expiry, redirectUrl } = reply ?? ({} as Record<string, unknown>);
  return { ends: Date.parse(String(expiry)) || ends, ...(isWebAddress(redirectUrl) && { redirectUrl }) };
}

/** Stores the draft, here or through the team's API, and sees that the user is told how to come back. */
export function saveAndSend(state: FormState, to: string, settings: SaveAndReturnSettings, req: FormRequest): Promise<Saved> {
  const ends = Date.now() + lifetimeOf(settings) * 1000;
  return settings.store ? saveThere(state, to, ends, settings.store, req) : saveHere(state, to, ends, settings, req);
}
