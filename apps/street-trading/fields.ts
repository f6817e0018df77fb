import { components, defineFields } from 'waymark-forms';

// A type and a name give each field its checks and its error messages.
export default defineFields({
  'full-name': { type: 'name', name: 'your full name', maxLength: 100 },
  'date-of-birth': { type: 'date', name: 'your date of birth', max: '17 years ago', autocomplete: 'bday' },
  goods: { type: 'radios', name: 'what you will sell', options: ['food', 'flowers', 'crafts', { value: 'other', toggle: 'other-goods' }] },
  'other-goods': { type: 'textarea', name: 'what you will sell', maxLength: 200 },
  'food-registration': { type: 'text', name: 'your food business registration number', width: 10 },
  pitch: { type: 'select', name: 'where you want to trade', options: ['market-square', 'station-road', 'riverside'] },
  'trading-days': { type: 'checkboxes', name: 'when you want to trade', options: ['weekdays', 'saturday', 'sunday'] },
  insurance: components.file('insurance', { name: 'your insurance certificate', accept: ['pdf', 'jpg', 'png'], max: 3, maxSize: '10MB' }),
  email: { type: 'email', name: 'your email address' },
  phone: { type: 'ukPhone', name: 'your phone number', optional: true },
});
