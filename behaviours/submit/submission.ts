import { createHash } from 'node:crypto';
import { asText, toList } from '../../components/field.ts';
import type { Submission } from '../../models/submissions/submission.ts';
import { answersOf } from '../answers/index.ts';
import { sendingKey } from '../complete/once.ts';
import { Controller } from '../core/controller/index.ts';
import { serviceNameOf } from '../core/page-locals.ts';
import type { FormRequest } from '../core/types.ts';
import { filesOnPath, withLinks, type PlacedFile } from '../upload/submitted.ts';
import { summary, type SummaryMethods } from '../summary/index.ts';

/** What goes before the generated reference, or a function that gives the whole of one. */
export type Reference = string | ((req: FormRequest) => string);

// No vowels, so no words, and none that is mistaken for another when read or heard.
const ALPHABET = '34679CDFHJKMPQRTVWXY';

function generated(hash: Buffer): string {
  const characters = [...hash.subarray(16, 28)].map((byte) => ALPHABET[byte % ALPHABET.length]).join('');
  return characters.replace(/.{4}(?=.)/g, '$&-');
}

const asUuid = (hash: Buffer) => hash.toString('hex').replace(/^(.{8})(.{4}).(.{3}).(.{3})(.{12}).*/, '$1-$2-8$3-a$4-$5');

let plainSummary: SummaryMethods | undefined;

function sectionsOf(req: FormRequest, controller: object): Submission['sections'] {
  const lister = 'getRowsForSummarySections' in controller ? (controller as SummaryMethods) : (plainSummary ??= summary(Controller).prototype);
  const inLines = (value: unknown) => toList(value).map((item) => (typeof item === 'object' ? JSON.stringify(item) : asText(item))).join('\n');
  return lister.getRowsForSummarySections(req).map(({ section, fields }) => ({
    heading: section,
    rows: fields.filter((row) => !row.isSeparator).map(({ label, value, item }) => ({ label, value: inLines(value), ...(item && { item: item.title }) })),
  }));
}

/** Its id follows from the form and its answers, so that sending the same again after a fault finds the first. */
export function submissionOf(req: FormRequest, controller: object, reference: Reference | undefined): { submission: Submission; files: PlacedFile[] } {
  // Links differ each time, so they are added after the hash.
  const data = { ...answersOf(req), files: {} };
  const files = filesOnPath(data, req);
  const hash = createHash('sha256').update(sendingKey(req)).update(JSON.stringify(data)).digest();
  const { wording, form } = req;
  const submission: Submission = {
    meta: {
      schemaVersion: '1',
      id: asUuid(hash),
      reference: typeof reference === 'function' ? reference(req) : [reference, generated(hash)].filter(Boolean).join('-'),
      timestamp: new Date().toISOString(),
      form: form.options.name,
      title: serviceNameOf(req),
      language: wording.language,
    },
    data: { ...data, files: withLinks(files, req) },
    sections: sectionsOf(req, controller),
  };
  return { submission, files };
}
