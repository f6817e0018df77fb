import { behaviours, defineRoute } from 'waymark-forms';
import { licenceFee } from './behaviours/licence-fee.ts';
import fields from './fields.ts';

export default defineRoute({
  name: 'street-trading',
  fields,
  // With no way to send it, the return link is printed.
  behaviours: [behaviours.saveAndReturn()],
  steps: {
    '/start': { next: '/name' },
    '/name': { fields: ['full-name'], next: '/date-of-birth' },
    '/date-of-birth': { fields: ['date-of-birth'], next: '/goods' },
    '/goods': {
      fields: ['goods', 'other-goods'],
      next: '/pitch',
      forks: [{ target: '/food-registration', condition: { field: 'goods', value: 'food' } }],
    },
    '/food-registration': { fields: ['food-registration'], next: '/pitch' },
    '/pitch': { fields: ['pitch'], next: '/trading-days' },
    '/trading-days': { fields: ['trading-days'], next: '/insurance' },
    '/insurance': { behaviours: behaviours.upload, fields: ['insurance'], next: '/contact' },
    '/contact': { fields: ['email', 'phone'], next: '/confirm' },
    '/confirm': {
      // With no outputs, the submission is printed.
      behaviours: [behaviours.summary, licenceFee, behaviours.submit({ reference: 'STL' })],
      sections: {
        applicant: ['full-name', 'date-of-birth', 'email', 'phone'],
        stall: ['goods', 'other-goods', 'food-registration', 'pitch', 'trading-days', 'insurance'],
      },
      next: '/confirmation',
    },
    '/confirmation': { clearSession: true },
  },
});
