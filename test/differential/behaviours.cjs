// The kinds of behaviour that real HOF services have. Each is made from its target and its condition.

const holds = ({ field, value }, req) => req.sessionModel.get(field) === value;
const stepsOf = (req) => req.sessionModel.get('steps') ?? [];

module.exports = {
  redirectsOnceComplete: ({ target, when }) => (Base) => class extends Base {
    successHandler(req, res, next) {
      if (!holds(when, req)) return super.successHandler(req, res, next);
      this.emit('complete', req, res);
      res.redirect(req.baseUrl + target);
    }
  },

  redirectsInAChange: ({ target }) => (Base) => class extends Base {
    successHandler(req, res, next) {
      if (req.params.action !== 'edit') return super.successHandler(req, res, next);
      this.emit('complete', req, res);
      res.redirect(req.baseUrl + target);
    }
  },

  redirectsWithoutCompleting: ({ target, when }) => (Base) => class extends Base {
    saveValues(req, res, next) {
      super.saveValues(req, res, () => (holds(when, req) ? res.redirect(req.baseUrl + target) : next()));
    }
  },

  skipsItsPage: ({ when }) => (Base) => class extends Base {
    getValues(req, res, next) {
      if (req.method !== 'GET' || !holds(when, req)) return super.getValues(req, res, next);
      this.emit('complete', req, res);
      res.redirect(req.baseUrl + this.options.next);
    }
  },

  setsNextWhenConfigured: ({ target, when }) => (Base) => class extends Base {
    configure(req, res, next) {
      if (holds(when, req)) req.form.options.next = target;
      super.configure(req, res, next);
    }
  },

  setsNextWithValues: ({ target }) => (Base) => class extends Base {
    getValues(req, res, next) {
      req.form.options.next = target;
      super.getValues(req, res, next);
    }
  },

  addsAFork: ({ target, when }) => (Base) => class extends Base {
    configure(req, res, next) {
      req.form.options.forks ??= [];
      req.form.options.forks.push({ target, condition: when, continueOnEdit: true });
      super.configure(req, res, next);
    }
  },

  choosesNextStep: ({ target, when }) => (Base) => class extends Base {
    getNextStep(req, res) {
      return holds(when, req) ? req.baseUrl + target : super.getNextStep(req, res);
    }
  },

  changesWhatItRead: () => (Base) => class extends Base {
    getValues(req, res, next) {
      if (!req.sessionModel.get('list')) req.sessionModel.set('list', [{ name: 'kept' }]);
      req.sessionModel.get('list')[0].name = 'changed';
      req.sessionModel.toJSON().list.push('added');
      stepsOf(req).length = 0;
      super.getValues(req, res, next);
    }
  },

  addsToSteps: ({ target, when }) => (Base) => class extends Base {
    saveValues(req, res, next) {
      super.saveValues(req, res, () => {
        if (holds(when, req)) req.sessionModel.set('steps', [...stepsOf(req), target]);
        next();
      });
    }
  },

  takesFromSteps: ({ target }) => (Base) => class extends Base {
    saveValues(req, res, next) {
      req.sessionModel.set('steps', stepsOf(req).filter((path) => path !== target));
      super.saveValues(req, res, next);
    }
  },

  restoresADraft: ({ when }) => (Base) => class extends Base {
    successHandler(req, res, next) {
      if (!holds(when, req)) return super.successHandler(req, res, next);
      const pages = Object.keys(this.options.steps).slice(0, -2);
      const answers = pages.flatMap((path) => this.options.steps[path].fields).map((key) => [key, 'c']);
      req.sessionModel.set({ ...Object.fromEntries(answers), steps: pages });
      res.redirect(`${req.baseUrl}/confirm`);
    }
  },

  gathersItems: () => (Base) => class extends Base {
    successHandler(req, res, next) {
      req.sessionModel.set('items', [...(req.sessionModel.get('items') ?? []), req.form.values]);
      req.sessionModel.unset(Object.keys(req.form.values));
      super.successHandler(req, res, next);
    }
  },
};
