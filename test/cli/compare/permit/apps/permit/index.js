const hof = require('hof');
const { listsCars, mayFail, notesChanges, removesCars, sends, takesFiles } = require('./behaviours');

module.exports = {
  name: 'permit',
  params: '/:action?',
  behaviours: [notesChanges],
  steps: {
    '/name': { fields: ['name', 'nickname'], next: '/home' },
    '/home': { fields: ['home'], next: '/town' },
    '/town': {
      fields: ['town', 'colour'],
      next: '/car',
      forks: [{ target: '/floor', condition: { field: 'home', value: 'flat' } }],
    },
    '/floor': { fields: ['floor'], next: '/car' },
    '/car': { fields: ['car'], behaviours: [listsCars], next: '/cars' },
    '/cars': { behaviours: [removesCars], next: '/proof' },
    '/proof': { behaviours: [takesFiles], next: '/confirm' },
    '/confirm': {
      behaviours: [hof.components.summary, sends, 'complete'],
      sections: { you: ['name', 'nickname', 'home', 'town', 'floor'] },
      next: '/confirmation',
    },
    '/confirmation': { behaviours: [mayFail], backLink: false },
  },
};
