import { behaviour, recorder, serve } from '../support/service.ts';

export const text = { mixin: 'input-text', validate: 'required' };
export const optional = { mixin: 'input-text' };
export const ifYes = (field, target) => ({ target, condition: { field, value: 'yes' } });

/** Serves routes as a HOF service. */
export const serveHof = (routes, { files, ...options } = {}) => serve({ files: { 'hof.settings.json': {}, ...files }, routes, ...options });

/** Serves these steps and then a summary that sends the form. `sent` lists the answers of each sending. */
export async function serveForm(fields, steps, confirm = {}) {
  const { sent: everything, record } = recorder();
  const ending = { '/confirm': { behaviours: [record, 'complete'], next: '/done', ...confirm }, '/done': {} };
  const served = await serveHof([{ name: 'form', fields, steps: { ...steps, ...ending } }]);
  return { ...served, sent: () => everything.map(({ errors: _errors, ...answers }) => answers) };
}

/** Completes the step, and redirects to `target` whenever `when` holds. */
export const redirecting = (target, when = () => true) =>
  behaviour({
    successHandler(inherited, req, res, next) {
      if (!when(req)) return inherited(req, res, next);
      this.emit('complete', req, res);
      res.redirect(target);
    },
  });

/** Gives the step a `next` that its definition does not have. */
export const leadingTo = (next) =>
  behaviour({
    getValues(inherited, req, res, callback) {
      req.form.options.next = next;
      inherited(req, res, callback);
    },
  });

/** Replies with whatever `look` gives, as JSON. */
export const showing = (look) => behaviour({ getValues: (_inherited, req, res) => res.json(look(req) ?? null) });
