import { prefillFields, prefillItems } from '../../../behaviours/context/prefill.ts';
import type { Behaviour, FieldDefinitions, StepDefinition } from '../../../behaviours/core/types.ts';
import { forEach } from '../../../behaviours/for-each/index.ts';
import { loop } from '../../../behaviours/loop/index.ts';
import { sectionKeyOf, type LoopSettings } from '../../../behaviours/loop/settings.ts';
import { pageEvents } from '../../../behaviours/page-events/index.ts';
import { upload } from '../../../behaviours/upload/index.ts';
import type { AnswerCondition } from '../../../components/conditions.ts';
import { Problems } from '../problems.ts';
import { STEP_AS_IN_CODE, type WrittenStep } from '../schema/definition.ts';
import type { Question } from '../schema/question.ts';
import type { Words } from '../schema/values.ts';
import { compileBehaviours, compileEvents } from './behaviours.ts';
import { conditionAt } from './conditions.ts';
import { beginWith, chain, linkDrafts, type Draft } from './exits.ts';
import { PageFields } from './page.ts';
import { checkReference, defined, picked, type Scope } from './scope.ts';

export interface StepScope extends Scope {
  fields: FieldDefinitions;
  /** Every step and page of the route. */
  paths: readonly string[];
  /** The title of the step's section. */
  caption?: Words;
}

type WrittenLoop = NonNullable<WrittenStep['loop']>;

const LIST_PAGE = 'add-another';
const PAGE_WORDS = { title: 'header', caption: 'captionHeading', content: 'content', contentAfter: 'contentAfter' } as const;

function putWords(pageKey: string, written: WrittenStep, { phrases, at, caption }: StepScope): void {
  const words = { caption, ...written };
  for (const [key, name] of Object.entries(PAGE_WORDS)) phrases.put(['pages', pageKey, name], words[key as keyof typeof PAGE_WORDS], at(written, key));
}

const namesOf = ({ fields = [] }: WrittenStep, { at }: Scope) =>
  Array.isArray(fields) ? fields.map((name, index) => [name, at(fields, index)] as const) : Object.keys(fields).map((name) => [name, at(fields, name)] as const);

function templateFor(pageKey: string, written: WrittenStep, hasFields: boolean, { problems, at }: Scope): string | undefined {
  const { template, content, layout = pageKey === 'confirmation' && content && !hasFields ? 'confirmation' : undefined } = written;
  if (layout && hasFields) problems.error(at(written, 'layout'), `${layout === 'interruption' ? 'an' : 'a'} ${layout} page asks no questions. Move its \`fields\` to another step`);
  return template ?? (layout && `definitions/${layout}`);
}

/** What a step and a sub-step have in common. `added` are the behaviours that its other settings call for. */
function draftOf(written: WrittenStep, step: StepDefinition, added: Behaviour[], implied: AnswerCondition | undefined, scope: Scope): Draft {
  const events = compileEvents(written, scope);
  const behaviours = [...added, ...(events ? [pageEvents] : []), ...compileBehaviours(written.behaviours, scope)];
  return {
    written,
    step: defined({ ...picked(written, STEP_AS_IN_CODE), locals: written.locals, events, behaviours: behaviours.length ? behaviours : undefined, ...step }),
    when: [conditionAt(written, 'when', scope), implied].filter((condition) => condition !== undefined),
  };
}

function compilePage(pageKey: string, written: WrittenStep, isInLoop: boolean, scope: StepScope): Draft {
  putWords(pageKey, written, scope);
  const page = new PageFields(namesOf(written, scope), written.anyOf, scope.fields, scope);
  const { all } = page;
  const repeats = all.some((field) => field.forEach);
  if (repeats && isInLoop) scope.problems.error(scope.at(written, 'fields'), 'a question with `forEach` cannot be inside a loop. Give it a step of its own');
  const added = [...(all.some((field) => field.prefill) ? [prefillFields] : []), ...(repeats ? [forEach] : []), ...(all.some((field) => field.component === 'file') ? [upload] : [])];
  const step = { fields: all.length ? page.written : undefined, template: templateFor(pageKey, written, all.length > 0, scope) };
  return draftOf(written, step, added, page.asksWhen, scope);
}

/** A question of the type `list` is a loop with one page. */
function loopFor(key: string, question: Question, { reading, at }: Scope): WrittenLoop {
  const { fields, anyOf, min, max, itemName } = question;
  if (typeof min === 'string' || typeof max === 'string') reading.problems.error(at(question, typeof min === 'string' ? 'min' : 'max'), "a list's `min` and `max` must be whole numbers");
  const details = reading.note(defined({ fields, anyOf, title: question.label ?? question.legend, content: question.hint }), at(question));
  const fewest = typeof min === 'number' ? min : question.optional ? 0 : undefined;
  return reading.note(defined({ subSteps: { details }, storeKey: key, itemName, min: fewest, max: typeof max === 'number' ? max : undefined }), at(question));
}

function compileLoop(path: string, written: WrittenLoop, scope: StepScope): LoopSettings {
  const { subSteps, itemName, ...settings } = written;
  const key = sectionKeyOf(path);
  scope.phrases.put(['pages', key, 'item-name'], itemName, scope.at(written, 'itemName'));
  const drafts = new Map(Object.entries(subSteps).map(([given, page]) => {
    const name = given.replace(/^\//, '');
    return [name, compilePage(`${key}-${name}`, page, true, scope)];
  }));
  chain([...drafts.keys()], LIST_PAGE, drafts);
  beginWith([...drafts.values()][0], 'a loop', "Put the `when` on the loop's own step", scope);
  linkDrafts(drafts, [LIST_PAGE, ...scope.paths], scope);
  return { ...settings, subSteps: Object.fromEntries([...drafts].map(([name, { step }]) => [name, step])) };
}

/** The summary's own sections, in which a group stands for its fields. */
function compileSections({ sections }: WrittenStep, scope: StepScope): StepDefinition {
  const keysOf = (name: string, line: string): string[] => {
    if (scope.questions.get(name)?.type === 'list' || !scope.questions.has(name)) return checkReference(name, line, scope) ? [name] : [];
    // Its own step reports what is wrong with it.
    return [...new PageFields([[name, line]], undefined, scope.fields, { ...scope, problems: new Problems() }).own.keys()];
  };
  const rowsOf = (names: string[]) => [...new Set(names.flatMap((name, index) => keysOf(name, scope.at(names, index))))];
  return sections ? { sections: Object.fromEntries(Object.entries(sections).map(([name, names]) => [name, rowsOf(names)])) } : {};
}

export function compileStep(path: string, written: WrittenStep, scope: StepScope): Draft {
  const names = namesOf(written, scope);
  const [only = ''] = names.length === 1 ? (names[0] ?? []) : [];
  const list = scope.questions.get(only)?.type === 'list' ? scope.questions.get(only) : undefined;
  const settings = written.loop ?? (list && loopFor(only, list, scope));
  if (!settings) {
    const draft = compilePage(path.slice(1), written, false, scope);
    Object.assign(draft.step, compileSections(written, scope));
    return draft;
  }

  if (written.loop && names.length) scope.problems.error(scope.at(written, 'fields'), 'a loop has no `fields` of its own. Put them in one of its `subSteps`');
  const key = sectionKeyOf(path);
  // Its title names it on the summary, and its other words are for the page that lists the items.
  scope.phrases.put(['pages', key, 'header'], list?.summary ?? written.title ?? list?.label, scope.at(written, 'title'));
  putWords(`${key}-${LIST_PAGE}`, scope.reading.note({ ...written, title: undefined }, scope.at(written)), scope);
  const { prefill, useWhen } = (list && scope.fields[only]) ?? {};
  const added = [loop, ...(typeof prefill === 'string' ? [prefillItems(prefill)] : [])];
  return draftOf(written, { loop: compileLoop(path, settings, scope) }, added, useWhen as AnswerCondition | undefined, scope);
}
