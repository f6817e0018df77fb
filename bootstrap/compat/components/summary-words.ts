import type { FormRequest } from '../../../behaviours/core/types.ts';
import { humanise, question } from '../../../components/caption.ts';
import { answerLabel } from '../../../components/choices/options.ts';
import type { Wording } from '../../../components/component.ts';
import { asText, toList, type Field } from '../../../components/field.ts';

// A summary's words come from the same keys as HOF's. Where HOF would show a key, they are ours.

function translate(keys: string | string[], req: FormRequest, fallback: (wording: Wording) => string): string {
  const words = req.translate(keys);
  return req.wording && words === toList(keys)[0] ? fallback(req.wording) : words;
}

export const definitionOf = (key: string, req: FormRequest): Field => req.form.options.fieldsConfig?.[key] ?? {};

export const sectionWords = (name: string, req: FormRequest): string =>
  translate(
    [`pages.confirm.sections.${name}.header`, `pages.${name}.header`],
    req,
    (wording) => wording.find(`pages.${name}.summary`)?.text() ?? humanise(name),
  );

const ownLabel = (key: string, req: FormRequest) => (wording: Wording) =>
  (
    wording.find(`fields.${key}.summary`) ?? question({ key: asText(key), field: definitionOf(key, req), wording })
  ).text();

export const labelWords = (key: string, req: FormRequest): string =>
  translate(
    [`pages.confirm.fields.${key}.label`, `fields.${key}.label`, `fields.${key}.legend`],
    req,
    ownLabel(key, req),
  );

export function changeWords(key: string, req: FormRequest): string {
  const general = ['summary', 'label', 'legend'].map((name) => `fields.${key}.${name}`);
  return translate(
    [`fields.${key}.changeLinkDescription`, `pages.confirm.fields.${key}.label`, ...general],
    req,
    ownLabel(key, req),
  );
}

/** An option's label, from `path`. */
export const optionWords = (path: string, key: string, value: unknown, req: FormRequest): string =>
  translate(path, req, (wording) => answerLabel(value, { key, field: definitionOf(key, req), wording }));
