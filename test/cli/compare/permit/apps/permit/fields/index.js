const has = require('../../../faults');

const text = (...validate) => ({ mixin: 'input-text', validate });
const radios = (...options) => ({ mixin: 'radio-group', options, validate: 'required' });

module.exports = {
  name: text('required'),
  nickname: text(),
  home: radios('house', 'flat'),
  town: text(has('message') ? function given(value) { return value !== ''; } : 'required'),
  floor: text('required'),
  colour: {
    mixin: 'select',
    options: ['red', 'green', 'blue', 'grey', 'black'].map((label) => ({
      label,
      value: has('option') && label === 'black' ? 'Black' : label,
    })),
  },
  car: text('required'),
};
