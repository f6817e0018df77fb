// HOF's template mixins: `{{#input-text}}name{{/input-text}}` and the rest.
import { peek } from '../../../behaviours/core/lazy-copy.ts';
import type { Locals } from '../../../behaviours/core/types.ts';
import { asText, type Answers, type Field, type Fields, type Reveal } from '../../../components/field.ts';
import { typeOf } from '../../../components/types.ts';
import { escapeHtml } from '../../../models/escape-html.ts';
import { renderField } from '../../rendering/fields.ts';
import { BUILT_INS } from '../../rendering/lambdas.ts';
import type { Page } from '../../rendering/page.ts';
import { BUILT_IN_VIEWS } from '../../rendering/views.ts';
import { boxView, checkboxView, groupView, optionViews, textareaView, type Box, type Drawn } from './field-views.ts';
import { siteViewsOf } from './layers.ts';
import { translated } from './translate.ts';

/** Where a mixin is called: the page, and the innermost section's data. */
export interface Place {
  page: Page;
  scope: Locals;
}

type Mixin = (key: string, place: Place) => string;

export function fieldsAt({ page, scope }: Place): Fields {
  const candidates: unknown[] = [scope.options, page.res.locals.options];
  const holder = candidates.find((options) => options && 'fields' in Object(options));
  return holder ? peek(peek(holder as { fields?: Fields }).fields ?? {}) : {};
}

function drawnAt(key: string, place: Place): Drawn {
  const { page, scope } = place;
  const { values = page.res.locals.values as Answers, errors = page.res.locals.errors as Answers } = scope;
  const fields = fieldsAt(place);
  const field = (Object.hasOwn(fields, key) && fields[key]) || {};
  return { page, key, field, values: (values ?? {}) as Answers, error: (errors as Answers | undefined)?.[key] };
}

/** Calls a lambda as a view would, so that one of the service's own works too. */
export function callLambda(name: string, text: string, { page, scope }: Place): string | undefined {
  const lambda: unknown = page.res.locals[name];
  const inner: unknown = typeof lambda === 'function' ? lambda.call(scope) : undefined;
  return typeof inner === 'function' ? asText(inner.call(scope, text)) : undefined;
}

/** The `html` of the field that an option toggles. */
function htmlOf(key: string, place: Place): string {
  const listed = (place.page.res.locals.fields as Field[] | undefined)?.find((field) => field.key === key);
  const field = fieldsAt(place)[key];
  const html = listed?.html ?? field?.html;
  if (html === undefined && field && typeOf(field)) return renderField(key, place.page, { field: { ...field, disableRender: false } });
  if (html === undefined) throw new Error(`An option's child is 'html', but the field '${key}' has no \`html\`. Make it with a component, such as date`);
  return html;
}

/** What `child` asks for: a partial, a mixin or `'html'` in a panel, or else a template that is written out. */
function childHtml(owner: Reveal, place: Place): string {
  const { child, toggle } = owner;
  if (!child || typeof child !== 'string') return '';
  const { page } = place;
  const { views } = page.layer;
  const renderMixin = () => () => {
    if (!toggle) return '';
    return child === 'html' ? htmlOf(toggle, place) : callLambda(child, toggle, place);
  };
  // One scope, so that the tags in a child's hint see the page's locals.
  const context = page.context({ ...page.res.locals, renderMixin, ...owner });
  if (/^partials\//i.test(child)) return page.renderPartial(child.replaceAll('/', '-'), context);
  if (child === 'html' || page.res.locals[child]) return page.renderPartial('partials-mixins-panel', context);
  // A string that was made during the request may hold a user's text.
  return page.layer.written.has(child) ? views.inline(child).render(context, page) : escapeHtml(child);
}

const withChild = <View extends Reveal>(view: View, place: Place) => ({ ...view, childHtml: childHtml(view, place) });

function renderChild(this: { childHtml?: string }) {
  return () => this.childHtml;
}

/** HOF looks for a service's own field templates in the project's views, and never in a route's. */
function draw(name: string, view: object, { page }: Place): string {
  const own = siteViewsOf(page).find(`partials/forms/${name}`);
  const template = own && !own.startsWith(BUILT_IN_VIEWS) ? own : `compat/forms/${name}`;
  // The page's locals are left out, or one named `hint` or `value` would show in every field.
  return page.renderPartial(template, [{ t: BUILT_INS.t, renderChild }, view]);
}

const box = (settings?: Box): Mixin => (key, place) =>
  draw('input-text-group', withChild(boxView(drawnAt(key, place), settings), place), place);

const checkbox = (settings?: object): Mixin => (key, place) =>
  draw('checkbox', withChild(checkboxView(drawnAt(key, place), settings), place), place);

const group = (template: string, type: 'radio' | 'checkbox'): Mixin => (key, place) => {
  const view = groupView(drawnAt(key, place), type);
  return draw(template, { ...view, options: view.options.map((option) => withChild(option, place)) }, place);
};

function selectView(drawn: Drawn, settings?: Box, wordsKey?: string) {
  const options = optionViews(drawn, undefined, wordsKey).map((option) => ({ ...option, label: option.labelText }));
  return { ...boxView(drawn, settings), key: drawn.key, options };
}

/** The settings of a field that has several controls. */
interface Whole {
  inexact?: boolean;
  autocomplete?: string | Record<string, string>;
  formGroup?: { className?: string };
  controlsClass?: Record<string, string>;
}

function autocompleteOf({ autocomplete }: Whole, part: string): string | undefined {
  if (typeof autocomplete !== 'string') return autocomplete?.[part];
  return autocomplete === 'off' ? 'off' : `${autocomplete}-${part}`;
}

const DATE_BOXES = {
  day: { min: 1, max: 31, maxlength: 2 },
  month: { min: 1, max: 12, maxlength: 2 },
  year: { maxlength: 4 },
};

/** The boxes alone. The date component puts the fieldset round them. */
const dateBoxes: Mixin = (key, place) => {
  const { field, page } = drawnAt(key, place);
  const whole = field as Whole;
  const hasHint = Boolean(translated(page, `fields.${key}.hint`));
  const boxes = Object.entries(DATE_BOXES).filter(([part]) => part !== 'day' || whole.inexact !== true);
  return boxes.map(([part, limits]) => {
    const drawn = drawnAt(`${key}-${part}`, place);
    const label = drawn.field.label ?? (translated(page, `fields.${drawn.key}.label`) ? undefined : `waymark.date.${part}`);
    const view = boxView({ ...drawn, field: { ...drawn.field, label } }, {
      ...limits,
      date: true,
      inputmode: 'numeric',
      hintId: `${key}-hint`,
      autocomplete: autocompleteOf(whole, part),
      formGroupClassName: whole.formGroup?.className,
      className: whole.controlsClass?.[part] ?? `govuk-date-input__input govuk-input--width-${limits.maxlength}`,
    });
    return draw('input-text-date', { ...withChild(view, place), describedBy: hasHint && view.hintId }, place);
  }).join('\n');
};

const amountAndUnit: Mixin = (key, place) => {
  const whole = drawnAt(key, place).field as Whole;
  const amount = boxView(drawnAt(`${key}-amount`, place), {
    amountWithUnitSelect: true,
    autocomplete: whole.autocomplete ? autocompleteOf(whole, 'amount') : 'off',
    formGroupClassName: whole.formGroup?.className,
    className: whole.controlsClass?.amount ?? 'govuk-input--width-3',
  });
  const unit = selectView(drawnAt(`${key}-unit`, place), undefined, key);
  return `${draw('grouped-inputs-text', withChild(amount, place), place)}\n${draw('grouped-inputs-select', unit, place)}`;
};

/** Its text is the button's name under `buttons`, and then an id if it has one. */
const submit: Mixin = (text, place) => {
  const { page } = place;
  const [name, id] = text.split(/\s+/);
  const value = translated(page, `buttons.${name || 'next'}`, 'buttons.continue')?.html().replaceAll('"', '&quot;');
  return draw('input-submit', { value, id, secondaryButtons: page.res.locals.secondaryButtons as unknown }, place);
};

export const MIXINS: Record<string, Mixin> = {
  'input-text': box(),
  'input-text-compound': box({ compound: true }),
  'input-text-code': box({ className: 'input-code' }),
  'input-number': box({ pattern: '[0-9]*' }),
  'input-phone': box({ maxlength: 18, className: 'govuk-input' }),
  'input-file': box({ type: 'file' }),
  textarea: (key, place) => draw('textarea-group', withChild(textareaView(drawnAt(key, place)), place), place),
  'radio-group': group('option-group', 'radio'),
  'checkbox-group': group('checkbox-group', 'checkbox'),
  select: (key, place) => draw('select', selectView(drawnAt(key, place)), place),
  checkbox: checkbox(),
  'checkbox-compound': checkbox({ compound: true }),
  'checkbox-required': checkbox({ required: true }),
  'input-date': dateBoxes,
  'input-amount-with-unit-select': amountAndUnit,
  'input-submit': submit,
};
