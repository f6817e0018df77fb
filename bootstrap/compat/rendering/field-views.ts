// What HOF gives each field's template. A service's own `partials/forms/…` reads the same names.
import { attributeList, withImplied } from '../../../components/attributes.ts';
import { humanise } from '../../../components/caption.ts';
import type { Phrase } from '../../../components/component.ts';
import { asText, classNames, toList, type Answers, type Field, type Option } from '../../../components/field.ts';
import { countOf } from '../../../components/textarea/count.ts';
import type { Page } from '../../rendering/page.ts';
import { unfilledHtml } from './second-pass.ts';
import { translated, unfilled, wordsOrKey } from './translate.ts';

/** One field of the page that is being drawn. */
export interface Drawn {
  page: Page;
  key: string;
  field: Field;
  values: Answers;
  error: unknown;
}

/** What a mixin sets for its box, over the field's own settings. */
export interface Box {
  type?: string;
  className?: string;
  formGroupClassName?: string;
  autocomplete?: string;
  hintId?: string;
  pattern?: string;
  inputmode?: string;
  min?: number;
  max?: number;
  maxlength?: number;
  compound?: boolean;
  date?: boolean;
  amountWithUnitSelect?: boolean;
}

function limitOf({ validate }: Field, type: string): number | undefined {
  const rules = toList(validate) as readonly { type?: string; arguments?: number | number[] }[];
  return toList(rules.find((rule) => rule?.type === type)?.arguments)[0];
}

/** HOF shows the key of a missing label, which tells a user nothing. Any other words for the question come first. */
function question({ page, key, field }: Drawn, first: Phrase | undefined): Phrase {
  return first
    ?? page.find(`fields.${key}.label`, `fields.${key}.legend`)
    ?? wordsOrKey(page, field.label)
    ?? wordsOrKey(page, field.legend)
    ?? page.plain(humanise(key));
}

const labelOf = (drawn: Drawn) => question(drawn, wordsOrKey(drawn.page, drawn.field.label) ?? translated(drawn.page, `fields.${drawn.key}.label`));

function common({ page, key, field, error }: Drawn) {
  // Unlike a label, a hint must be a translation key.
  const words = unfilled(page, field.hint || `fields.${key}.hint`);
  const hint = words === undefined ? null : unfilledHtml(words, page);
  const hasMessage = Boolean((error as { message?: string } | undefined)?.message);
  return {
    hint,
    error,
    errorId: `${key}-error`,
    errorPrefix: page.find('errorlist.prefix')?.text().trim(),
    describedBy: classNames(hint !== null && `${key}-hint`, hasMessage && `${key}-error`),
    isPageHeading: field.isPageHeading,
  };
}

export function boxView(drawn: Drawn, box: Box = {}) {
  const { key, field, values } = drawn;
  const shared = common(drawn);
  const isPart = Boolean(box.date || box.amountWithUnitSelect);
  const className = box.className || classNames(field.className);
  const maxlength = limitOf(field, 'maxlength') || limitOf(field, 'exactlength') || box.maxlength;
  const maxword = limitOf(field, 'maxword');
  const autocomplete = field.autocomplete || box.autocomplete;
  const attributes = toList(field.attributes);
  const ownAttributes = attributeList(attributes);
  const { min, max, pattern, inputmode } = box;
  const limit = isPart || field.maxlengthAttribute === true ? maxlength : undefined;
  return {
    ...box,
    ...shared,
    id: key,
    type: box.type ?? field.type ?? 'text',
    value: values[key],
    label: labelOf(drawn).html(),
    className,
    boxClassName: isPart ? classNames('govuk-input', className) : className || 'govuk-input',
    labelClassName: classNames('govuk-label', field.labelClassName),
    formGroupClassName: classNames(field.formGroupClassName) || box.formGroupClassName || 'govuk-form-group',
    amountWithUnitSelectItemClassName: 'grouped-inputs__item',
    hintId: box.hintId ?? (shared.hint ? `${key}-hint` : ''),
    required: field.required ?? toList(field.validate).includes('required'),
    maxlengthAttribute: field.maxlengthAttribute === true,
    maxlength,
    maxword,
    isMaxlengthOrMaxword: maxlength || maxword,
    autocomplete,
    attributes,
    ownAttributes,
    boxAttributes: withImplied(ownAttributes, { min, max, maxlength: limit, pattern, inputmode, autocomplete }),
    // HOF wraps a box that has any attributes at all.
    isPrefixOrSuffix: attributes.length > 0,
    child: field.child,
  };
}

export function textareaView(drawn: Drawn) {
  const { page, key } = drawn;
  const view = boxView(drawn);
  const { maxlength, maxword } = view;
  const limit = maxword || maxlength;
  const count = limit ? countOf({ key, field: maxword ? { maxWords: maxword } : { maxLength: maxlength }, wording: page }) : undefined;
  const remaining = count && page.translate(`waymark.count.${count.unit}-under-limit`, { count: Number(limit) });
  return {
    ...view,
    // A browser drops the first line break after the opening tag.
    leadingBreak: /^[\r\n]/.test(asText(view.value)) ? '\n' : '',
    countMessage: remaining,
    countAttributes: withImplied(count?.attributes ?? [], { 'data-maxlength': maxlength, 'data-maxwords': maxword }),
    describedBy: classNames(view.describedBy, count && `${key}-info`),
  };
}

function optionView(written: Option, { page, key, values }: Drawn, type: string | undefined, wordsKey: string) {
  const option = typeof written === 'object' ? written : { value: written };
  const value = asText(option.value);
  const path = `fields.${wordsKey}.options.${value}`;
  const label = wordsOrKey(page, option.label)
    ?? translated(page, `${path}.label`)
    ?? page.find(`${path}.label`)
    ?? page.plain(value);
  const hintKey = option.hint || `${path}.hint`;
  const hint = 'useHintText' in option && option.useHintText ? hintKey : unfilled(page, hintKey);
  return {
    value,
    type,
    label: label.html(),
    labelText: label.text(),
    optionHint: hint ?? '',
    selected: option.value !== undefined && toList(values[key]).some((answer) => asText(answer) === value),
    radioOption: type === 'radio',
    toggle: option.toggle,
    child: option.child,
  };
}

/** The options of a part, such as a unit, take their words from the whole field, which `wordsKey` names. */
export const optionViews = (drawn: Drawn, type?: string, wordsKey = drawn.key) =>
  Object.values<Option>(drawn.field.options ?? []).map((option) => optionView(option ?? '', drawn, type, wordsKey));

export function groupView(drawn: Drawn, type: 'radio' | 'checkbox') {
  const { page, key, field } = drawn;
  const { value, className } = typeof field.legend === 'object' ? (field.legend ?? {}) : {};
  const written = value === '' ? page.plain('') : wordsOrKey(page, value);
  return {
    ...common(drawn),
    key,
    kind: type === 'radio' ? 'radios' : 'checkboxes',
    role: type === 'radio' ? 'radiogroup' : 'group',
    legend: question(drawn, written ?? translated(page, `fields.${key}.legend`)).text(),
    legendClassName: classNames(className),
    className: classNames(field.className),
    isWarning: field.isWarning,
    warning: translated(page, `fields.${key}.warning`)?.text(),
    detail: unfilledHtml(asText(field.detail), page),
    options: optionViews(drawn, type),
  };
}

export function checkboxView(drawn: Drawn, { required = false, compound = false } = {}) {
  const { key, field, values, error } = drawn;
  return {
    ...common(drawn),
    key,
    required,
    compound,
    invalid: Boolean(error) && required,
    label: labelOf(drawn).html(),
    selected: String(values[key]) === 'true',
    className: classNames(field.className) || 'govuk-label govuk-checkboxes__label',
    toggle: field.toggle,
    child: field.child,
  };
}
