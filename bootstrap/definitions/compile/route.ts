import { join } from 'node:path';
import { guidance } from '../../../behaviours/guidance/index.ts';
import { sectionKeyOf } from '../../../behaviours/loop/settings.ts';
import { toList } from '../../../components/field.ts';
import type { RouteDefinition } from '../../config/options.ts';
import { BUILT_IN_VIEWS } from '../../rendering/views.ts';
import { folderFor, gather, type Gathered } from '../files/gather.ts';
import type { Node } from '../files/nodes.ts';
import { Reading, type Environment } from '../files/reading.ts';
import type { Problems } from '../problems.ts';
import { compileBehaviours } from './behaviours.ts';
import { compileContext } from './context.ts';
import { compileField, holdsQuestions } from './field.ts';
import { Phrases } from './phrases.ts';
import { collectQuestions } from './questions.ts';
import type { Registry } from './registry.ts';
import { defined, type Scope } from './scope.ts';
import { compileSteps } from './sections.ts';
import { compileTranslations } from './translations.ts';

export interface DefinitionSettings {
  registry?: Registry;
  /** The variables that `${NAME}` can stand for. */
  env?: Environment;
}

/** What our own behaviours store. */
const OUR_STATE = ['reference', 'recordId'];

const stepsIn = ({ sections, definition }: Gathered) => [...sections, definition].flatMap(({ steps = {} }) => Object.entries(steps));

function scopeOf(gathered: Gathered, registry: Registry, reading: Reading): Scope {
  const { state = [], context, contextFrom } = gathered.definition;
  const lists = stepsIn(gathered).flatMap(([path, { loop }]) => (loop ? [loop.storeKey ?? `${sectionKeyOf(path)}-items`] : []));
  return {
    ...{ reading, registry, problems: reading.problems, at: reading.at.bind(reading), phrases: new Phrases() },
    questions: collectQuestions(gathered, reading),
    state: new Set([...OUR_STATE, ...state, ...lists]),
    context: new Set(Object.keys({ ...context, ...contextFrom })),
  };
}

/** Finds the line for a fault that the start-up checks describe by its step and field. */
function locator(gathered: Gathered, { questions, at }: Scope): (where: string) => string {
  const steps = new Map(stepsIn(gathered));
  return (where) => {
    const [field, path, inner] = ['field', ' step', 'sub-step'].map((kind) => new RegExp(`${kind} '([^']*)'`).exec(where)?.[1] ?? '') as [string, string, string];
    const step = steps.get(path);
    return at(questions.get(field) ?? step?.loop?.subSteps[inner] ?? step ?? gathered.definition);
  };
}

/** Turns a definition into the route that code would give. It throws a `DefinitionError` with every fault. */
export function compileRoute(root: Node | undefined, name: string, folder: string | undefined, { registry = {}, env = {} }: DefinitionSettings, problems: Problems): RouteDefinition {
  const reading = new Reading(problems, env);
  const gathered = root && gather(root, folder, reading);
  // Each way of giving nothing has reported an error, so this throws.
  if (!gathered) return problems.settle() as never;
  const { definition } = gathered;
  const { title, baseUrl, confirmStep, exitStep, saveAndExitStep, journeyName, forwardQuery, pages, meta, version } = definition;
  const scope = scopeOf(gathered, registry, reading);
  const paths = [...stepsIn(gathered).map(([path]) => path), ...Object.keys(pages ?? {})];
  if (!paths.length) problems.error(reading.at(definition, 'steps'), 'a definition needs `steps` or `sections`. Add at least one step, as in `steps: { /start: {} }`');

  scope.phrases.put(['journey', 'serviceName'], title, reading.at(definition, 'title'));
  const compiled = [...scope.questions].map(([key, question]) => ({ key, question, field: compileField(key, question, scope) }));
  const fieldsOf = (chosen: typeof compiled) => Object.fromEntries(chosen.map(({ key, field }) => [key, field]));
  const route: RouteDefinition = {
    ...{ name: definition.name ?? name, baseUrl, confirmStep, exitStep, saveAndExitStep, journeyName, forwardQuery, pages, meta },
    fields: fieldsOf(compiled.filter(({ question }) => !holdsQuestions(question))),
    steps: compileSteps(gathered, { ...scope, fields: fieldsOf(compiled), paths }),
    behaviours: [...compileContext(definition, scope), guidance, ...compileBehaviours(definition.behaviours, scope)],
    views: [...toList(folderFor('views', gathered, reading)), join(BUILT_IN_VIEWS, 'definitions/layer')],
    translations: [],
    words: compileTranslations(gathered, scope),
  };
  return defined({ ...route, source: { version, locate: locator(gathered, scope), warnings: problems.settle() } });
}
