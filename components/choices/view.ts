import { attributeList, flag, withImplied, type Attribute } from '../attributes.ts';
import { caption } from '../caption.ts';
import type { ViewContext } from '../component.ts';
import { asText, classNames, toList, type Option, type OptionDefinition } from '../field.ts';
import { optionId, optionLabel, toOption } from './options.ts';

const chosen = ({ key, values }: ViewContext) => new Set(toList(values[key]).map(asText));

const isHeading = (option: OptionDefinition) => option.value === undefined && option.options !== undefined;

const attributesOf = (option: OptionDefinition, disabled: boolean | undefined) =>
  withImplied(attributeList(option.attributes), { disabled: flag(disabled) });

interface Group {
  context: ViewContext;
  selected: Set<string>;
  /** What describes each control, where there is no fieldset to carry it. */
  describedBy: string;
}

/** `place` tells apart the headings, which have no value to make an id from. */
function item(written: Option, group: Group, place: string, inDisabled: boolean | undefined): object {
  const { context } = group;
  const { key, wording } = context;
  const option = toOption(written);
  if (option.divider) {
    return { divider: (option.divider === true ? wording.find('waymark.or') : wording.given(option.divider))?.text() ?? '' };
  }
  const value = asText(option.value);
  const heading = isHeading(option);
  const id = heading ? `${key}-heading${place}` : optionId(key, value);
  const optionHint = (wording.given(option.hint) ?? wording.find(`fields.${key}.options.${value}.hint`))?.html() ?? '';
  const disabled = inDisabled || option.disabled;
  return {
    divider: false,
    id,
    value,
    label: optionLabel(option, context).html(),
    optionHint,
    selected: group.selected.has(value),
    toggle: option.toggle ?? '',
    behaviour: option.behaviour ?? '',
    revealed: heading ? '' : context.reveal(value, option),
    optionDescribedBy: classNames(group.describedBy, optionHint && `${id}-item-hint`),
    optionAttributes: attributesOf(option, disabled),
    optionLabelClassName: classNames(option.labelClassName),
    optionLabelAttributes: attributeList(option.labelAttributes),
    optionHintClassName: classNames(option.hintClassName),
    optionHintAttributes: attributeList(option.hintAttributes),
    isHeading: heading,
    hasNested: Boolean(option.options?.length),
    nested: option.options?.map((child, index) => item(child, group, `${place}-${index + 1}`, disabled)) ?? false,
  };
}

export function groupView(context: ViewContext, kind: 'radios' | 'checkboxes') {
  const { field } = context;
  const common = caption(context, true);
  const group = { context, selected: chosen(context), describedBy: common.noFieldset && kind === 'checkboxes' ? common.describedBy : '' };
  const inline = field.inline && kind === 'radios';
  return Object.assign(common, {
    kind,
    warning: field.isWarning ? (context.wording.find(`fields.${context.key}.warning`)?.text() ?? '') : '',
    detail: context.wording.given(asText(field.detail) || undefined)?.html() ?? '',
    type: kind === 'radios' ? 'radio' : 'checkbox',
    className: classNames(inline && 'govuk-radios--inline', field.small && `govuk-${kind}--small`, common.className, common.containerClassName),
    options: (field.options ?? []).map((option, index) => item(option, group, `-${index + 1}`, field.disabled)),
  });
}

interface SelectOption {
  value: string;
  label: string;
  selected: boolean;
  optionAttributes: readonly Attribute[];
  startsGroup: { groupLabel: string } | false;
  endsGroup: boolean;
}

/** One flat list, with the ends of each optgroup marked. Optgroups cannot nest, so deeper options join the outermost. */
export function selectView(context: ViewContext) {
  const selected = chosen(context);
  const options: SelectOption[] = [];
  const add = (written: Option, inGroup: boolean, inDisabled?: boolean): void => {
    const option = toOption(written);
    if (option.divider) return;
    const value = asText(option.value);
    const label = optionLabel(option, context).text();
    const disabled = inDisabled || option.disabled;
    if (!isHeading(option)) {
      options.push({ value, label, selected: selected.has(value), optionAttributes: attributesOf(option, disabled), startsGroup: false, endsGroup: false });
    }
    if (!option.options) return;
    const start = options.length;
    for (const child of option.options) add(child, true, disabled);
    const [first, last] = [options[start], options.at(-1)];
    if (inGroup || !first || !last) return;
    first.startsGroup = { groupLabel: label };
    last.endsGroup = true;
  };
  for (const option of context.field.options ?? []) add(option, false);
  return Object.assign(caption(context), { options });
}
