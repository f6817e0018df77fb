import { join, resolve } from 'node:path';
import type { Response } from 'express';
import type { FieldDefinition, FormRequest, Hook, Locals, Next } from '../../../behaviours/core/types.ts';
import { asText, classNames, type Answers, type Field } from '../../../components/field.ts';
import { PACKAGE_ROOT } from '../../config/package.ts';
import { pageOf } from '../../rendering/index.ts';
import { BUILT_IN_VIEWS } from '../../rendering/views.ts';
import { translated } from '../fields/messages.ts';
import { unfilledHtml } from '../rendering/second-pass.ts';
import { unfilled } from '../rendering/translate.ts';

// What HOF's date and amount have in common: several boxes, each named `<key>-<part>`, that make one answer.

/** Gives each box's share of an answer, by the box's name. */
export type Split = (answer: string) => Answers;

export const hook =
  (work: (req: FormRequest, res: Response) => unknown): Hook =>
  (req, res, next) => {
    work(req, res);
    next();
  };

/** The default formatters would run two hyphens together, and so move one box's text to another. */
export const restoreJoined = (key: string): Hook =>
  hook(({ form, body }) => {
    if (form.values[key]) form.values[key] = body[key];
  });

export const splitRefused = (key: string, split: Split): Hook =>
  hook(({ sessionModel }) => {
    const refused = sessionModel.get<Answers>('errorValues');
    if (refused?.[key]) sessionModel.set('errorValues', { ...refused, ...split(asText(refused[key])) });
  });

export const splitStored = (key: string, split: Split): Hook =>
  hook(({ form, sessionModel }) => {
    if (form.values[key]) Object.assign(form.values, split(asText(form.values[key])), sessionModel.get('errorValues'));
  });

/** An error with no message marks a box without listing it in the error summary. */
export function markBoxes(boxes: readonly string[], req: FormRequest): void {
  for (const box of boxes) Object.assign(req.form.errors, { [box]: { type: null } });
}

/** A field with no legend has none, since its page's heading then asks the question. */
function captionOf(key: string, written: Pick<Field, 'legend' | 'hint'>, req: FormRequest) {
  const { wording } = req;
  const [legendKey, hintKey] = [`fields.${key}.legend`, `fields.${key}.hint`];
  if (!wording) return { legend: translated(req, legendKey), hint: translated(req, hintKey) };
  // A translation's tags are filled in where the field is drawn.
  const page = pageOf(req);
  const hint = unfilled(page, hintKey);
  return {
    legend: unfilled(page, legendKey) ?? wording.given(asText(written.legend))?.text() ?? '',
    hint: hint === undefined ? (wording.given(written.hint)?.html() ?? '') : unfilledHtml(hint, page),
  };
}

interface Group {
  key: string;
  field: FieldDefinition;
  isDate: boolean;
  error: unknown;
}

/** Renders the fieldset, by the field's own `template` if it has one, and makes that the field's `html`. */
export function renderGroup({ key, field, isDate, error }: Group, req: FormRequest, res: Response, next: Next): void {
  // HOF starts a relative path from the component's own folder.
  const own = field.template && resolve(PACKAGE_ROOT, 'components', 'date', asText(field.template));
  const template = asText(own) || join(BUILT_IN_VIEWS, 'compat/grouped-boxes.html');
  // HOF's date takes its words from the translations alone.
  const { legend, hint } = captionOf(key, isDate ? {} : field, req);
  const locals = {
    key,
    legend,
    hint,
    isDate,
    error: error ?? false,
    legendClassName: typeof field.legend === 'object' ? classNames(field.legend.className) : '',
    isPageHeading: field.isPageHeading || '',
    describedBy: classNames(hint && `${key}-hint`, Boolean(error) && `${key}-error`),
  };
  res.render(template, locals, (failure, html) => {
    if (failure) return next(failure);
    const listed = (res.locals.fields as Locals[] | undefined)?.find((other) => other.key === key);
    // A dependent field is not listed, and is drawn from its definition.
    Object.assign(listed ?? req.form.options.fields[key] ?? {}, { html });
    next();
  });
}
