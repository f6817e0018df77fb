import { COMPARISONS } from '../../../components/comparisons.ts';
import type { Operator } from '../../../components/conditions.ts';
import { mixins } from '../../../components/registry.ts';
import { BUILT_IN_TYPES } from '../../../components/types.ts';
import { about, each, either, list, map, named, object, some, type Shape, type ValueOf, type ValuesOf } from './shape.ts';
import { anything, count, flag, limit, nameSuchAs, oneOf, text, words } from './values.ts';

const TESTS = {
  field: about('A field, a part of an answer such as home.postcode, or a part of the context such as context.lot', text),
  op: oneOf(...([...Object.keys(COMPARISONS), '==', '===', '!=', '!==', 'in', 'not in'] as Operator[])),
  value: either(text, list(text)),
  excludedValue: text,
  ...each(some(text), 'values', 'excludedValues'),
};

export interface WrittenCondition extends ValuesOf<typeof TESTS> {
  all?: WrittenCondition[];
  any?: WrittenCondition[];
  none?: WrittenCondition[];
}

export const condition: Shape<WrittenCondition> = named('condition', 'a condition, as in { field: home, value: Flat }', () => object('a condition', CONDITION));
export const CONDITION = { ...TESTS, ...each(list(condition), 'all', 'any', 'none') };

export const meta = about('Anything of your own. Waymark keeps it and does not read it', anything);
export const names = some(text);
const questionNames = { ...names, wants: "a list of names, of questions that are defined under the form's `fields` or in their own files" };
export const question: Shape<Question> = named('question', 'the settings of a question', () => object('a question', QUESTION));
const option: Shape<string | WrittenOption> = named('option', 'text, or the settings of an option', () => either(text, object('an option', OPTION)));

const flagShape = object('a flag', { label: words, type: oneOf('information', 'attention', 'warning', 'alert') }, { required: ['label'] });

const PLAIN_OPTION = {
  value: about('What is stored, exactly as it is written. The default is the label', text),
  label: words,
  hint: about('Markdown', words),
  divider: either(flag, words),
  behaviour: oneOf('exclusive'),
  disabled: flag,
  synonyms: names,
  followUp: about('Questions to ask under this option', questionNames),
  toggle: about('Another name for followUp', questionNames),
  flags: about('Tags to show beside this answer on the summary', some(flagShape)),
  meta,
};
const OPTION = { ...PLAIN_OPTION, comment: about('A box to show under this option', question), options: list(option) };

export interface WrittenOption extends ValuesOf<typeof PLAIN_OPTION> {
  comment?: Question;
  options?: (string | WrittenOption)[];
}

const rule = object('a rule', { type: text, arguments: anything, message: words, redirect: text }, { required: ['type'] });
export type WrittenRule = ValueOf<typeof rule>;

/** These mean what they do in code, and pass straight through. */
export const AS_IN_CODE = {
  mixin: nameSuchAs(() => mixins.keys()),
  ...each(flag, 'optional', 'multiple', 'beforeToday', 'afterToday', 'dayOptional', 'monthOptional', 'inexact', 'omitFromSummary'),
  ...each(flag, 'isPageHeading', 'inline', 'small', 'spellcheck', 'disabled'),
  ...each(limit, 'min', 'max', 'greaterThan', 'lessThan', 'after', 'before'),
  ...each(count, 'minLength', 'maxLength', 'exactLength', 'maxWords', 'decimalPlaces', 'rows', 'threshold', 'length'),
  ...each(text, 'regex', 'sameAs', 'differentFrom', 'inputType', 'autocomplete', 'inputmode', 'autocapitalize', 'journeyKey', 'version'),
  ...each(names, 'matches', 'matchingExclusions', 'formats', 'exclude', 'invalidates', 'formatter', 'className', 'labelClassName', 'formGroupClassName', 'accept'),
  maxSize: limit,
  width: oneOf(2, 3, 4, 5, 10, 20, 30),
  storeAs: oneOf('e164', 'national', 'international'),
  fromQuery: either(flag, text),
  default: either(text, list(text)),
  meta,
};

const PLAIN_QUESTION = {
  $schema: text,
  type: about('The kind of answer. A group asks its fields together, and a list asks them about each of several things', nameSuchAs(() => [...Object.keys(BUILT_IN_TYPES), 'group', 'list'])),
  label: about('The question', words),
  legend: about('Another name for label', words),
  name: about('What error messages call the answer, as in "your date of birth"', words),
  hint: about('Markdown', words),
  summary: about('A shorter label for the summary', words),
  ...each(words, 'prefix', 'suffix', 'minDescription', 'maxDescription', 'patternText', 'noMatchText'),
  errors: about('Messages, by the name of the error', map(words)),
  optionsFrom: about('A list in the context, or a name from the registry', either(text, object('`optionsFrom`', { list: text, value: text, label: text }, { required: ['list'] }))),
  validate: some(either(text, rule)),
  requiredValue: about('The only answer that is accepted', text),
  useWhen: about('Asked only while this holds of earlier answers or the context', either(text, condition)),
  dependent: about('Asked only while this holds of the same page', either(text, condition)),
  requiredWhen: either(text, condition),
  prefill: about('Offers the answer in context.previous, or in the part of the context that you name', either(flag, text)),
  forEach: about('A list in the context. The question is asked about each entry, as {{item}}', text),
  fields: about('The questions of a group or a list', questionNames),
  anyOf: about('Those of its fields of which at least one must be answered', names),
  itemName: about('What one entry of a list is called', words),
  ...AS_IN_CODE,
};
const QUESTION = { ...PLAIN_QUESTION, ...each(list(option), 'options', 'units'), parts: map(either(flag, question)) };

export interface Question extends ValuesOf<typeof PLAIN_QUESTION> {
  options?: (string | WrittenOption)[];
  units?: (string | WrittenOption)[];
  parts?: Record<string, boolean | Question>;
}
