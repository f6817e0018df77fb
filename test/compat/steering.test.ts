import { describe, expect, test } from 'vitest';
import { behaviour, yesNo } from '../support/service.ts';
import { ifYes, leadingTo, optional, redirecting, serveForm, serveHof, showing, text } from './journey-helpers.ts';

const isChange = (req) => req.params.action === 'edit';
const json = async (user, address) => JSON.parse((await user.open(address)).html);

describe("where a HOF service's own code steers", () => {
  const fields = { size: text, owner: text, van: text };
  const line = (first) => ({ '/size': { fields: ['size'], next: '/owner', ...first }, '/owner': { fields: ['owner'], next: '/van' }, '/van': { fields: ['van'], next: '/confirm' } });

  test.each([
    ['a redirect', redirecting('/van', isChange)],
    ['getNextStep', behaviour({ getNextStep: (inherited, req, res) => (isChange(req) ? '/van' : inherited(req, res)) })],
  ])('%s past a page, during a change, keeps its answer', async (_, behaviours) => {
    const { user, sent } = await serveForm(fields, line({ behaviours }));
    await user.complete('/size', { size: 'S' }, { owner: 'Ada' }, { van: 'Blue' });
    expect((await user.complete('/size/edit', { size: 'L' })).path).toBe('/van');
    await user.complete({ van: 'Red' }, {});
    expect(sent()).toEqual([{ size: 'L', owner: 'Ada', van: 'Red' }]);
  });

  test('a redirect opens no page that HOF would keep closed', async () => {
    const { user } = await serveForm(fields, line({ behaviours: redirecting('/van') }));
    expect((await user.complete('/size', { size: 'S' })).path).toBe('/owner');
  });

  test('a draft that it restores by writing `steps` opens those pages and is sent', async () => {
    const restore = behaviour({
      successHandler(_inherited, req, res) {
        req.sessionModel.set({ van: 'Blue', steps: ['/size', '/van'] });
        res.redirect('/confirm');
      },
    });
    const { user, sent } = await serveForm(fields, line({ behaviours: restore }));
    expect((await user.complete('/size', { size: 'S' }, {})).path).toBe('/done');
    expect(sent()).toEqual([{ size: 'S', van: 'Blue' }]);
  });

  test('a changed `next` to a completed page returns a change to the summary', async () => {
    const steps = { '/size': { fields: ['size'], behaviours: leadingTo('/van') }, '/van': { fields: ['van'], next: '/confirm' } };
    const { user } = await serveForm(fields, steps);
    expect((await user.complete('/size', { size: 'S' }, { van: 'Blue' }, '/size/edit', { size: 'L' })).path).toBe('/confirm');
  });
});

describe('a fork in a HOF service', () => {
  const fields = { pet: yesNo, name: text, home: text };
  const steps = {
    '/pet': { fields: ['pet'], next: '/home', forks: [ifYes('pet', '/name')] },
    '/name': { fields: ['name'], next: '/home' },
    '/home': { fields: ['home'], next: '/confirm' },
  };

  test('clears the branch that it did not take, and keeps what follows the join', async () => {
    const { user, sent } = await serveForm(fields, steps);
    await user.complete('/pet', { pet: 'yes' }, { name: 'Rex' }, { home: 'Flat' }, '/pet/edit', { pet: 'no' });
    expect((await user.tab().open('/name')).values).toEqual({ name: '' });
    await user.submit();
    expect(sent()).toEqual([{ pet: 'no', home: 'Flat' }]);
  });

  test('keeps an answer that both branches ask for', async () => {
    const { user, sent } = await serveForm(fields, { ...steps, '/pet': { ...steps['/pet'], next: '/other' }, '/other': { fields: ['name'], next: '/home' } });
    await user.complete('/pet', { pet: 'yes' }, { name: 'Rex' }, { home: 'Flat' }, '/pet/edit', { pet: 'yes' }, {});
    expect(sent()).toEqual([{ pet: 'yes', name: 'Rex', home: 'Flat' }]);
  });

  test('that goes round a loop clears its pages for the next item', async () => {
    const loop = { '/name': { fields: ['name'], next: '/pet' }, '/pet': { fields: ['pet'], next: '/confirm', forks: [ifYes('pet', '/name')] } };
    const { user } = await serveForm(fields, loop);
    const page = await user.complete('/name', { name: 'Rex' }, { pet: 'yes' });
    expect([page.path, page.values]).toEqual(['/name', { name: '' }]);
  });

  test('has Back go by the first place of a step that the service lists twice', async () => {
    const listAgain = behaviour({
      getValues(inherited, req, res, callback) {
        req.sessionModel.set('steps', ['/pet', '/name', '/pet']);
        inherited(req, res, callback);
      },
    });
    const { user } = await serveForm(fields, { ...steps, '/name': { ...steps['/name'], behaviours: listAgain } });
    expect((await user.complete('/pet', { pet: 'yes' }, '/home')).back).toBe('/name');
  });

  test('has Back lead to the page that was completed last, and stay in a change', async () => {
    const { user } = await serveForm(fields, steps);
    expect((await user.complete('/pet', { pet: 'yes' }, { name: 'Rex' })).back).toBe('/name');
    expect((await user.open('/home/edit')).back).toBe('/name/edit');
  });
});

test('a new answer is kept, though another on its own page `invalidates` it', async () => {
  const fields = { town: { ...text, invalidates: ['street'] }, street: text };
  const { user, sent } = await serveForm(fields, { '/home': { fields: ['town', 'street'], next: '/confirm' } });
  await user.complete('/home', { town: 'Bala', street: 'High Street' }, {});
  expect(sent()).toEqual([{ town: 'Bala', street: 'High Street' }]);
});

describe("a HOF service's session model", () => {
  const look = async (work, ...visits) => {
    const { user } = await serveHof([{ name: 'a', steps: { '/one': { behaviours: showing(work) } } }]);
    for (const address of visits) await user.open(address);
    return json(user, '/one');
  };

  test('gives copies', async () => {
    const change = ({ sessionModel: model }) => {
      if (!model.get('pets')) model.set('pets', [{ name: 'Rex' }]);
      model.get('pets')[0].name += '!';
      model.toJSON().pets.push('cat');
      return model.get('pets');
    };
    expect(await look(change, '/one')).toEqual([{ name: 'Rex' }]);
  });

  test('tells of each change, with the old value, and of every list that is set', async () => {
    const heard = await look(({ sessionModel: model }) => {
      const events = [];
      model.set({ a: 1, list: [1] }).on('change:a', (...values) => events.push(values)).on('change', (changes) => events.push(Object.keys(changes)));
      model.set({ a: 1, list: [1] }).set('a', 2).set('a', 3, { silent: true }).unset(['a', 'b']);
      return events;
    });
    expect(heard).toEqual([['list'], [2, 1], ['a'], [null, 3], ['a']]);
  });

  test('has no `steps` until one is complete, and has the session in its options', async () => {
    const facts = (req) => ['steps' in req.sessionModel.toJSON(), req.sessionModel.options.session === req.session, req.sessionModel.options.key];
    expect(await look(facts)).toEqual([false, true, 'hof-wizard-a']);
  });

  test('writes to the object that a service has put in its place in the session', async () => {
    const replace = ({ sessionModel: model, session, query }) => {
      if (query.old) model.set('old', 1);
      if (query.replace) session['hof-wizard-a'] = {};
      if (query.replace) model.set('fresh', 2);
      return [model.get('old'), model.get('fresh')];
    };
    expect(await look(replace, '/one?old=1', '/one?replace=1')).toEqual([null, 2]);
  });

  test('is shared by routes of one name', async () => {
    const show = { '/show': { behaviours: showing((req) => req.sessionModel.get('kind')) } };
    const { user } = await serveHof([{ name: 'a', fields: { kind: text }, steps: { '/kind': { fields: ['kind'] } } }, { name: 'a', baseUrl: '/more', steps: show }]);
    await user.complete('/kind', { kind: 'shed' });
    expect(await json(user, '/more/show')).toBe('shed');
  });
});

test("middleware that a HOF behaviour's constructor adds runs before the step's checks", async () => {
  const signIn = (Base) => class extends Base {
    constructor(options) {
      super(options);
      this.use('/two', (_req, res) => res.send('Sign in'));
    }
  };
  const { user } = await serveHof([{ fields: { a: optional }, steps: { '/one': { fields: ['a'], next: '/two' }, '/two': { behaviours: signIn } } }]);
  expect((await user.open('/two')).html).toBe('Sign in');
});

test.each([['returns', (locals) => locals], ['promises', (locals) => Promise.resolve(locals)]])(
  'a `locals` that hands its third argument to `super`, and %s more, has both',
  async (_, give) => {
    const noting = (Base) => class extends Base {
      locals(req, res, next) {
        return give({ ...super.locals(req, res, next), note: 'hello' });
      }
    };
    const { user } = await serveHof([{ steps: { '/one': { behaviours: noting } } }], { files: { 'views/one.html': '{{route}} {{note}}' } });
    expect((await user.open('/one')).html).toBe('one hello');
  },
);
