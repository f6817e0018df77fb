import { caption } from '../caption.ts';
import type { Component } from '../component.ts';
import { asText, classNames } from '../field.ts';
import { postedText } from '../posted.ts';
import { limitOf } from '../validators/rules.ts';

export const textarea: Component = {
  template: 'partials/forms/textarea-group',
  // A browser counts a line break as one character but posts it as two.
  read: (key, _field, body) => postedText(key, body).replace(/\r\n?/g, '\n'),
  skipsFormatters: ['singlespaces'],
  view(context) {
    const { key, field, values, wording } = context;
    const common = caption(context);
    const maxword = limitOf(field, 'maxword', 'maxwords');
    const maxlength = maxword === undefined ? limitOf(field, 'maxlength') : undefined;
    const limit = maxword ?? maxlength;
    const info = limit && wording.find(maxword ? 'waymark.count.words' : 'waymark.count.characters')?.text({ limit });
    return {
      ...common,
      value: asText(values[key]),
      rows: common.attributes.some((item) => item.attribute === 'rows') ? false : 5,
      maxlength: maxlength ?? false,
      maxword: maxword ?? false,
      info: info ?? false,
      describedBy: classNames(Boolean(info) && `${key}-info`, common.describedBy),
    };
  },
};
