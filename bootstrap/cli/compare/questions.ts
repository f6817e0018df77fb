import type { Element } from '../html/element.ts';
import * as forms from '../html/forms.ts';
import { isErrorMessage, isErrorSummary } from './facts.ts';

/** What a user gives for one question: text, a date as 2020-01-31, options' values, or a file. */
export type Answer = string | string[] | File;

export interface Question {
  /** The controls' name, or for a date, what its boxes' names begin with. */
  name: string;
  kind: 'text' | 'date' | 'one' | 'several' | 'file';
  controls: Element[];
  options: string[];
  /** Its label and hint. */
  wording: string;
  /** The option that reveals it. */
  revealedBy?: { name: string; value: string };
}

const DATE_PART = /^(.+)-(day|month|year)$/;

/** The forms of the page's own content that can be sent. */
export function formsOn(document: Element): Element[] {
  const main = forms.mainOf(document);
  const isOwn = (button: Element) =>
    button.closest((outer) => outer === main) && !button.closest((outer) => /cookie/.test(outer.get('class')));
  return document.named('form').filter((form) => forms.buttonsOf(form).some(isOwn));
}

function kindOf(control: Element, names: readonly string[]): Question['kind'] {
  const type = forms.typeOf(control);
  const stem = DATE_PART.exec(control.get('name'))?.[1];
  if (type === 'file') return 'file';
  if (type === 'checkbox') return 'several';
  if (type === 'radio' || type === 'select') return 'one';
  return stem && names.includes(`${stem}-month`) && names.includes(`${stem}-year`) ? 'date' : 'text';
}

function optionsOf(control: Element): string[] {
  if (forms.isTickable(control)) return [forms.valueOfTickable(control)];
  return control
    .named('option')
    .filter((option) => !option.has('disabled'))
    .map(forms.valueOfOption)
    .filter(Boolean);
}

function wordingOf(control: Element, kind: Question['kind']): string {
  const isGroup = (outer: Element) =>
    outer.tag === 'fieldset' || (kind !== 'date' && /form-group/.test(outer.get('class')));
  const isWording = (inner: Element) => ['label', 'legend'].includes(inner.tag) || /hint/.test(inner.get('class'));
  return (control.closest(isGroup)?.all(isWording) ?? []).map(({ text }) => text).join('\n');
}

function revealerOf(control: Element, tickables: readonly Element[]): Question['revealedBy'] {
  const reveals = (option: Element, id: string) =>
    ['data-aria-controls', 'aria-controls', 'data-toggle'].some((name) =>
      [id, id.replace(/-panel$/, '')].includes(option.get(name)),
    );
  for (let outer = control.parent; outer; outer = outer.parent) {
    const id = outer.get('id');
    const option = id && tickables.find((other) => other.get('name') !== control.get('name') && reveals(other, id));
    if (option) return { name: option.get('name'), value: forms.valueOfTickable(option) };
  }
  return undefined;
}

export function questionsIn(form: Element): Question[] {
  const controls = forms
    .controlsOf(form)
    .filter((control) => control.get('name') && !forms.isButton(control))
    .filter((control) => forms.typeOf(control) !== 'hidden' && !control.has('readonly'));
  const names = controls.map((control) => control.get('name'));
  const tickables = controls.filter(forms.isTickable);
  const questions = new Map<string, Question>();
  for (const control of controls) {
    const kind = kindOf(control, names);
    const name = kind === 'date' ? control.get('name').replace(DATE_PART, '$1') : control.get('name');
    const question = questions.get(name) ?? {
      ...{ name, kind, controls: [], options: [] },
      wording: wordingOf(control, kind),
      revealedBy: revealerOf(control, tickables),
    };
    question.controls.push(control);
    question.options.push(...optionsOf(control));
    questions.set(name, question);
  }
  return [...questions.values()];
}

function valuesFor(name: string, answers: ReadonlyMap<string, Answer>): (string | File)[] | undefined {
  const [, stem = '', part = ''] = DATE_PART.exec(name) ?? [];
  const date = answers.get(stem);
  if (!answers.has(name) && typeof date === 'string') {
    const [year = '', month = '', day = ''] = date.split('-');
    return [{ year, month, day }[part] ?? ''];
  }
  const answer = answers.get(name);
  return answer === undefined ? undefined : [answer].flat();
}

/** What a browser sends when the user gives these answers, leaves all else alone, and presses a button. */
export function entriesFor(form: Element, answers: ReadonlyMap<string, Answer>, button?: Element): forms.Entry[] {
  return forms.controlsOf(form).flatMap((control): forms.Entry[] => {
    const name = control.get('name');
    if (!name) return [];
    if (control === button) return [[name, control.get('value')]];
    const isFixed = forms.isButton(control) || forms.typeOf(control) === 'hidden';
    const given = isFixed ? undefined : valuesFor(name, answers);
    if (!given) return forms.valuesOf(control).map((value) => [name, value]);
    if (forms.typeOf(control) === 'file') return [[name, given[0] || new File([], '')]];
    if (!forms.isTickable(control)) return given.map((value) => [name, value]);
    const value = forms.valueOfTickable(control);
    return given.includes(value) ? [[name, value]] : [];
  });
}

export interface PageError {
  /** The id that it points to. */
  target: string;
  message: string;
}

const knownErrors = new WeakMap<Element, PageError[]>();

export function errorsOn(document: Element): PageError[] {
  const errors = knownErrors.get(document) ?? readErrors(document);
  knownErrors.set(document, errors);
  return errors;
}

function readErrors(document: Element): PageError[] {
  const listed = document.all(isErrorSummary).flatMap((summary) => summary.named('li'));
  if (listed.length)
    return listed.map((item) => ({ target: item.named('a')[0]?.get('href').slice(1) ?? '', message: item.text }));
  return document
    .all(isErrorMessage)
    .filter(
      (message) =>
        message.text &&
        !message.closest((outer) => outer.has('hidden') || /hidden|display-none/.test(outer.get('class'))),
    )
    .map((message) => ({ target: message.get('id').replace(/-error$/, ''), message: message.text }));
}

/** The question that an error is about. */
export function questionOf({ target }: PageError, questions: readonly Question[]): Question | undefined {
  const exact = questions.find(
    ({ name, controls }) => name === target || controls.some((control) => control.get('id') === target),
  );
  const byPrefix = questions
    .filter(({ name }) => target.startsWith(`${name}-`))
    .sort((a, b) => b.name.length - a.name.length);
  return (target ? exact : undefined) ?? byPrefix[0];
}
