import { keepAsText, looksLikeReference } from '../../models/typed-text.ts';
import type { Progress } from './journey/progress.ts';
import type { FormRequest } from './types.ts';

/** Runs `work` so that whatever this user has typed that looks like a `$ref:` link, in this post or an earlier one, stays text. */
export function withTypedAsText(req: FormRequest, progress: Progress, work: () => void): void {
  const posted = req.method === 'POST' ? Object.values(req.body).flat() : [];
  const typed = posted.map((value) => (typeof value === 'string' ? value.trim() : value)).filter(looksLikeReference);
  if (typed.length) progress.typed = [...new Set([...(progress.typed ?? []), ...typed])].slice(-50);
  if (progress.typed) keepAsText(progress.typed, work);
  else work();
}
