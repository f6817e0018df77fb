// A route that saves a draft after each page, and has a field that two steps ask for.
const hof = require('hof');
const has = require('../../faults');

const DRAFTS = 'https://data.test/drafts';
const answersOf = (req) => {
  const { holder, phone, contact, street } = req.sessionModel.toJSON();
  return { holder, phone, contact, street };
};
const post = (url, data) => fetch(url, { method: 'POST', body: JSON.stringify(data) });

const savesDraft = (Base) => class extends Base {
  saveValues(req, res, next) {
    super.saveValues(req, res, () => post(DRAFTS, { id: 1, session: answersOf(req) }).then(() => next(), next));
  }
};

const resumesDraft = (Base) => class extends Base {
  async getValues(req, res, next) {
    const [draft] = await (await fetch(DRAFTS)).json();
    res.locals.hasDraft = Boolean(draft);
    if (!draft || !req.query.resume) return super.getValues(req, res, next);
    req.sessionModel.set({ ...draft.session, ...(has('draft') && { holder: '' }), steps: ['/start'] });
    return res.redirect('/renew/holder');
  }
};

const sends = (Base) => class extends Base {
  saveValues(req, res, next) {
    post('https://cases.test/updatecase', answersOf(req)).then(() => next(), next);
  }
};

module.exports = {
  name: 'renewal',
  baseUrl: '/renew',
  steps: {
    '/start': { behaviours: [resumesDraft], next: '/holder' },
    '/holder': { fields: ['holder', 'phone'], behaviours: [savesDraft], next: '/contact' },
    '/contact': {
      fields: ['contact'],
      next: '/street',
      forks: [{ target: '/phone', condition: { field: 'contact', value: 'call' } }],
    },
    '/street': { fields: ['street'], next: '/confirm' },
    '/phone': { fields: ['phone'], next: '/confirm' },
    '/confirm': {
      behaviours: [hof.components.summary, sends],
      sections: { you: ['holder', 'phone', 'contact', 'street'] },
      next: '/confirmation',
    },
    '/confirmation': { backLink: false },
  },
};
