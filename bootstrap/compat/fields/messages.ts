import type { Response } from 'express';
import Hogan from 'hogan.js';
import type { FormRequest } from '../../../behaviours/core/types.ts';
import type { ValidationError } from '../../../behaviours/core/validation-error.ts';
import { question } from '../../../components/caption.ts';
import { asText, toList } from '../../../components/field.ts';
import { fieldsOf } from './mode.ts';

/** The translation of the first key that has one. */
export function translated(req: FormRequest, ...keys: string[]): string | undefined {
  for (const key of keys) {
    const words = req.translate(key);
    if (words && words !== key) return words;
  }
  return undefined;
}

function captionOf(name: 'label' | 'legend', key: string, req: FormRequest): string {
  const path = `fields.${key}.${name}`;
  const { wording } = req;
  if (!wording) return asText(req.translate(path));
  return (wording.find(path) ?? question({ key, field: fieldsOf(req)[key] ?? {}, wording })).text();
}

/** What a message's tags can name, such as `{{maxlength}}`. The page's own locals win over the label and legend. */
function tagsFor({ key, type, arguments: args }: ValidationError, req: FormRequest, res?: Response): object {
  const isPeriod = type === 'before' || type === 'after';
  return {
    label: captionOf('label', key, req).toLowerCase(),
    legend: captionOf('legend', key, req).toLowerCase(),
    ...res?.locals,
    ...(isPeriod && { diff: toList(args).join(' ') }),
    ...(!isPeriod && Array.isArray(args) && { [type]: args[0] }),
  };
}

/** A unit test's double has only `translate`. */
function filledIn(key: string, tags: object, req: FormRequest): string | undefined {
  if (req.wording) return req.wording.find(key)?.text(tags);
  return Hogan.compile(translated(req, key) ?? '').render(tags);
}

/** The message that the service wrote for an error, from the most exact of HOF's five keys. */
export function writtenMessage(error: ValidationError, req: FormRequest, res?: Response): string | undefined {
  const { key, type } = error;
  const keys = [
    `fields.${key}.validation.${type}`,
    `validation.${key}.${type}`,
    `validation.${key}.default`,
    `validation.${type}`,
    'validation.default',
  ];
  const tags = tagsFor(error, req, res);
  for (const path of keys) {
    const message = filledIn(path, tags, req);
    if (message) return message;
  }
  return undefined;
}
