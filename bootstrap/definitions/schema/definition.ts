import { condition, CONDITION, meta, names, question, type WrittenCondition } from './question.ts';
import { behaviours, contextSource, events } from './registered.ts';
import { about, each, either, list, map, named, object, type JsonSchema, type Shape, type ValueOf, type ValuesOf } from './shape.ts';
import { anything, anyText, count, flag, LANGUAGE, off, oneOf, text, words } from './values.ts';

export type WrittenNext = string | (string | NextEntry)[];
export interface NextEntry extends WrittenCondition {
  next: WrittenNext;
  continueOnEdit?: boolean;
}

const next: Shape<WrittenNext> = named('next', 'a step, or a list of conditions that each have a `next`', () =>
  either(text, list(either(text, object('an entry of `next`', { ...CONDITION, next, continueOnEdit: flag }, { required: ['next'] })))),
);
const fork = object('a fork', { target: text, condition, ...CONDITION, continueOnEdit: flag }, { required: ['target'] });

const FIELD_NAME = { pattern: /^[^\s.[\]]+$/, fault: (key: string) => `'${key}' cannot name a field. Leave out spaces, dots and square brackets` };
const STEP_PATH = { pattern: /^\/\S*$/, fault: (key: string) => `a step's path must begin with a slash and have no spaces. Did you mean '/${key.trim().replace(/^\//, '').replace(/\s+/g, '-')}'?` };
const fields = map(question, FIELD_NAME);

/** These mean what they do in code, and pass straight through. */
export const STEP_AS_IN_CODE = {
  ...each(flag, 'continueOnEdit', 'clearSession', 'entryPoint', 'checkJourney', 'checkSession', 'noPost', 'skip', 'reset', 'resetJourney', 'submits', 'allowPostComplete', 'forwardQuery', 'saveAndExit'),
  ...each(names, 'prereqs', 'backLinks'),
  template: text,
  backLink: either(off, text),
  meta,
};

const PAGE = {
  title: about('The heading. A page with one question needs none', words),
  caption: about("Text above the heading. The default is the section's title", words),
  content: about('Markdown before the questions', words),
  contentAfter: about('Markdown after the questions', words),
  layout: oneOf('interruption', 'confirmation'),
  fields: about('The names of its questions, or the questions themselves by name', either(names, fields)),
  anyOf: about('Those of its fields of which at least one must be answered', names),
  when: about('The step is passed over unless this holds', condition),
  next: either(off, next),
  forks: about('The last that matches wins', list(fork)),
  behaviours,
  events,
  locals: map(anything),
  ...STEP_AS_IN_CODE,
};

const loop = object('a loop', {
  subSteps: map(named('subStep', 'the settings of a sub-step', () => object('a sub-step', PAGE))),
  storeKey: text,
  itemName: words,
  ...each(count, 'min', 'max'),
  itemTable: object('`itemTable`', { headerField: text, editFieldsIndividually: flag }),
  summary: object('`summary`', { applySpacer: flag }),
}, { required: ['subSteps'] });

const TASK = { ...each(words, 'title', 'hint', 'group'), when: condition, dependsOn: names, ...each(flag, 'hideWhenNotRequired', 'summary'), meta };
const task = object('a task', { ...TASK, steps: names }, { required: ['steps'] });

const STEP = { ...PAGE, loop, tasks: map(task), sections: about("The summary's fields, by section", map(names)) };
const steps = map(named('step', 'the settings of a step', () => object('a step', STEP)), STEP_PATH);

export const section = named('section', 'the settings of a section', () => object('a section', { $schema: text, name: text, ...TASK, fields, steps }, { required: ['steps'] }));

export const definition = object('a definition', {
  $schema: text,
  name: about("Names the form in sessions and submissions. The default is the file's name", text),
  title: about("The service's name", words),
  version: about('Your own mark of this version', text),
  baseUrl: text,
  fields,
  questions: about('A folder with one file to a question. The default is questions', text),
  sections: about('Each is a file, or is written here. Their steps come first', list(either(text, section))),
  steps,
  inOrder: about('A step with no next leads to the one after it. The default is true where there are sections', flag),
  ...each(text, 'confirmStep', 'exitStep', 'saveAndExitStep', 'journeyName', 'views', 'translations'),
  forwardQuery: flag,
  pages: map(text),
  behaviours,
  context: about('Facts that conditions and text can use', map(anything)),
  contextFrom: about('More of the context, loaded for each user', map(contextSource)),
  state: about('Keys that your behaviours store, for conditions and text to use', names),
  words: about('Translations, by language', map(anyText, LANGUAGE)),
  meta,
});

export type Definition = ValueOf<typeof definition>;
export type WrittenSection = ValueOf<typeof section>;
export type WrittenStep = ValuesOf<typeof STEP>;
export type WrittenTask = ValuesOf<typeof TASK>;

/** What definition.schema.json holds. Draft 7 is the latest that every editor reads. */
export function definitionSchema(): JsonSchema {
  const definitions: Record<string, JsonSchema> = {};
  return { $schema: 'http://json-schema.org/draft-07/schema#', title: 'A Waymark form', ...definition.schema(definitions), definitions };
}
