import { caption } from '../caption.ts';
import type { Component, FieldContext, ViewContext } from '../component.ts';
import { asText, toList, type Option } from '../field.ts';
import { readMany, readOne } from '../posted.ts';
import { answerLabel, choicesOf, optionId, optionLabel, toOption, valueOf } from './options.ts';

const chosen = ({ key, values }: ViewContext) => new Set(toList(values[key]).map(asText));

const summarise = (value: unknown, context: FieldContext) => toList(value).map((answer) => answerLabel(answer, context)).join('\n');

function item(written: Option, context: ViewContext, selected: Set<string>) {
  const { key, wording } = context;
  const option = toOption(written);
  if (option.divider) {
    return { divider: (option.divider === true ? wording.find('waymark.or') : wording.given(option.divider))?.text() ?? '' };
  }
  const value = asText(option.value);
  return {
    divider: false,
    id: optionId(key, value),
    value,
    label: optionLabel(option, context).html(),
    optionHint: (wording.given(option.hint) ?? wording.find(`fields.${key}.options.${value}.hint`))?.html() ?? '',
    selected: selected.has(value),
    behaviour: option.behaviour ?? '',
    revealed: context.reveal(value, option),
  };
}

const group = (kind: 'radios' | 'checkboxes', template: string, read: Component['read']): Component => ({
  template,
  read,
  skipsFormatters: 'all',
  messages: kind,
  summarise,
  errorTarget: (key, field) => optionId(key, valueOf(choicesOf(field)[0] ?? '')),
  view(context) {
    const selected = chosen(context);
    return {
      ...caption(context, true),
      kind,
      type: kind === 'radios' ? 'radio' : 'checkbox',
      options: (context.field.options ?? []).map((option) => item(option, context, selected)),
    };
  },
});

export const radios = group('radios', 'partials/forms/option-group', readOne);
export const checkboxes = group('checkboxes', 'partials/forms/checkbox-group', readMany);

export const select: Component = {
  template: 'partials/forms/select',
  read: readOne,
  skipsFormatters: 'all',
  messages: 'radios',
  summarise,
  view(context) {
    const selected = chosen(context);
    const options = choicesOf(context.field).map((option) => ({
      value: valueOf(option),
      label: optionLabel(toOption(option), context).text(),
      selected: selected.has(valueOf(option)),
    }));
    return { ...caption(context), options };
  },
};
