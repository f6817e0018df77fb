import type { Answers, Field, Reveal } from './field.ts';

/** Something to say, whose tags are filled in as plain text or as HTML with the users' text escaped. */
export interface Phrase {
  text(values?: object): string;
  html(values?: object): string;
}

/** The words of one request, in its language. */
export interface Wording {
  readonly language: string;
  /** The translation of the first key that has one. */
  find(...keys: string[]): Phrase | undefined;
  /** A label as a definition gives it: a translation key, or the words themselves. */
  given(keyOrText: string | undefined): Phrase | undefined;
  /** Data, to be shown exactly as it is. */
  plain(text: string): Phrase;
}

export interface FieldContext {
  key: string;
  field: Field;
  wording: Wording;
}

export interface FieldError {
  message?: string;
  /** The boxes at fault, in a field that has several. */
  parts?: readonly string[];
}

export interface ViewContext extends FieldContext {
  values: Answers;
  error: FieldError | undefined;
  /** The HTML to show under the option that has `value`. */
  reveal(value: string, option: Reveal): string;
}

/** A kind of field: how it is read, shown and summarised. */
export interface Component {
  template: string;
  view(context: ViewContext): object;
  /** The answer in a posted form, before formatters run. */
  read(key: string, field: Field, body: Answers): unknown;
  /** The default formatters that would damage this kind of answer. */
  skipsFormatters?: readonly string[] | 'all';
  /** What to put back in each box when the answer is refused. Without it, that is what `read` gave. */
  asTyped?(key: string, body: Answers): Answers;
  /** What to put in each box for a stored answer, in a field that has several. */
  split?(key: string, value: unknown): Answers;
  /** The boxes to blame for a refused answer. */
  faultyParts?(value: unknown): string[];
  /** The id that the error summary links to. Without it, that is the field's key. */
  errorTarget?(key: string, field: Field, error: FieldError): string;
  /** The group of default messages, under `waymark.validation`, that suits it. */
  messages?: string;
  summarise?(value: unknown, context: FieldContext): string;
}
