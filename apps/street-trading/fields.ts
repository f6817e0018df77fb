import { components, type FieldDefinitions } from 'waymark-forms';

export default {
  'full-name': { validate: ['required', { type: 'maxlength', arguments: 100 }], autocomplete: 'name' },
  'date-of-birth': components.date('date-of-birth', {
    validate: ['required', 'date', { type: 'before', arguments: [17, 'years'] }],
    autocomplete: 'bday',
  }),
  goods: { mixin: 'radio-group', options: ['food', 'flowers', 'crafts', 'other'], validate: 'required' },
  'other-goods': {
    mixin: 'textarea',
    dependent: { field: 'goods', value: 'other' },
    validate: ['required', { type: 'maxlength', arguments: 200 }],
  },
  'food-registration': { validate: 'required', className: 'govuk-input--width-10' },
  pitch: { mixin: 'select', options: ['', 'market-square', 'station-road', 'riverside'], validate: 'required' },
  'trading-days': { mixin: 'checkbox-group', options: ['weekdays', 'saturday', 'sunday'], validate: 'required' },
  email: { type: 'email', validate: ['required', 'email'], autocomplete: 'email' },
  phone: { mixin: 'input-phone', className: 'govuk-input--width-20', validate: 'ukPhoneNumber', autocomplete: 'tel' },
} satisfies FieldDefinitions;
