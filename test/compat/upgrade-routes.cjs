const text = { mixin: 'input-text', validate: 'required' };
const yesNo = { mixin: 'radio-group', options: ['yes', 'no'], validate: 'required' };
const ifYes = (field, target) => [{ target, condition: { field, value: 'yes' } }];

// The routes of the HOF service whose session is in test/bootstrap/stored/0.3.0-hof-session.json.
module.exports = [
  {
    name: 'pets',
    fields: { moved: yesNo, old: text, recent: yesNo, proof: text, name: text },
    steps: {
      '/moved': { fields: ['moved'], next: '/old', forks: ifYes('moved', '/recent') },
      '/old': { fields: ['old'], next: '/name' },
      '/recent': { fields: ['recent'], next: '/name', forks: ifYes('recent', '/proof') },
      '/proof': { fields: ['proof'], next: '/name' },
      '/name': { fields: ['name'], next: '/confirm' },
      '/confirm': {},
    },
  },
  { name: 'pets', baseUrl: '/more', fields: { vet: text }, steps: { '/vet': { fields: ['vet'], next: '/end' }, '/end': {} } },
];
