// CASA's own layout, macros and translations. It logs nothing and leaves the session unencrypted, as by default.
import { join, resolve } from 'node:path';
import { configure, field, Plan, validators } from '@dwp/govuk-casa';
import express from 'express-5';
import { BASE, COLOURS, namesOf, numbersTo } from '../form.js';
import { sessionStore, TTL } from '../session-store.js';

const numbers = numbersTo(Number(process.env.PAGES));
const beforeRender = (work) => [{ hook: 'prerender', middleware: (req, res, next) => (work(req, res.locals), next()) }];

const questions = numbers.map((n) => {
  const [text, colour, notes] = namesOf(n);
  return {
    waypoint: `page-${n}`,
    view: 'question.njk',
    fields: [
      field(text).validators([validators.required.make(), validators.strlen.make({ max: 100 })]),
      field(colour).validators([validators.required.make(), validators.inArray.make({ source: COLOURS })]),
      field(notes).validators([validators.required.make()]),
    ],
    hooks: beforeRender((req, locals) => Object.assign(locals, { names: { text, colour, notes } })),
  };
});

// CASA leaves the summary to a service or a plugin.
const summary = {
  waypoint: 'confirm',
  view: 'summary.njk',
  fields: [],
  hooks: beforeRender(({ t, casa }, locals) => {
    locals.sections = questions.map(({ waypoint }, index) => {
      const answers = casa.journeyContext.getDataForPage(waypoint);
      const [text, colour, notes] = namesOf(index + 1);
      const row = (label, value) => ({ key: { text: label }, value: { text: value }, actions: { items: [{ href: `${waypoint}?edit`, text: 'Change', visuallyHiddenText: label }] } });
      return {
        heading: t(`pages:${waypoint}.header`),
        rows: [
          row(t(`fields:${text}.label`), answers[text]),
          row(t(`fields:${colour}.legend`), t(`fields:${colour}.options.${answers[colour]}.label`)),
          row(t(`fields:${notes}.label`), answers[notes]),
        ],
      };
    });
  }),
};

const pages = [...questions, summary];
const plan = new Plan();
plan.addSequence(...pages.map(({ waypoint }) => waypoint));

const { mount } = configure({
  views: [join(import.meta.dirname, 'views')],
  i18n: { dirs: [resolve('locales')], locales: ['en'] },
  session: { name: 'casa', secret: process.env.SESSION_SECRET, ttl: TTL, secure: true, store: await sessionStore() },
  pages,
  plan,
});

express().set('trust proxy', 1).use(BASE, mount(express())).listen(process.env.PORT, process.env.HOST);
