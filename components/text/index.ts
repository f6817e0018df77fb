import { caption } from '../caption.ts';
import type { Component } from '../component.ts';
import { asText, classNames, toList } from '../field.ts';
import { readOne } from '../posted.ts';
import { limitOf } from '../validators/rules.ts';

interface Look {
  type?: string;
  inputmode?: string;
  className?: string;
}

export const textInput = (look: Look = {}): Component => ({
  template: 'partials/forms/input-text-group',
  read: readOne,
  view(context) {
    const { key, field, values } = context;
    const type = look.type ?? field.type ?? 'text';
    const base = type === 'file' ? 'govuk-file-upload' : 'govuk-input';
    const affix = (name: 'prefix' | 'suffix') => field.attributes?.find((item) => item[name])?.[name] ?? '';
    const own = toList(field.className).filter((name) => name !== base);
    return {
      ...caption(context),
      type,
      value: type === 'file' ? '' : asText(values[key]),
      className: classNames(base, look.className, own, context.error && `${base}--error`),
      inputmode: look.inputmode ?? '',
      maxlength: field.maxlengthAttribute === true && (limitOf(field, 'maxlength', 'exactlength') ?? false),
      prefix: affix('prefix'),
      suffix: affix('suffix'),
      isPrefixOrSuffix: Boolean(affix('prefix') || affix('suffix')),
    };
  },
});
