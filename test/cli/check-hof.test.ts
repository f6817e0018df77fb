import { describe, expect, test } from 'vitest';
import bootstrap from 'waymark-forms';
import { checkProject } from '../../bootstrap/cli/check/findings.ts';
import { scriptsIn } from '../../bootstrap/cli/check/source-files.ts';
import { project, serve } from '../support/service.ts';

const page = (content) => `{{<partials-page}}{{$page-content}}${content}{{/page-content}}{{/partials-page}}`;
const BUTTON = '{{#input-submit}}continue{{/input-submit}}';
const size = { mixin: 'radio-group', options: ['big', 'small'], legend: { value: 'Which size?' } };
const unlabelled = { mixin: 'input-text' };

/** Checks a HOF service whose first step is `first`, and whose last is `/end`. */
function check({ first, steps, files, fields, pages, others = [], uses = [] }) {
  const root = project({ 'hof.settings.json': {}, ...files });
  const route = { name: 'a', fields, pages, steps: { '/first': { next: '/end', ...first }, ...steps, '/end': {} } };
  const { problems } = checkProject({ options: { root, routes: [route, ...others] }, uses, locals: {} }, scriptsIn(root));
  return problems.map(({ severity, kind, where, message }) => `${severity} ${kind} ${where}: ${message}`);
}

const withView = (content, more) => ({ 'apps/a/views/first.html': page(content), ...more });
const LOST = { '/late-notice': { next: '/end' } };
const forkOn = (field, value) => ({ forks: [{ target: '/end', condition: { field, value } }] });
const askedLater = (value, more) => ({
  first: { next: '/size', ...forkOn('size', value) },
  steps: { '/size': { fields: ['size'], next: '/end' } },
  fields: { size },
  ...more,
});
const RESTORES = { 'apps/a/behaviours/resume.js': 'exports.resume = (req, draft) => req.sessionModel.set(draft.answers);' };

describe('check has nothing to say of', () => {
  test.each([
    ['a view', withView(`<input type="file" name="scan">${BUTTON}`)],
    ['a partial', withView('{{> partials-scan}}', { 'apps/a/views/partials/scan.html': "<input name='scan'>" })],
    ['Markdown', withView('{{#markdown}}scan{{/markdown}}', { 'apps/a/views/content/en/scan.md': '<button name="scan">Go</button>' })],
    ['a view that works out its name', withView('<input name="{{uploadName}}">')],
  ])('a field with no definition or label that is drawn by hand in %s', (_, files) => {
    expect(check({ first: { fields: ['scan'] }, files })).toEqual([]);
  });

  test("a field that is drawn by hand in an option's partial", () => {
    const fields = { size: { ...size, options: [{ value: 'big', toggle: 'width', child: 'partials/width' }] }, width: unlabelled };
    const files = { 'apps/a/views/partials/width.html': '<label>Width <input name="width"></label>' };
    expect(check({ first: { fields: ['size', 'width'] }, fields, files })).toEqual([]);
  });

  test("a date whose boxes are inside the view's own fieldset", () => {
    const files = withView('<fieldset>{{#input-date}}born{{/input-date}}</fieldset>{{#renderField}}size{{/renderField}}');
    expect(check({ first: { fields: ['born', 'size'] }, fields: { born: { mixin: 'input-date' }, size }, files })).toEqual([]);
  });

  test("HOF's date with no legend, which then shows none", () => {
    const fields = { born: bootstrap.components.date('born', { mixin: 'input-date' }), size };
    expect(check({ first: { fields: ['born', 'size'] }, fields })).toEqual([]);
  });

  test('a field that a behaviour defines', () => {
    const behaviours = (Base) =>
      class extends Base {
        configure(req, res, next) {
          req.form.options.fields.scan = { mixin: 'textarea' };
          req.form.options.fields.scan.label = 'Describe it';
          super.configure(req, res, next);
        }
      };
    expect(check({ first: { fields: ['scan'], behaviours } })).toEqual([]);
  });

  test('a label and a message that are picked by an earlier answer', () => {
    const picked = { size: { big: 'Big words', small: 'Small words' } };
    const files = {
      'apps/a/translations/src/en/fields.json': { name: { label: picked } },
      'apps/a/translations/src/en/validation.json': { name: { required: picked } },
    };
    expect(check({ first: { fields: ['name'] }, fields: { name: { validate: 'required' } }, files })).toEqual([]);
  });

  test.each([
    ['a constant in another module', { 'utils/paths.js': "exports.LATE = '/late-notice';" }],
    ["a behaviour's argument", { 'apps/a/index.js': "exports.steps = { '/first': { behaviours: [goTo('late-notice')] } };" }],
    ['two words that are joined', { 'lib/outcome.js': "exports.of = (a) => `${a ? 'late' : 'early'}-${a.b ? 'notice' : 'fine'}`;" }],
    ['an answer and an ending', { 'lib/kinds.js': "exports.all = ['late'];", 'lib/go.js': "exports.to = (a) => '/' + a + '-notice';" }],
    ['a browser script', { 'assets/js/index.js': "if (/'/.test(name)) location = `${base}/late-notice?why=1`;" }],
  ])('a step that is named by %s', (_, files) => {
    expect(check({ steps: LOST, files })).toEqual([]);
  });

  test('a step that is also a page', () => {
    expect(check({ steps: { '/privacy': {} }, pages: { '/privacy': 'notice' }, files: { 'apps/a/views/notice.html': page('') } })).toEqual([]);
  });

  test('a next that middleware or a standard page serves', () => {
    const first = { next: '/pay', forks: [{ target: '/cookies', condition: () => false }, { target: '/end', condition: () => false }] };
    expect(check({ first, uses: [['/pay', () => undefined]] })).toEqual([]);
  });

  test('a last page that shows the answers and has no button', () => {
    const files = { 'apps/a/views/sent.html': page('{{#rows}}{{> partials-summary-table}}{{/rows}}') };
    expect(check({ first: { forks: [{ target: '/sent', condition: () => true }] }, steps: { '/sent': { behaviours: 'summary' } }, files })).toEqual([]);
  });

  test('a step with no next whose behaviour sends a file', () => {
    const behaviours = (Base) =>
      class extends Base {
        successHandler(req, res) {
          res.download('receipt.pdf');
        }
      };
    const steps = { '/receipt': { fields: ['size'], behaviours } };
    expect(check({ first: { forks: [{ target: '/receipt', condition: () => true }] }, steps, fields: { size } })).toEqual([]);
  });

  test('a circle that a link leads out of', () => {
    const files = withView(`${BUTTON}<a href="/end">Finish</a>`);
    expect(check({ first: { next: '/add' }, steps: { '/add': { next: '/first' } }, files })).toEqual([]);
  });

  test.each([
    ['is restored from a draft', RESTORES],
    ['a module stores', { 'lib/guess.js': "exports.guess = (req) => req.sessionModel.set('size', 'big');" }],
    ['the user brings back by a link', { 'apps/a/views/end.html': page('<a href="/first">Again</a>') }],
  ])('a fork on a later answer that %s', (_, files) => {
    expect(check(askedLater('big', { files }))).toEqual([]);
  });

  test('a fork on an answer from another route of the same name', () => {
    const others = [{ name: 'a', baseUrl: '/other', fields: { size }, steps: { '/size': { fields: ['size'], next: '/done' }, '/done': {} } }];
    expect(check({ first: forkOn('size', 'big'), others })).toEqual([]);
  });

  test('a field that a module asks for by a name that it builds', () => {
    const files = { 'lib/loop.js': "exports.key = (list) => `${list}-add-another`; exports.key('pets');" };
    expect(check({ fields: { 'pets-add-another': size }, files })).toEqual([]);
  });

  test('a partial that only another route has', () => {
    expect(check({ files: withView('{{> partials-menu}}', { 'apps/b/views/partials/menu.html': 'Menu' }) })).toEqual([]);
  });
});

describe('check still finds', () => {
  test.each([
    ['a step that is named only where it is defined', { steps: LOST, files: { 'apps/a/index.js': "exports.steps = { '/late-notice': { template: 'late-notice' } };" } }, /^warning unreachable/],
    ['a step that is named only in a comment and a test', { steps: LOST, files: { 'a.js': "// go('/late-notice')", 'test/a.js': "go('/late-notice')" } }, /^warning unreachable/],
    ['a value that is no option, though drafts are restored', askedLater('bgi', { files: RESTORES }), /impossible-condition .*Did you mean 'big'/],
    ['a fork on an answer that is asked later', askedLater('big'), /^error impossible-condition .*does not come before/],
    ['a summary whose button leads nowhere', { first: { forks: [{ target: '/confirm', condition: () => true }] }, steps: { '/confirm': { behaviours: 'summary' } } }, /dead-end/],
    ['a field that only a summary names', { fields: { size }, files: { 'apps/a/sections/summary.js': "exports.rows = ['size'];" } }, /^warning unused-field/],
    ['a field whose answer is only read', { fields: { size }, files: { 'lib/send.js': "exports.of = (data) => data['size'];" } }, /^warning unused-field/],
    ['a label that a view asks us to draw', { first: { fields: ['name'] }, fields: { name: unlabelled }, files: withView('{{#input-text}}name{{/input-text}}') }, /missing-label .*key is shown/],
    ['a hidden label', { first: { fields: ['name'] }, fields: { name: { labelClassName: 'visuallyhidden' } } }, /missing-label .*screen reader/],
    ['a field that the view spells another way', { first: { fields: ['scna'] }, files: withView('<input name="scan">') }, /undefined-field .*'scna' .*does not draw it/],
    ['a partial that no route has, once', { files: withView('{{> partials-menu}}', { 'apps/a/views/end.html': '{{> first}}' }) }, /^warning start-up .*'partials-menu'/],
  ])('%s', (_, service, expected) => {
    expect(check(service)).toEqual([expect.stringMatching(expected)]);
  });
});

test('start-up does not warn of a field that is drawn by hand, or of an answer that a behaviour stores', async () => {
  const behaviours = (Base) =>
    class extends Base {
      saveValues(req, res, next) {
        req.sessionModel.set('scans', 'many');
        super.saveValues(req, res, next);
      }
    };
  const steps = { '/first': { fields: ['scan'], behaviours, next: '/end', ...forkOn('scans', 'many') }, '/end': {} };
  const { service } = await serve({ routes: [{ name: 'a', steps }], files: { 'hof.settings.json': {}, ...withView('<input name="scan">') } });
  expect(service.warnings).toEqual([]);
});

test('a broken view is a warning, since HOF starts with one', async () => {
  const files = { 'hof.settings.json': {}, 'apps/a/views/old.html': '{{#open}}' };
  const routes = [{ name: 'a', steps: { '/first': {}, '/old': {} }, pages: { '/gone': 'gone' } }];
  const { service, user } = await serve({ routes, files });
  expect(service.warnings.map(({ message }) => message)).toEqual([expect.stringContaining('not a valid template'), expect.stringContaining("no template 'gone'")]);
  expect((await user.open('/first')).status).toBe(200);
});
