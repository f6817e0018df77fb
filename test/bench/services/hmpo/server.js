// The wizard alone, with its CSRF and journey checks. It has no layout, translations, security headers, logs or encryption, all of which flatters it.
import cookieParser from 'cookie-parser';
// Express 4, since the wizard writes its routes in a way that 5 refuses.
import express from 'express';
import session from 'express-session';
import wizard from 'hmpo-form-wizard';
import { questionPage, summaryPage } from '../bare-page.js';
import { BASE, COLOURS, namesOf, numbersTo } from '../form.js';
import { sessionOptions, sessionStore } from '../session-store.js';

const pages = Number(process.env.PAGES);

class Bare extends wizard.Controller {
  render(req, res) {
    const { n } = req.form.options;
    const { values, 'csrf-token': token } = res.locals;
    res.send(n ? questionPage(n, values, token) : summaryPage(pages, values, token));
  }
}

const steps = {};
const fields = {};
for (const n of numbersTo(pages)) {
  const [text, colour, notes] = namesOf(n);
  steps[`/page-${n}`] = { n, entryPoint: n === 1, fields: [text, colour, notes], next: n < pages ? `page-${n + 1}` : 'confirm' };
  fields[text] = { validate: ['required', { type: 'maxlength', arguments: 100 }] };
  fields[colour] = { options: [...COLOURS], validate: ['required'] };
  fields[notes] = { validate: ['required'] };
}
steps['/confirm'] = {};

express()
  .set('trust proxy', 1)
  .use(cookieParser(), session(sessionOptions(await sessionStore())), express.urlencoded({ extended: false }))
  .use(BASE, wizard(steps, fields, { name: 'apply', controller: Bare, template: 'bare' }))
  .listen(process.env.PORT, process.env.HOST);
