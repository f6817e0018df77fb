import { humanise, question } from '../../components/caption.ts';
import { asText, isBlank, toList } from '../../components/field.ts';
import { inWords } from '../../components/parts.ts';
import { typeOf } from '../../components/types.ts';
import { addressOf, inEditMode, withQuery } from '../core/addresses.ts';
import type { Step } from '../core/journey/graph.ts';
import { peek } from '../core/lazy-copy.ts';
import { withChosenOptions } from '../core/loaded-options.ts';
import type { FieldDefinition, FormRequest } from '../core/types.ts';
import { visitOf } from '../core/visit.ts';
import { flagsOf, type ShownFlag } from './flags.ts';

/** A row as a section lists it, when a field's name is not enough. */
export interface RowDefinition {
  field: string;
  /** The step that its Change link opens, if not the one that asks for the field. */
  step?: string;
  label?: string;
  /** Gives what to show. For radios and checkboxes it gets their labels, unless `useOriginalValue` is set. */
  parse?(value: unknown, req: FormRequest): unknown;
  useOriginalValue?: boolean;
  omitFromSummary?: boolean;
  omitChangeLink?: boolean;
  changeLink?: string;
  /** Shown only while this field has an answer other than `no`. */
  dependsOn?: string;
  derivation?: { fromFields: readonly string[]; combiner(values: unknown[]): unknown };
  [setting: string]: unknown;
}

export interface Row {
  field: string;
  label: string;
  value: unknown;
  step?: string;
  changeLink?: string;
  changeLinkDescription?: string;
  /** The item of a loop that it belongs to. */
  item?: { id: string; title: string; spaced: boolean };
  omitFromSummary?: boolean;
  answerFlags?: ShownFlag[];
  /** A list stays a list, rather than becoming lines of text. */
  keepsLists?: boolean;
  [setting: string]: unknown;
}

/** The step on the user's path that asks for a field. */
export function stepFor(key: string, req: FormRequest) {
  const { journey } = visitOf(req);
  const steps = journey.graph.stepsOf(key);
  return steps.find((step) => journey.isComplete(step.path)) ?? steps.find((step) => journey.isOpen(step.path));
}

export function fieldFor(key: string, req: FormRequest): FieldDefinition {
  const configured = peek(peek(req.form.options).fieldsConfig);
  return { ...stepFor(key, req)?.options.fields[key], ...(Object.hasOwn(configured, key) && configured[key]) };
}

export const changeLinkTo = (step: string, req: FormRequest): string => withQuery(inEditMode(addressOf(step, req)), req);

function spelled(key: string, written: FieldDefinition, value: unknown, req: FormRequest): string | undefined {
  const field = withChosenOptions(key, written, req);
  return field.summarise?.(value) ?? inWords(value, { key, field, wording: req.wording });
}

/** An answer in the user's words: options by their labels, and dates spelled out. */
export function describe(key: string, field: FieldDefinition, value: unknown, req: FormRequest): unknown {
  if (field.parse && value !== undefined) return field.parse(value, req);
  if (isBlank(value)) return value;
  return spelled(key, field, value, req) ?? value;
}

export function labelFor(key: string, field: FieldDefinition, { wording }: FormRequest): string {
  return (wording.find(`pages.confirm.fields.${key}.label`, `fields.${key}.summary`) ?? question({ key, field, wording })).text();
}

export const changeDescriptionFor = (key: string, { wording }: FormRequest): string | undefined =>
  wording.find(`pages.confirm.fields.${key}.changeLinkDescription`, `fields.${key}.changeLinkDescription`)?.text();

/** A skipped page keeps one row, so that the user can still go back and answer it. */
export function inPlaceOfAnswer(key: string, step: Step | undefined, req: FormRequest): string | undefined {
  const whenBlank = step?.options.structure?.whenBlank;
  if (!whenBlank || key !== step.fields[0] || !step.fields.every((other) => isBlank(req.sessionModel.get(other)))) return undefined;
  return req.wording.find(whenBlank)?.text();
}

export function rowFor(key: string, req: FormRequest, useOriginalValue = false): Row {
  const field = fieldFor(key, req);
  const asking = stepFor(key, req);
  const step = asking?.path;
  const isOffPath = !step && visitOf(req).journey.graph.stepsOf(key).length > 0;
  const stored = isOffPath ? req.sessionModel.attributes[key] : req.sessionModel.get(key);
  const label = labelFor(key, field, req);
  return {
    field: key,
    label,
    value: inPlaceOfAnswer(key, asking, req) ?? (useOriginalValue || (isOffPath && isBlank(stored)) ? stored : describe(key, field, stored, req)),
    step,
    changeLinkDescription: changeDescriptionFor(key, req) ?? label,
    omitFromSummary: field.omitFromSummary,
    ...flagsOf(field, stored, req),
  };
}

/** What a row's own `parse` is given: the labels of radios and checkboxes, and otherwise the stored answer. */
function inputOf(definition: RowDefinition, req: FormRequest): unknown {
  const { field: key, derivation, useOriginalValue } = definition;
  const stored = req.sessionModel.get(key);
  if (derivation) {
    const values = derivation.fromFields.map((other) => req.sessionModel.get(other)).filter((value) => !isBlank(value));
    return values.length ? derivation.combiner(values) : stored;
  }
  const field = fieldFor(key, req);
  const hasLabels = field.mixin === 'radio-group' || field.mixin === 'checkbox-group' || Boolean(typeOf(field) && field.options);
  if (useOriginalValue || isBlank(stored) || !hasLabels) return stored;
  const label = (value: unknown) => spelled(key, field, value, req);
  return Array.isArray(stored) ? stored.map(label) : label(stored);
}

/** Lays a section's own settings over the row that the field gives. */
export function applyDefinition(row: Row, definition: RowDefinition, req: FormRequest): Row | undefined {
  const { dependsOn, derivation, label, field } = definition;
  if (dependsOn && [undefined, '', 'no'].includes(req.sessionModel.get<string>(dependsOn))) return undefined;
  const { journey } = visitOf(req);
  // A `parse` for an answer that was never asked for would have to guard against that itself.
  const isUnasked = journey.graph.stepsOf(field).length > 0 && !row.step && isBlank(row.value);
  if (isUnasked && !derivation) return undefined;
  const result: Row = { ...row, ...definition, label: req.wording.given(label)?.text() ?? row.label, value: row.value };
  if (definition.parse) result.value = definition.parse(inputOf(definition, req), req);
  else if (derivation) result.value = inputOf(definition, req);
  return result;
}

/** Readies a row for the view. One with nothing to show is dropped. */
export function finish(row: Row | undefined, req: FormRequest): Row[] {
  if (!row || isBlank(row.value)) return [];
  const say = (value: unknown) => (typeof value === 'boolean' ? req.wording.find(value ? 'waymark.yes' : 'waymark.no')?.text() : asText(value));
  const isPlain = !(row.keepsLists && Array.isArray(row.value)) && toList(row.value).every((item) => typeof item !== 'object');
  const canChange = row.step !== undefined && !row.omitChangeLink;
  return [{
    ...row,
    label: row.label || humanise(row.field),
    value: isPlain ? toList(row.value).map(say).join('\n') : row.value,
    changeLink: row.changeLink ?? (canChange ? changeLinkTo(row.step as string, req) : ''),
  }];
}
