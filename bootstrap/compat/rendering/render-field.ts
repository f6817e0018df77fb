import type { FormRequest } from '../../../behaviours/core/types.ts';
import { dependency } from '../../../components/conditions.ts';
import { toList, type Answers, type Field } from '../../../components/field.ts';
import { typeOf } from '../../../components/types.ts';
import { renderField as renderWaymarkField } from '../../rendering/fields.ts';
import type { Page } from '../../rendering/page.ts';
import { callLambda, fieldsAt, type Place } from './mixins.ts';
import { fillOwnStrings } from './second-pass.ts';

/** Settings that HOF does not have, and that no one would write for it by chance. */
const WAYMARK_SETTINGS = [
  'inline', 'small', 'threshold', 'boxes', 'fieldset', 'describedBy', 'partOf', 'maxWords', 'optionsFrom',
  'labelAttributes', 'hintAttributes', 'formGroupAttributes', 'fieldsetAttributes', 'containerAttributes',
];

const isWaymarkOption = (option: unknown) => ['divider', 'options', 'behaviour'].some((name) => name in Object(option));

/** A HOF service may take up Waymark's types and settings, which HOF's mixins cannot draw. */
export const isWaymarkField = (field: Field | undefined): boolean =>
  Boolean(field) && (
    typeOf(field as Field) !== undefined
    || WAYMARK_SETTINGS.some((name) => field?.[name] !== undefined)
    || toList(field?.options).some(isWaymarkOption)
  );

function drawField(key: string, field: Field, place: Place, drawsAll: boolean): string {
  const { page } = place;
  if (field.disableRender) return '';
  if (field.html) {
    return page.layer.written.has(field.html) ? page.layer.views.inline(field.html).render(page.context(), page) : field.html;
  }
  // HOF's date component has `html` by now. A date without it needs Waymark's fieldset and legend.
  if (isWaymarkField(field) || field.mixin === 'input-date') return renderWaymarkField(key, page, { field, drawsAll });
  const html = callLambda(field.mixin || 'input-text', key, { page, scope: page.res.locals });
  if (html === undefined) throw new Error(`The field '${key}' has the mixin '${field.mixin}', and there is no such mixin`);
  return html;
}

/**
 * HOF draws a dependent field only where a view or a `child` asks for it. One that is nowhere on the page but has
 * an error would leave the user stuck, so it is drawn here once the rest of the page is known.
 */
function placeFor(keys: string[], place: Place): string {
  const { page } = place;
  const fields = fieldsAt(place);
  const errors = (page.res.locals.errors ?? {}) as Answers;
  const needed = keys.filter((key) => errors[key] || isWaymarkField(fields[key]));
  return needed.map((key) => page.later((html) => {
    const isDrawn = [key, `${key}-year`, `${key}-amount`].some((name) => new RegExp(`name=["']?${name.replace(/\W/g, '\\$&')}["'\\s>]`).test(html));
    return isDrawn ? '' : fillOwnStrings(drawField(key, fields[key] ?? {}, place, false), page.context(), page);
  })).join('');
}

/** For a view that draws no fields, as the summary does not. */
export const fieldsAtFault = (place: Place): string => placeFor(Object.keys(fieldsAt(place)), place);

const isLeftOut = (key: string, { req }: Page) => Boolean((req as Partial<FormRequest>).form?.options.fieldsConfig?.[key]);

/** `{{#renderField}}name{{/renderField}}`, or with no name the field in hand, within `{{#fields}}`. */
export function renderField(name: string, place: Place): string {
  const { page, scope } = place;
  const fields = fieldsAt(place);
  if (name) {
    const listed = [scope.fields, page.res.locals.fields].flatMap((list) => (Array.isArray(list) ? (list as Field[]) : []));
    const field = listed.find(({ key }) => key === name) ?? fields[name];
    if (field) return drawField(name, field, place, false);
    if (isLeftOut(name, page)) return '';
    throw new Error(`renderField cannot find the field '${name}' on this step`);
  }
  const { key } = scope;
  if (typeof key !== 'string') throw new Error('renderField needs the name of a field, unless it is inside {{#fields}}');
  const dependents = Object.keys(fields).filter((other) => fields[other]?.dependent && dependency(other, fields)?.fields.includes(key));
  return drawField(key, scope, place, true) + placeFor(dependents, place);
}
