import type { Option } from '../../../components/field.ts';
import { slugOf } from '../files/gather.ts';
import type { Question, WrittenOption } from '../schema/question.ts';
import { inEnglish } from './phrases.ts';
import { defined, type Scope } from './scope.ts';

type Written = string | WrittenOption;

/** A divider has none, and nor has a heading over other options. */
export const writtenValue = (option: Written): string | undefined =>
  typeof option === 'string' ? option : (option.value ?? (option.options || option.divider ? undefined : inEnglish(option.label)));

/** The options and those nested under them. */
export const optionsIn = (options: readonly Written[] = []): Written[] => options.flatMap((option) => [option, ...(typeof option === 'string' ? [] : optionsIn(option.options))]);

export const commentKey = (key: string, option: WrittenOption): string => `${key}-${slugOf(writtenValue(option) ?? '')}-comment`;

/** The questions that each option calls for, with the line that names each. */
export function followUpsOf(key: string, { options }: Question, { at }: Scope): { name: string; value: string; at: string }[] {
  return optionsIn(options).flatMap((option) => {
    if (typeof option === 'string') return [];
    const value = writtenValue(option) ?? '';
    const named = [option.followUp ?? [], option.toggle ?? []].flatMap((names) => names.map((name, index) => ({ name, value, at: at(names, index) })));
    return [...(option.comment ? [{ name: commentKey(key, option), value, at: at(option, 'comment') }] : []), ...named];
  });
}

function compileOption(key: string, option: WrittenOption, isYesNo: boolean, scope: Scope): Option {
  const { phrases, at, problems } = scope;
  const { label, hint, divider, behaviour, disabled, synonyms, meta, flags, options } = option;
  const value = writtenValue(option);
  if (divider) return { divider: divider === true || phrases.put(['fields', key, 'dividers', slugOf(inEnglish(divider) ?? '')], divider, at(option, 'divider')) };
  if (value === undefined && !label) problems.error(at(option), 'an option needs a `value`, a `label` or both');
  const path = value === undefined ? ['fields', key, 'headings', slugOf(inEnglish(label) ?? '')] : ['fields', key, 'options', value];
  // With no label among its words, its hint would be taken for one.
  const standIn = hint || flags ? (isYesNo ? `$t(waymark.${value})` : value) : undefined;
  const labelKey = phrases.put([...path, 'label'], label ?? standIn, at(option, 'label'));
  const hintKey = phrases.put([...path, 'hint'], hint, at(option, 'hint'));
  return defined({
    ...(value === undefined ? { label: labelKey, hint: hintKey } : { value }),
    ...{ behaviour, disabled, synonyms, meta },
    flags: flags?.map((flag, index) => defined({ type: flag.type, label: phrases.put([...path, 'flags', String(index + 1)], flag.label, at(flag, 'label')) ?? '' })),
    options: options?.map((inner) => (typeof inner === 'string' ? inner : compileOption(key, inner, false, scope))),
  });
}

export function compileOptions(key: string, options: Written[], isYesNo: boolean, scope: Scope): Option[] {
  const seen = new Set<string>();
  for (const [index, option] of options.entries()) {
    for (const value of optionsIn([option]).flatMap((one) => writtenValue(one) ?? [])) {
      if (seen.has(value)) scope.problems.error(scope.at(options, index), `two options have the value '${value}'. Give each its own`);
      if (isYesNo && value !== 'yes' && value !== 'no') scope.problems.error(scope.at(options, index), `a yesNo question stores yes or no, in lower case. Correct '${value}', or use the type radios`);
      seen.add(value);
    }
  }
  return options.map((option) => (typeof option === 'string' ? option : compileOption(key, option, isYesNo, scope)));
}
