import { permanent } from '../../models/outputs/failure.ts';
import { asData } from '../../models/outputs/formats.ts';
import type { Output } from '../../models/outputs/output.ts';
import { isWebAddress, sendSigned } from '../../models/outputs/webhook.ts';
import type { Filed } from '../../models/submissions/records.ts';
import type { Submission } from '../../models/submissions/submission.ts';
import { asQuestions } from '../answers/questions.ts';
import type { FormRequest } from '../core/types.ts';
import { originOf } from './origin.ts';

export const CALLBACK = 'waymark-callback';

/** An entry is a host name, with a port if only that one will do. */
export function isSafelisted(url: string, safelist: readonly string[]): boolean {
  if (!isWebAddress(url)) return false;
  const { hostname, port, protocol } = new URL(url);
  const names = [hostname, `${hostname}:${port || (protocol === 'https:' ? 443 : 80)}`];
  return safelist.some((entry) => names.includes(entry.toLowerCase()));
}

export function callbackOf(req: FormRequest, { meta, data }: Submission): Filed['callback'] {
  const { options, metadata } = originOf(req) ?? {};
  return options?.callbackUrl ? { url: options.callbackUrl, additions: { name: meta.title, metadata, questions: asQuestions(data, req) } } : undefined;
}

/** The safelist is looked at again, since a host may have been taken off it since the form was begun. */
export const callbackOutput = ({ url, additions }: NonNullable<Filed['callback']>, { safelist, secret }: { safelist: readonly string[]; secret?: string }): Output => ({
  name: CALLBACK,
  async deliver(submission, attempt) {
    if (!isSafelisted(url, safelist)) throw permanent('NOT_ON_SAFELIST');
    await sendSigned(JSON.stringify({ ...additions, ...asData(submission) }), { url, secret, method: 'PUT' }, attempt);
  },
});
