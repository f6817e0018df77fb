import { randomBytes } from 'node:crypto';
import type { FormState } from '../answers/state.ts';
import type { Progress } from '../core/journey/progress.ts';
import { TOKEN } from '../core/link-page.ts';
import { resourcesOf } from '../core/resources.ts';
import type { FormRequest } from '../core/types.ts';
import { routeVisitOf } from '../core/visit.ts';

export interface Draft {
  state: FormState;
  /** The address that its latest link went to. Links sent to any other no longer open it. */
  to: string;
  language: string;
  /** In milliseconds since 1970. */
  savedAt: number;
}

interface Link {
  draft: string;
  /** A digest of the address. */
  to: string;
}

const vaults = (req: FormRequest) => ({ drafts: resourcesOf(req).vault<Draft>('draft'), links: resourcesOf(req).vault<Link>('link') });

/** The same however often a form is saved and wherever it is resumed, so it has one draft at most. */
export const draftName = (form: string, progress: object): string => `${form} ${(progress as Progress).epoch}`;

export const currentDraftName = (req: FormRequest): string => draftName(req.form.options.name, routeVisitOf(req).journey.progress);

/** Stores the draft, and gives a new token for it. */
export async function saveDraft(draft: Draft, ends: number, req: FormRequest): Promise<string> {
  const { drafts, links } = vaults(req);
  const name = draftName(draft.state.form, draft.state.progress);
  const token = randomBytes(32).toString('base64url');
  await Promise.all([drafts.put(name, draft, ends), links.put(token, { draft: name, to: links.keyOf(draft.to) }, ends)]);
  return token;
}

export async function findDraft(token: string, req: FormRequest): Promise<Draft | undefined> {
  const { drafts, links } = vaults(req);
  const link = TOKEN.test(token) ? await links.get(token) : undefined;
  const draft = link && (await drafts.get(link.draft));
  return draft && links.keyOf(draft.to) === link.to && draft.state.form === req.form.options.name ? draft : undefined;
}

export const eraseDraft = (req: FormRequest): Promise<void> => vaults(req).drafts.remove(currentDraftName(req));
