import { attributeList, hasAttribute, withImplied } from '../attributes.ts';
import { caption } from '../caption.ts';
import type { ViewContext } from '../component.ts';
import { asText, classNames, toList } from '../field.ts';
import type { Look } from '../look.ts';
import { limitOf } from '../validators/rules.ts';

/** How a kind of field draws its box. But for `type`, a field's own settings win. */
export interface BoxLook extends Pick<Look, 'prefix' | 'suffix' | 'width' | 'inputmode' | 'spellcheck' | 'autocapitalize'> {
  type?: string;
  className?: string;
  autocomplete?: string;
}

const SETS_WIDTH = /govuk-(input--|!-)width-/;

function affix(name: 'prefix' | 'suffix', { key, field, wording }: ViewContext, look: BoxLook): string {
  const listed = field.attributes?.find((item) => item[name])?.[name];
  return listed ?? (wording.given(field[name]) ?? wording.find(`fields.${key}.${name}`) ?? wording.given(look[name]))?.text() ?? '';
}

export function textView(context: ViewContext, look: BoxLook) {
  const { key, field, values } = context;
  const common = caption(context);
  const type = look.type ?? field.type ?? 'text';
  const base = type === 'file' ? 'govuk-file-upload' : 'govuk-input';
  const own = classNames(toList(field.className).filter((name) => name !== base));
  const width = field.width ?? look.width;
  const prefix = affix('prefix', context, look);
  const suffix = affix('suffix', context, look);
  const unlessWritten = (name: string, value = '') => (hasAttribute(common.attributes, name) ? '' : value);
  return Object.assign(common, {
    type,
    value: type === 'file' ? '' : asText(values[key]),
    className: classNames(base, look.className, Boolean(width) && !SETS_WIDTH.test(own) && `govuk-input--width-${width}`, own, context.error && `${base}--error`),
    inputmode: unlessWritten('inputmode', field.inputmode ?? look.inputmode),
    autocomplete: unlessWritten('autocomplete', field.autocomplete === undefined ? look.autocomplete : common.autocomplete),
    maxlength: field.maxlengthAttribute === true && (limitOf(field, 'maxlength', 'exactlength') ?? field.maxLength ?? false),
    attributes: withImplied(common.attributes, {
      spellcheck: field.spellcheck ?? look.spellcheck,
      autocapitalize: field.autocapitalize ?? look.autocapitalize,
      pattern: field.pattern,
    }),
    prefix,
    prefixClassName: classNames(field.prefixClassName),
    prefixAttributes: attributeList(field.prefixAttributes),
    suffix,
    suffixClassName: classNames(field.suffixClassName),
    suffixAttributes: attributeList(field.suffixAttributes),
    isPrefixOrSuffix: Boolean(prefix || suffix),
  });
}
