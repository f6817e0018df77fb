import { join } from 'node:path';
import ts from 'typescript';
import { beforeAll, expect, test } from 'vitest';
import { defineRoute } from 'waymark-forms';
import { ROOT } from '../support/processes.ts';
import { serve } from '../support/service.ts';

const HEAD = `import bootstrap, { answersOf, behaviours, components, defineFields, defineRoute, type AnswersOf, type Behaviour, type Next, type Response, type Submission, type TypedRequest } from 'waymark-forms';
type Same<A, B> = (<T>() => T extends A ? 1 : 2) extends <T>() => T extends B ? 1 : 2 ? true : false;
const fields = defineFields({
  name: { type: 'name' },
  home: { type: 'radios', options: ['House', 'Flat', { value: 'boat', label: 'A boat' }] },
  floors: { type: 'select', options: [1, 2], optional: true },
  pets: { type: 'checkboxes', options: ['cat', 'dog'] },
  owns: { type: 'yesNo' },
  agrees: { mixin: 'checkbox' },
  address: { type: 'address' },
  plans: components.file('plans', { max: 2 }),
});
`;
const route = (step, more = '') => `export default defineRoute({ fields, ${more} steps: { '/name': ${step}, '/home': { fields: ['home'] }, '/confirm': {} } });`;
const fork = (condition) => route(`{ forks: [{ target: '/home', condition: ${condition} }] }`);
const sending = (code) => route(`{ behaviours: [behaviours.summary, behaviours.submit({ outputs: [({ data }) => ${code}] })] }`);

const SOUND = {
  'a whole route, given to bootstrap': `bootstrap({ routes: [defineRoute({ name: 'a', fields, pages: { '/help': 'help' }, steps: { '/a': { fields: ['name'], next: '/help', behaviours: ['summary', behaviours.skippable] } } })] });`,
  'joined conditions': fork(`{ all: [{ field: 'home', values: ['Flat', 'boat'] }, { none: [{ field: 'pets', value: 'cat' }] }] }`),
  'numbers, ticks, parts and comparisons': fork(`{ any: [{ field: 'floors', value: 2 }, { field: 'agrees', value: true }, { field: 'address.town', value: 'Bala' }, { field: 'name', op: '>', value: 3 }] }`),
  'a function of the request': fork(`(req) => req.sessionModel.get('home') === 'Flat' && req.form.values.pets?.includes('dog')`),
  'a list of next steps': route(`{ next: [{ field: 'owns', value: 'yes', next: '/home' }, { fn: () => true, next: 'https://example.com' }, '/confirm'] }`),
  "a behaviour's own state": route(`{ forks: [{ target: '/home', condition: { field: 'fee', op: '>', value: 3 } }] }`, `state: ['fee'],`),
  'a loop and tasks': route(`{ behaviours: behaviours.loop, loop: { subSteps: { pet: { fields: ['pets'], next: 'add-another' } } }, tasks: { one: { steps: ['/home'] } } }`),
  'an output with typed answers': sending(`data.main.pets?.map((pet) => pet.toUpperCase())`),
  'fields written in place': `defineRoute({ fields: { a: { type: 'radios', options: ['x'] }, b: { useWhen: { field: 'a', value: 'x' } } }, steps: { '/a': { fields: ['a', 'b'] } } });`,
  'the type of each answer': `type A = Required<AnswersOf<typeof fields>>;
    export const same: [Same<A['name'], string>, Same<A['home'], 'House' | 'Flat' | 'boat'>, Same<A['floors'], '1' | '2' | ''>, Same<A['pets'], ('cat' | 'dog')[]>, Same<A['owns'], 'yes' | 'no'>, Same<A['address']['town'], string>, Same<A['plans'][0]['size'], number>] = [true, true, true, true, true, true, true];`,
  'a typed behaviour and output': `type Answers = AnswersOf<typeof fields>;
    const own: Behaviour = (Base) => class extends Base {
      override saveValues(req: TypedRequest<Answers>, res: Response, next: Next) {
        const home: 'House' | 'Flat' | 'boat' | undefined = answersOf(req).main.home;
        req.sessionModel.set('count', [home, req.sessionModel.get('pets')?.length]);
        return super.saveValues(req, res, next);
      }
    };
    const deliver = ({ data }: Submission<Answers>) => data.main.name?.trim();
    ${route('{ behaviours: [own, behaviours.submit({ outputs: [deliver] })] }')}`,
};

const UNSOUND = {
  'a misspelt next': [route(`{ next: '/confrim' }`), `Did you mean '"/confirm"'`],
  'a misspelt setting': [route(`{ nxet: '/confirm' }`), `'nxet' does not exist`],
  'a misspelt fork target': [route(`{ forks: [{ target: '/hoem', condition: true }] }`), `Type '"/hoem"' is not assignable`],
  'a misspelt field': [route(`{ fields: ['adress'] }`), `Did you mean '"address"'`],
  'a misspelt field in a condition': [fork(`{ field: 'hoem', value: 'Flat' }`), `Type '"hoem"' is not assignable`],
  'a misspelt value': [fork(`{ field: 'home', value: 'flat' }`), `'"flat"' is not assignable`],
  "another field's value": [fork(`{ field: 'home', value: 'cat' }`), `'"cat"' is not assignable`],
  'a misspelt value deep in a condition': [fork(`{ all: [{ any: [{ field: 'owns', value: 'Yes' }] }] }`), `'"Yes"' is not assignable`],
  'a misspelt step in a list': [route(`{ next: [{ field: 'owns', value: 'yes', next: '/hom' }] }`), `'"/hom"' is not assignable`],
  'a misspelt value in a function': [fork(`(req) => req.sessionModel.get('home') === 'Falt'`), 'have no overlap'],
  'a misspelt answer in an output': [sending('data.main.nmae'), `Property 'nmae' does not exist`],
  'a misspelt step in a task': [route(`{ tasks: { one: { steps: ['/hom'] } } }`), `Did you mean '"/home"'`],
  'a misspelt field in useWhen': [`defineRoute({ fields: { first: {}, b: { useWhen: { field: 'frist' } } }, steps: {} });`, `'{ field: "frist"; }' is not assignable`],
};

function routeOf(size) {
  const each = (make) => Array.from({ length: size }, (_, n) => make(n)).join('\n');
  const next = (n) => `'/step-${Math.min(n, size - 1)}'`;
  return `export default defineRoute({
    fields: { ${each((n) => `f${n}: { type: 'radios', options: ['a${n}', 'b${n}'] },`)} },
    steps: { ${each((n) => `'/step-${n}': { fields: ['f${n}'], next: ${next(n + 1)}, forks: [{ target: ${next(n + 2)}, condition: { field: 'f${n}', value: 'a${n}' } }] },`)} },
  });`;
}

const SAMPLES = { ...SOUND, ...Object.fromEntries(Object.entries(UNSOUND).map(([name, [code]]) => [name, code])), small: routeOf(100), large: routeOf(200) };
const fileOf = (name) => join(ROOT, `test/types/${Object.keys(SAMPLES).indexOf(name)}.mts`);
let program;

beforeAll(() => {
  const { options } = ts.parseJsonConfigFileContent(ts.readConfigFile(join(ROOT, 'tsconfig.json'), ts.sys.readFile).config, ts.sys, ROOT);
  const sources = new Map(Object.entries(SAMPLES).map(([name, code]) => [fileOf(name), HEAD + code]));
  const host = ts.createCompilerHost(options);
  const { readFile } = host;
  program = ts.createProgram([...sources.keys()], options, Object.assign(host, { readFile: (file) => sources.get(file) ?? readFile(file) }));
});

function errorsIn(name) {
  const file = program.getSourceFile(fileOf(name));
  return [...program.getSyntacticDiagnostics(file), ...program.getSemanticDiagnostics(file)].map(({ messageText }) => ts.flattenDiagnosticMessageText(messageText, '\n'));
}

test.each(Object.keys(SOUND))('%s compiles', (name) => {
  expect(errorsIn(name)).toEqual([]);
});

test.each(Object.entries(UNSOUND))('%s gives one short error', (name, [, message]) => {
  expect(errorsIn(name)).toEqual([expect.stringContaining(message)]);
  expect(errorsIn(name)[0].length, errorsIn(name)[0]).toBeLessThan(900);
});

test("a route of 200 steps with 200 forks compiles, and the compiler's work grows in step with its size", () => {
  const workFor = (name) => {
    const before = program.getInstantiationCount();
    expect(errorsIn(name)).toEqual([]);
    return program.getInstantiationCount() - before;
  };
  const [small, large] = [workFor('small'), workFor('large')];
  expect(large).toBeLessThan(Math.min(2.5 * small, 200_000));
});

test('in plain JavaScript, it is the route that it was given', async () => {
  const { user } = await serve({ routes: [defineRoute({ fields: { name: {} }, steps: { '/a': { fields: ['name'], next: '/b' }, '/b': {} } })] });
  expect((await user.complete('/a', { name: 'Sam' })).path).toBe('/b');
});
