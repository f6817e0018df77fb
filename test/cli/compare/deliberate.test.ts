import { join } from 'node:path';
import { expect, test } from 'vitest';
import { DELIBERATE, deliberateName } from '../../../bootstrap/cli/compare/deliberate.ts';
import { History } from '../../../bootstrap/cli/compare/history.ts';
import { Project } from '../../../bootstrap/cli/compare/project.ts';
import { Words } from '../../../bootstrap/cli/compare/words.ts';
import { parseHtml } from '../../../bootstrap/cli/html/element.ts';
import { outlineOf } from '../../../bootstrap/cli/outline/index.ts';
import { project } from '../../support/service.ts';
import { fork, radios, text } from '../helpers.ts';

const change = (aspect, hof, waymark, region = 'page') => ({ aspect, region, hof, waymark });
const at = (path, status = 200, ours = status) => ({
  pages: {
    hof: { url: new URL(path, 'http://site'), status },
    waymark: { url: new URL(path, 'http://site'), status: ours, document: parseHtml('') },
  },
});
function withErrors(...messages) {
  const [hof, waymark] = messages.map((message) => ({
    ...at('/town').pages.hof,
    document: parseHtml(`<p class="govuk-error-message">${message}`),
  }));
  return { pages: { hof, waymark } };
}
const row = (label, value, path) =>
  `<div class="govuk-summary-list__row"><dt>${label}</dt><dd>${value}</dd><dd><a href="${path}/edit">Change</a></dd></div>`;
const summary = at('/confirm');
summary.pages.hof.document = parseHtml(row('Which floor?', 'Ninth', '/floor') + row('Town', 'Bala', '/town'));
summary.pages.waymark.document = summary.pages.hof.document;
const others = { names: ['town', 'floor-is-shared'], words: ['Bala'] };
const withheld = { steps: ['/floor'], names: ['floor'], words: ['Which floor?', 'Ninth'], rows: ['Yes'], others };
const shared = withheld;
const isRepeatConfirmed = true;
const OWN = 'Your permit will be cancelled';

/** For each deliberate difference, a case of it, and then faults that look like it. */
const CASES = {
  furniture: [
    [change('text', ['Some stock words'], ['Other words'], 'timeout warning')],
    [change('text', [OWN], ['Other words'], 'timeout warning')],
    [change('link', ['"Permits" to /start'], ['"Permits" to /'], 'header')],
    [change('link', ['"Contact" to /contact'], [], 'footer')],
  ],
  'stock-page': [
    [change('text', ['No such page'], ['Page not found']), at('/nowhere', 404)],
    [change('text', ['No such page'], ['Page not found']), at('/name')],
    [change('text', [OWN], ['Page not found']), at('/nowhere', 404)],
    [change('text', ['Oh dear'], ['TypeError at line 12 of secret.js']), at('/name', 500)],
    [change('status', ['404'], ['500']), at('/nowhere', 404, 500)],
  ],
  'default-words': [
    [change('control', ['button "Confirm submission"'], ['button "Accept and send"'])],
    [change('control', ['button "Pay now"'], ['button "Accept and send"'])],
    [change('control', ['button "Confirm submission"'], ['button "Continue"'])],
  ],
  'translation-key': [
    [change('error', ['Error: fields.town.required'], ['Error: Enter a town'])],
    [change('error', ['Error: Enter a town'], ['Error: fields.town.required'])],
    [change('link', ['"fields.town.label" to /town'], ['"Town" to /name'])],
    [change('text', ['pages.town.header'], [])],
  ],
  'missing-message': [
    [change('error', ['Error:'], ['Error: Too long']), withErrors('Error:', 'Error: Too long')],
    [
      change('error', ['Error: Enter a town'], ['Error: Too long']),
      withErrors('Error: Enter a town', 'Error: Too long'),
    ],
    [change('error', [], ['Error: Enter a town']), withErrors('Error:', 'Error: Too long')],
  ],
  'unanswered-question': [
    [change('path', ['/confirm'], ['/floor/edit']), { asksUnanswered: true }],
    [change('path', ['/confirm'], ['/floor/edit']), { asksUnanswered: false }],
  ],
  'withheld-answers': [
    [change('text', ['Which floor?', 'Ninth', 'Change'], []), { withheld, ...summary }],
    [change('text', ['Which floor?', 'Ninth', 'Change'], []), summary],
    [change('text', ['Which floor?', 'Ninth', 'Change', 'Town', 'Bala'], []), { withheld, ...summary }],
    [change('text', ['Ninth'], ['Tenth']), { withheld, ...summary }],
    [change('call', ['body.floor: "Ninth"'], ['body.floor: "Tenth"']), { withheld }],
    [change('call', ['body.floor: "Ninth"', 'body.town: "Bala"'], []), { withheld }],
    [change('call', ['body.floor: "Ninth"', 'body.pets: "no"'], []), { withheld }],
    [change('call', ['body.floor-is-shared: "no"'], []), { withheld }],
    [change('call', ['body.template (HTML): Yes'], []), { withheld }],
  ],
  'shared-field': [
    [change('call', [], ['body.floor: "Ninth"']), { shared }],
    [change('call', [], ['body.town: "Bala"']), { shared }],
    [change('call', ['body.floor: "Ninth"'], []), { shared }],
    [change('call', [], ['body.floor: "Ninth"'])],
    [change('text', [], ['Town', 'Bala', 'Change']), { shared, ...summary }],
    [change('control', ['text floor="Tenth"'], ['text floor="Ninth"']), { shared }],
    [change('control', ['text town=""'], ['text town="Bala"']), { shared }],
  ],
  'sent-once': [
    [change('call', ['POST https://cases.test/ (one more time)'], []), { isRepeatConfirmed }],
    [change('call', [], ['POST https://cases.test/ (one more time)']), { isRepeatConfirmed }],
    [change('call', ['POST https://cases.test/ (one more time)'], [])],
    [change('call', ['POST https://cases.test/'], []), { isRepeatConfirmed }],
    [change('path', ['/done'], ['/name']), { isRepeatConfirmed: false }],
  ],
  'failed-save': [
    [change('path', ['/done'], ['/confirm']), { ...at('/done', 200, 500), hasFailedCall: true }],
    [change('path', ['/done'], ['/confirm']), at('/done', 200, 500)],
    [change('path', ['/done'], ['/name']), { ...at('/done'), hasFailedCall: true }],
  ],
};

test.each(DELIBERATE.map(({ name }) => name))('%s is recognised, and no fault that looks like it is', (name) => {
  const ownWords = new Words([join(project({ 'apps/pages.json': { warning: OWN } }), 'apps')]);
  const [real, ...faults] = CASES[name].map(([seen, circumstances]) =>
    deliberateName(seen, { ownWords, ...circumstances }),
  );
  expect([real, faults]).toEqual([name, faults.map(() => undefined)]);
});

test.each([
  ['a later page', '/town', ['floor']],
  ["the answer's own page", '/home', undefined],
])('answers count as withheld only if a change turns a later fork: here it is on %s', (_, forkAt, names) => {
  const root = project();
  const steps = {
    '/home': { fields: ['home'], next: '/town' },
    '/town': { fields: ['town'], next: '/done' },
    '/floor': { fields: ['floor'], next: '/done' },
    '/done': {},
  };
  steps[forkAt].forks = [fork('/floor', 'home', 'Flat')];
  const fields = { home: radios('House', 'Flat'), town: text(), floor: text() };
  const history = new History(new Project(outlineOf({ root, routes: [{ fields, steps }] }), root));
  const given = [
    ['/home', 'home', 'Flat'],
    ['/town', 'town', 'Bala'],
    ['/floor', 'floor', 'Ninth'],
    ['/home/edit', 'home', 'House'],
  ];
  for (const [index, [page, name, answer]] of given.entries()) {
    history.note(
      { page, questions: [{ name, kind: name === 'home' ? 'one' : 'text', wording: '' }] },
      new Map([[name, answer]]),
      index + 1,
    );
  }
  expect([history.at(3).withheld, history.at(4).withheld?.names]).toEqual([undefined, names]);
  // A question that no fork leads to is never one that Waymark had to ask.
  expect(['/floor', '/town'].map((page) => history.isOffPath(page))).toEqual([true, false]);
});

test("a mixin's key in a view is not one of the service's words", () => {
  const view = '<p>Send it now</p>{{#input-submit}}confirm-submission{{/input-submit}}';
  const words = new Words([join(project({ 'apps/confirm.html': view }), 'apps')]);
  expect(['Send it now', 'Confirm submission'].map((line) => words.wrote(line))).toEqual([true, false]);
});

test("hof's default timeout text is furniture even if the service has a copy of it", () => {
  const stock = 'If that happens, your progress will not be saved.';
  const own = `${stock} Ring us.`;
  const ownWords = new Words([join(project({ 'apps/pages.json': { timeout: { stock, own } } }), 'apps')]);
  const nameOf = (line) => deliberateName(change('text', [line], ['Other words'], 'timeout warning'), { ownWords });
  expect([stock, own].map(nameOf)).toEqual(['furniture', undefined]);
});

test.each([
  ['known-problems', 'stock-page'],
  ['non-accessible-p1', undefined],
])("a default page's sentence that the service has under the key %s is marked as %s", (key, name) => {
  const sentence = 'The parts that follow cannot be used with a keyboard alone.';
  const words = new Words([project({ 'translations/src/en/accessibility.json': { [key]: sentence } })]);
  const reworded = change('text', [sentence], ['This section lists the problems that we know of.']);
  expect(deliberateName(reworded, { ...at('/accessibility'), ownWords: words })).toBe(name);
});
