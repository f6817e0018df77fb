import type { FieldDefinition, FormRequest, Hook } from '../../../behaviours/core/types.ts';
import { dateField } from '../../../components/date/index.ts';
import { DATE_PARTS, type DatePart } from '../../../components/date/read.ts';
import { capitalised, toList, type Answers, type Field } from '../../../components/field.ts';
import { postedText } from '../../../components/posted.ts';
import { typeOf } from '../../../components/types.ts';
import { translated } from '../fields/messages.ts';
import { isHofService } from '../settings.ts';
import { hook, markBoxes, renderGroup, restoreJoined, splitRefused, splitStored } from './grouped-boxes.ts';

/** Makes the three boxes one answer. If they are all blank, a date that was posted whole is left as it is. */
function joinBoxes(key: string, { dayOptional, monthOptional }: Field, body: Answers): void {
  const [day = '', month = '', year = ''] = DATE_PARTS.map((part) => postedText(`${key}-${part}`, body));
  if (!day && !month && !year) return;
  const twoDigits = (text: string) => text && text.padStart(2, '0');
  const first = (isOptional: unknown) => (isOptional ? '01' : '');
  const wholeMonth = twoDigits(month) || first(monthOptional);
  const wholeDay = twoDigits(day) || first(dayOptional || monthOptional);
  body[key] = `${year}-${wholeMonth}-${wholeDay}`;
}

function splitDate(key: string, date: string): Answers {
  const pieces = date.split('-').reverse().slice(0, DATE_PARTS.length);
  return Object.fromEntries(pieces.map((text, index) => [`${key}-${DATE_PARTS[index]}`, text]));
}

const labelOf = (key: string, part: DatePart, req: FormRequest) =>
  translated(req, `fields.${key}.parts.${part}`) ??
  req.wording?.find(`waymark.date.${part}`)?.text() ??
  capitalised(part);

const renderDate =
  (key: string, field: FieldDefinition): Hook =>
  (req, res, next) => {
    const { options, errors } = req.form;
    for (const part of DATE_PARTS) {
      options.fields[`${key}-${part}`] = { label: labelOf(key, part, req), autocomplete: `bday-${part}`, boxOf: key };
    }
    renderGroup({ key, field, isDate: true, error: errors?.[key] }, req, res, next);
  };

function hooksFor(key: string, field: FieldDefinition): FieldDefinition['hooks'] {
  const split = (date: string) => splitDate(key, date);
  // With no day box, the date could never be complete.
  const reading = field.inexact ? { ...field, dayOptional: true } : field;
  return {
    'pre-process': hook((req) => joinBoxes(key, reading, req.body)),
    'post-process': restoreJoined(key),
    'pre-getErrors': splitRefused(key, split),
    'post-getErrors': hook((req) => {
      if (req.sessionModel.get<Answers>('errors')?.[key])
        markBoxes(
          DATE_PARTS.map((part) => `${key}-${part}`),
          req,
        );
    }),
    'post-getValues': splitStored(key, split),
    'pre-render': renderDate(key, field),
  };
}

/** A date as HOF makes one: the field's hooks join its boxes, split its answer and draw it. */
function hofDate(key: string, options: FieldDefinition = {}): FieldDefinition {
  const validate = [...new Set(['date', ...toList(options.validate || undefined)])];
  return { ...options, validate, drawnAs: 'date', hooks: hooksFor(key, options) };
}

/** Gives a field that only names the date mixin the hooks without which its boxes would not be read. */
export function withDateHooks(key: string, field: FieldDefinition): FieldDefinition {
  if (field?.mixin !== 'input-date' || field.drawnAs || typeOf(field)) return field;
  const { 'pre-render': _drawn, ...hooks } = hooksFor(key, field) ?? {};
  return { ...field, hooks: { ...hooks, ...field.hooks } };
}

/** Day, month and year boxes whose answer is stored as `YYYY-MM-DD`. With a `name`, its type is `date`. */
export function date<Options extends Field>(key: string, options?: Options): Options {
  const own = dateField(key, options);
  return typeOf(own) || !isHofService({ routes: [] }) ? own : (hofDate(key, options ?? {}) as Options);
}
