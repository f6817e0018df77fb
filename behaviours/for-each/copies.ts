import { question } from '../../components/caption.ts';
import { toOption } from '../../components/choices/options.ts';
import type { Wording } from '../../components/component.ts';
import type { AnswerCondition } from '../../components/conditions.ts';
import { asText, type Option } from '../../components/field.ts';
import { withDefaults } from '../../components/types.ts';
import type { FieldDefinition } from '../core/types.ts';

/** What a field with `forEach` stores for each entry of its list. */
export interface ItemAnswer {
  item: unknown;
  answer: unknown;
}

export const copyKey = (key: string, index: number): string => `${key}-${index + 1}`;

function renamed(condition: AnswerCondition, rename: (key: string) => string): AnswerCondition {
  const { field, all, any, none } = condition;
  const within = (parts: readonly AnswerCondition[] | undefined) => parts?.map((part) => renamed(part, rename));
  return { ...condition, field: field && rename(field), all: within(all), any: within(any), none: within(none) };
}

/** A field as it is asked about one item. It has another key, so it is told where its words are. The item's own text is never a template. */
export function copyFor(item: unknown, key: string, written: FieldDefinition, rename: (key: string) => string, wording: Wording): FieldDefinition {
  const field = withDefaults(written);
  const keyIfFound = (name: string) => (wording.find(`fields.${key}.${name}`) ? `fields.${key}.${name}` : undefined);
  const worded = (given: Option): Option => {
    const option = toOption(given);
    const [label, hint] = ['label', 'hint'].map((name) => keyIfFound(`options.${asText(option.value)}.${name}`));
    return { ...(label && { label }), ...(hint && { hint }), ...option, ...(option.options && { options: option.options.map(worded) }) };
  };
  const { dependent, options } = field;
  return {
    ...field,
    label: question({ key, field, wording }).text({ item }),
    name: wording.find(`fields.${key}.name`)?.text({ item }),
    hint: keyIfFound('hint') ?? field.hint,
    prefix: keyIfFound('prefix') ?? field.prefix,
    suffix: keyIfFound('suffix') ?? field.suffix,
    defaultMessages: `fields.${key}.validation`,
    options: options?.map(worded),
    dependent: typeof dependent === 'object' ? renamed(dependent, rename) : dependent && rename(dependent),
    prefill: undefined,
  };
}
