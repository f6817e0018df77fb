import bootstrap, { behaviours } from 'waymark-forms';

const fields = ['text', 'colour', 'notes'];

bootstrap({
  appName: 'Register your things',
  routes: [{
    baseUrl: '/apply',
    fields: {
      text: { label: 'What is it called?', hint: 'Give its full name', validate: ['required', { type: 'maxlength', arguments: 100 }] },
      colour: { mixin: 'radio-group', legend: 'What colour is it?', options: ['amber', 'indigo', 'violet'].map((value) => ({ value, label: `It is ${value}` })), validate: 'required' },
      notes: { mixin: 'textarea', label: 'Describe it', validate: 'required' },
    },
    steps: {
      '/page-1': { fields, next: '/things' },
      '/things': { behaviours: behaviours.loop, loop: { subSteps: { thing: { fields } } }, next: '/confirm' },
      '/confirm': { behaviours: behaviours.summary },
    },
  }],
});
