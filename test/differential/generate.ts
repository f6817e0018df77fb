import { randomFrom } from './random.ts';

export const OPTIONS = ['a', 'b', 'c'];

/** What a generated behaviour does. Each is written out in behaviours.cjs. */
const BEHAVIOURS = [
  'redirectsOnceComplete', 'redirectsInAChange', 'redirectsWithoutCompleting', 'skipsItsPage', 'setsNextWhenConfigured', 'setsNextWithValues',
  'addsAFork', 'choosesNextStep', 'changesWhatItRead', 'addsToSteps', 'takesFromSteps', 'restoresADraft', 'gathersItems',
];

const pathOf = (index, size) => (index >= size ? '/confirm' : `/p${index}`);

function fieldsOf(index, random, earlier) {
  const choice = `choice${index}`;
  const validate = random.chance(0.8) ? ['required'] : [];
  const fields = { [choice]: { mixin: random.chance(0.85) ? 'radio-group' : 'checkbox-group', options: OPTIONS, validate } };
  if (random.chance(0.25)) fields[`detail${index}`] = { mixin: 'input-text', validate: ['required'], dependent: { field: choice, value: 'a' } };
  if (random.chance(0.1)) fields.shared = { mixin: 'input-text' };
  if (earlier && random.chance(0.08)) fields[`extra${index}`] = { mixin: 'input-text', validate: ['required'], useWhen: { field: earlier, value: 'a' } };
  if (random.chance(0.08)) fields[choice].invalidates = [`choice${index + 1}`];
  return fields;
}

/** A small HOF service, as data. Half have no code of their own, since their forks are then all that steers. */
export function generate(seed) {
  const random = randomFrom(seed);
  const size = random.between(3, 7);
  const hasCode = random.chance(0.5);
  const fields = {};
  const steps = {};
  for (let index = 0; index < size; index++) {
    const later = () => pathOf(random.between(index + 1, index + 3), size);
    const anywhere = () => (random.chance(0.85) ? later() : pathOf(random.between(0, index), size));
    const condition = () => ({ field: `choice${random.chance(0.6) ? index : random.between(0, index)}`, value: random.pick(['a', 'b']) });
    const own = random.chance(0.1) ? {} : fieldsOf(index, random, index && `choice${random.between(0, index - 1)}`);
    Object.assign(fields, own);

    const step = { fields: Object.keys(own), next: pathOf(index + (random.chance(0.75) ? 1 : 2), size) };
    const fork = () => ({ target: anywhere(), condition: condition(), isFunction: random.chance(0.3), continueOnEdit: random.chance(0.15) });
    if (random.chance(0.5)) step.forks = Array.from({ length: random.between(1, 3) }, fork);
    if (random.chance(0.1)) step.continueOnEdit = true;
    if (index && random.chance(0.08)) step.prereqs = [pathOf(random.between(0, index - 1), size)];
    if (index && random.chance(0.05)) step.backLink = 'p0';
    if (hasCode && random.chance(0.4)) step.code = { kind: random.pick(BEHAVIOURS), target: anywhere(), when: condition() };
    steps[pathOf(index, size)] = step;
  }
  steps['/confirm'] = { next: '/done', completes: random.chance(0.7), ...(random.chance(0.15) && { prereqs: ['/p0'] }) };
  steps['/done'] = {};
  return { seed, fields, steps };
}
