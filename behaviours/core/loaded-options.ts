import { toOption, valueOf } from '../../components/choices/options.ts';
import { toCondition } from '../../components/conditions.ts';
import { asText, toList, type Answers, type Option } from '../../components/field.ts';
import { pageFields } from './hooks.ts';
import type { FieldDefinition, FormRequest } from './types.ts';
import { routeVisitOf, visitOf } from './visit.ts';

/** What is needed of a `CachedModel`. */
export interface OptionsModel {
  get(key: never): unknown;
  ready(timeout?: number): Promise<unknown>;
}

export interface ModelOptions {
  model: OptionsModel;
  /** The attribute that holds the list: `data` unless set. */
  list?: string;
  /** Which property of a record is the option's value, and which its label. */
  value?: string;
  label?: string;
}

export type OptionsSource = OptionsModel | ModelOptions | ((req: FormRequest) => readonly Option[] | Promise<readonly Option[]>);

/** A user is waiting for the page. */
const FIRST_DATA_TIMEOUT = 5000;
const NOTES = 'chosen-options';

async function fromModel({ model, list = 'data', value = 'value', label = 'label' }: ModelOptions): Promise<unknown> {
  if (model.get(list as never) === undefined) await model.ready(FIRST_DATA_TIMEOUT);
  const records = model.get(list as never);
  if (!Array.isArray(records)) return records;
  return records.map((record: Answers | string) => {
    if (typeof record !== 'object') return record;
    if (record[value] === undefined) throw new TypeError(`a record has no '${value}'. Name the property that holds its value in \`optionsFrom.value\``);
    return { value: asText(record[value]), label: asText(record[label]) || undefined, hint: asText(record.hint) || undefined };
  });
}

async function load(key: string, source: OptionsSource, req: FormRequest): Promise<void> {
  try {
    const loaded = await (typeof source === 'function' ? source(req) : fromModel('model' in source ? source : { model: source }));
    if (!Array.isArray(loaded)) throw new TypeError('its `optionsFrom` did not give a list');
    const field = req.form.options.fields[key] as FieldDefinition;
    const written = field.options ?? [];
    // With no blank option, a browser would choose the first for the user.
    const blank = field.mixin === 'select' && ![...written, ...(loaded as Option[])].some((option) => valueOf(option) === '') ? [''] : [];
    field.options = [...blank, ...written, ...(loaded as Option[])];
  } catch (cause) {
    const message = `The options of field '${key}' on step ${routeVisitOf(req).step.path} could not be loaded: ${(cause as Error).message}`;
    throw Object.assign(new Error(message), { status: 503, code: 'OPTIONS_FAILED' });
  }
}

/** Fills in the options of the page's fields that have `optionsFrom`. It gives a promise only if there are any. */
export function loadOptions(req: FormRequest): Promise<unknown> | undefined {
  const { journey, step } = visitOf(req);
  const loading = Object.entries(pageFields(req)).flatMap(([key, { optionsFrom, useWhen }]) =>
    optionsFrom && (!useWhen || toCondition(useWhen).holds(journey.answersAt(step))) ? [load(key, optionsFrom, req)] : [],
  );
  return loading.length ? Promise.all(loading) : undefined;
}

const chosenOptions = (key: string, req: FormRequest) => (routeVisitOf(req).journey.progress.notes?.[NOTES]?.[key] ?? []) as Option[];

/** Keeps the labels of what the user chose, so that a summary shows what they saw and needs no API. */
export function noteChosenOptions(req: FormRequest): void {
  for (const [key, { optionsFrom, options = [] }] of Object.entries(pageFields(req))) {
    if (!optionsFrom) continue;
    const answers = toList(req.form.values[key]).map(asText);
    const chosen = options.filter((option) => answers.includes(valueOf(option))).map((option) => ({ value: valueOf(option), label: toOption(option).label }));
    // A loop's other items may have chosen those.
    const earlier = chosenOptions(key, req).filter((option) => !answers.includes(valueOf(option)));
    ((routeVisitOf(req).journey.progress.notes ??= {})[NOTES] ??= {})[key] = [...earlier, ...chosen];
  }
}

/** The field as a summary needs it. */
export const withChosenOptions = (key: string, field: FieldDefinition, req: FormRequest): FieldDefinition =>
  field.optionsFrom ? { ...field, options: [...chosenOptions(key, req), ...(field.options ?? [])] } : field;
