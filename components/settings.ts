import type { AnswerCondition } from './conditions.ts';
import type { Answers, Field, Fields, Option } from './field.ts';

// Declared as methods so that a function may name narrower arguments.
type FromAnswers<Result> = { give(answers: Answers): Result }['give'];
type FromField = { give(field: Field): string }['give'];

/** A number, a date, a time from today such as `18 years ago`, the name of another field, or a function of the answers. */
export type Limit = number | string | Date | FromAnswers<unknown>;

/** Text or a translation key. With `short`, that is shown beside the field and `long` in the error summary. */
export type Message = string | FromField | { long: string; short: string };

/** What a field that states its type can ask of an answer. */
export interface Settings {
  /** The kind of field, whatever `type` says. */
  component?: string;
  /** What messages call the answer, as in "your date of birth". Text, or a translation key. */
  name?: string;
  /** For a part: messages call it by the name of its whole. */
  namedAsWhole?: boolean;
  /** Change it to ask the question again of users who are part-way, as when its meaning has changed. */
  version?: string | number;
  optional?: boolean;
  requiredWhen?: string | AnswerCondition | FromAnswers<unknown>;
  /** The only answer that is accepted or, among checkboxes, one that must be ticked. */
  requiredValue?: string | number;
  /** Unless this holds, the field is not validated and is stored blank. */
  includeIf?: FromAnswers<unknown>;
  /** Gives the answer to validate and store. */
  transform?: FromAnswers<unknown>;
  errors?: Record<string, Message>;
  /** A translation key that holds default messages, by type. */
  defaultMessages?: string;

  min?: Limit;
  max?: Limit;
  greaterThan?: Limit;
  lessThan?: Limit;
  /** Other names for `greaterThan` and `lessThan`. */
  after?: Limit;
  before?: Limit;
  minDescription?: string;
  maxDescription?: string;
  beforeToday?: boolean;
  afterToday?: boolean;
  sameAs?: string;
  differentFrom?: string;

  minLength?: number;
  exactLength?: number;
  /** What a length counts, such as "digits". */
  inputType?: string;
  regex?: RegExp | string;
  patternText?: string;
  matches?: readonly string[];
  matchingExclusions?: readonly string[];
  noMatchText?: string;

  /** Another name for `options`. */
  validValues?: readonly Option[];
  decimalPlaces?: number;
  /** moment's formats, for a date in one box. */
  formats?: readonly string[];
  storeAs?: 'e164' | 'national' | 'international';
  units?: readonly Option[];
  /** Countries to leave out. */
  exclude?: readonly string[];
  /** Settings for the boxes of an address or an amount. `false` leaves one out. */
  parts?: Record<string, Fields[string] | false>;
  /** Fills a hidden field from the query parameter of this name, or of the field's own. */
  fromQuery?: boolean | string;
}
