import type { Response } from 'express';
import type { Errors, FieldDefinition, FormRequest, Hook } from '../../../behaviours/core/types.ts';
import type { ValidationError } from '../../../behaviours/core/validation-error.ts';
import { toOption } from '../../../components/choices/options.ts';
import {
  asText,
  capitalised,
  toList,
  type Option,
  type OptionDefinition,
  type Validator,
} from '../../../components/field.ts';
import { postedText } from '../../../components/posted.ts';
import { errorMessage } from '../../../components/validators/messages.ts';
import { rulesOf } from '../../../components/validators/rules.ts';
import { translated, writtenMessage } from '../fields/messages.ts';
import { hook, markBoxes, renderGroup, restoreJoined, splitRefused, splitStored } from './grouped-boxes.ts';

const PARTS = ['amount', 'unit'] as const;
type Part = (typeof PARTS)[number];

/** The unit follows the last hyphen, since an amount may have one of its own. */
export function apart(stored: unknown): Record<Part, string> {
  const text = asText(stored);
  const at = text.lastIndexOf('-');
  return { amount: at < 0 ? text : text.slice(0, at), unit: at < 0 ? '' : text.slice(at + 1) };
}

function splitAmount(key: string, stored: unknown) {
  const { amount, unit } = apart(stored);
  return { [`${key}-amount`]: amount, [`${key}-unit`]: unit };
}

/** The blank option and then the units, from the translations or else the field. `{ null: '…' }` is the blank. */
function unitsOf(key: string, field: FieldDefinition, req: FormRequest): OptionDefinition[] {
  const written = [`fields.${key}-unit.options`, `fields.${key}.options`].map((path): unknown => req.translate(path));
  const units = ((written.find(Array.isArray) as Option[] | undefined) ?? field.options ?? []).map(toOption);
  const blank = units.find((unit) => 'null' in unit) as { null?: string } | undefined;
  const label = blank?.null ?? req.wording?.find('hof.choose-unit')?.text() ?? '';
  return [{ label, value: '' }, ...units.filter((unit) => unit !== blank)];
}

const labelOf = (key: string, part: Part, req: FormRequest) =>
  translated(req, `fields.${key}.parts.${part}`, `fields.${key}-${part}.label`, `fields.${key}.${part}Label`) ??
  req.wording?.find(`waymark.fields.${part}`)?.text() ??
  capitalised(part);

const isForWhole = (validator: Validator) =>
  rulesOf({ validate: [validator] }).some(({ type, fn }) => !fn && (type === 'required' || type === 'equal'));

/** Makes each box a field, whose answer is then checked and stored too. Most validators are for the amount alone. */
function addBoxes(key: string, written: FieldDefinition, req: FormRequest): void {
  const { options, values } = req.form;
  const field = options.fields[key] ?? {};
  const validators = toList(field.validate);
  const isRequired = toList(written.validate).includes('required');
  const needs = (part: Part) => (isRequired || field[`${part}Optional`] !== 'true' ? ['required'] : []);
  const { dependent } = field;
  Object.assign(field, { groupedFieldsWithOptions: true, validate: validators.filter(isForWhole) });
  Object.assign(options.fields, {
    [`${key}-amount`]: { dependent, validate: [...needs('amount'), ...validators.filter((one) => !isForWhole(one))] },
    [`${key}-unit`]: { dependent, validate: needs('unit'), options: unitsOf(key, written, req) },
  });
  Object.assign(values, splitAmount(key, values[key]));
}

/** One error is shown: the whole field's, or else the amount's, or else the unit's. */
function showBoxError(key: string, req: FormRequest, res: Response): void {
  const stored = req.sessionModel.get<Errors>('errors') ?? {};
  const boxes = PARTS.map((part) => `${key}-${part}`);
  const box = boxes.find((name) => stored[name]);
  if (stored[key] || box) markBoxes(boxes, req);
  if (stored[key] || !box) return;
  const error = { ...(stored[box] as object), key: box, errorLinkId: box } as ValidationError;
  const { wording } = req;
  const field = box === boxes[1] ? { defaultMessages: 'waymark.validation.units' } : {};
  error.message =
    writtenMessage(error, req, res) ??
    writtenMessage({ ...(error as object), key } as ValidationError, req, res) ??
    (wording && errorMessage(error, { key, field, wording }, () => undefined));
  req.form.errors[box] = error;
}

const renderAmount =
  (key: string, field: FieldDefinition): Hook =>
  (req, res, next) => {
    const { options, errors = {} } = req.form;
    const [amount, unit] = [`${key}-amount`, `${key}-unit`];
    const units = { options: unitsOf(key, field, req), groupedFieldsWithOptions: true };
    options.fields[amount] = { label: labelOf(key, 'amount', req), autocomplete: 'off', boxOf: key };
    options.fields[unit] = { label: labelOf(key, 'unit', req), ...units, boxOf: key };
    const error = [errors[key], errors[amount], errors[unit]].find((one) => one?.type);
    renderGroup({ key, field, isDate: false, error }, req, res, next);
  };

/** The hooks by which an amount and its unit are read, checked and drawn in a HOF service. */
export function amountHooks(key: string, field: FieldDefinition): FieldDefinition['hooks'] {
  const split = (stored: string) => splitAmount(key, stored);
  return {
    'pre-process': hook(({ body }) => {
      const typed = PARTS.map((part) => postedText(`${key}-${part}`, body));
      if (typed.some(Boolean)) body[key] = typed.join('-');
    }),
    'post-process': restoreJoined(key),
    'pre-validate': hook((req) => addBoxes(key, field, req)),
    'pre-getErrors': splitRefused(key, split),
    'post-getErrors': hook((req, res) => showBoxError(key, req, res)),
    'post-getValues': splitStored(key, split),
    'pre-render': renderAmount(key, field),
  };
}
