import { hasAttribute, withImplied } from '../attributes.ts';
import { caption } from '../caption.ts';
import type { ViewContext } from '../component.ts';
import { asText, classNames } from '../field.ts';
import { countOf } from './count.ts';

export function textareaView(context: ViewContext) {
  const { key, field, values } = context;
  const common = caption(context);
  const count = countOf(context);
  const value = asText(values[key]);
  return Object.assign(common, {
    value,
    // A browser drops the first line break after the opening tag.
    leadingBreak: /^[\r\n]/.test(value) ? '\n' : '',
    rows: hasAttribute(common.attributes, 'rows') ? false : (field.rows ?? 5),
    attributes: withImplied(common.attributes, { spellcheck: field.spellcheck, autocapitalize: field.autocapitalize, inputmode: field.inputmode }),
    maxlength: count?.unit === 'characters' && count.limit,
    maxword: count?.unit === 'words' && count.limit,
    info: count?.info ?? false,
    countClassName: classNames(field.countClassName),
    formGroupAttributes: count ? [...common.formGroupAttributes, ...count.attributes] : common.formGroupAttributes,
    describedBy: classNames(Boolean(count?.info) && `${key}-info`, common.describedBy),
  });
}
