import { pageFields } from '../../../behaviours/core/hooks.ts';
import { formOf } from '../../../behaviours/core/page-form.ts';
import type { FieldDefinition, FieldDefinitions, FormRequest } from '../../../behaviours/core/types.ts';
import { isBlank, type Answers } from '../../../components/field.ts';
import { partsIn, splitAnswer } from '../../../components/parts.ts';
import { componentOf } from '../../../components/registry.ts';
import { withDefaults } from '../../../components/types.ts';
import { isPlainObject } from '../../../models/remote/plain-object.ts';
import type { Element } from '../html/element.ts';
import { buttonsOf, controlsOf, isButton, isMultipart, isPosted, mainOf, typeOf, valueOfOption } from '../html/forms.ts';
import { distinct } from '../outline/values.ts';
import { samplesFor } from './samples.ts';

/** The page's fields, less the boxes that a date or an amount lists beside itself once it is drawn. */
export const questionsOn = (req: FormRequest): FieldDefinitions =>
  Object.fromEntries(Object.entries(pageFields(req)).filter(([, field]) => !field.boxOf));

const isFiles = (value: unknown) => Array.isArray(value) && value[0] instanceof File;

function asBoxes(key: string, field: FieldDefinition, value: unknown): Answers {
  if (isBlank(value) || (value === false && !field.options)) return {};
  const boxes = splitAnswer(key, field, value);
  return boxes ?? (isPlainObject(value) ? Object.fromEntries(Object.entries(value).map(([part, text]) => [`${key}-${part}`, text])) : { [key]: value });
}

/** Asks the page's own validators, without posting. */
async function isAccepted(key: string, field: FieldDefinition, value: unknown, others: Answers, req: FormRequest): Promise<boolean> {
  if (isFiles(value)) return true;
  const alone = { ...field, dependent: undefined, validationLink: undefined };
  try {
    const form = formOf(req, { [key]: alone }, { ...others });
    form.read(asBoxes(key, field, value));
    return !(await form.faultsOf(key)).length;
  } catch {
    // Posting it will show whether the validator is broken.
    return true;
  }
}

/** The answers to try for a field: those of `wanted` that it accepts, then samples that it does, and failing those one that it refuses. */
export async function answersFor(key: string, written: FieldDefinition, wanted: readonly unknown[], given: Answers, req: FormRequest): Promise<unknown[]> {
  const field = withDefaults(written);
  const parts: Answers = {};
  for (const part of partsIn(key, field)) [parts[part.name]] = await answersFor(part.key, part.field, [], given, req);
  const all = [...wanted, ...(Object.keys(parts).length ? [componentOf(field).join?.(parts) ?? parts] : []), ...samplesFor(key, field, given)];
  const accepted: unknown[] = [];
  for (const value of all.some(isFiles) ? all : distinct(all)) if (await isAccepted(key, field, value, given, req)) accepted.push(value);
  return accepted.length ? accepted : all.slice(0, 1);
}

/** The form that a page's main button sends. */
export function formIn(document: Element): Element | undefined {
  const controls = mainOf(document).all((control) => control.form && isPosted(control.form));
  return controls.map(({ form }) => form).find((form) => form && buttonsOf(form).length);
}

const boxesOf = (form: Element): Element[] => controlsOf(form).filter((control) => control.get('name') && !isButton(control));

/** The names of the boxes that a page draws and a browser would not send with this form. */
export function strayBoxes(form: Element): string[] {
  const owned = form.root.all((control) => control.form === form).map((control) => control.get('name'));
  const drawn = mainOf(form.root).all(({ tag }) => ['input', 'select', 'textarea'].includes(tag));
  return [...new Set(drawn.map((box) => box.get('name')))].filter((name) => name && !owned.includes(name));
}

/** What a form posts with nothing typed: its hidden boxes, its main button, and a part with no file for each file box. */
export function untouched(form: Element): Answers {
  const body: Answers = {};
  for (const box of boxesOf(form)) {
    if (typeOf(box) === 'hidden') body[box.get('name')] = box.get('value');
    if (typeOf(box) === 'file' && isMultipart(form)) body[box.get('name')] = new File([], '');
  }
  const [button] = buttonsOf(form);
  if (button?.get('name') && !/secondary|warning|link/.test(button.get('class'))) body[button.get('name')] = button.get('value');
  return body;
}

/** A view or a behaviour may draw boxes that no field has. */
function guessFor(control: Element): unknown {
  if (control.tag === 'select') return control.named('option').map(valueOfOption).find(Boolean);
  return control.get('value') || (control.get('name').endsWith('year') ? '1990' : '1');
}

/** The file boxes that the service reads with code of its own. */
export const ownFileBoxes = (form: Element, req: FormRequest): Element[] =>
  boxesOf(form).filter((box) => typeOf(box) === 'file' && !questionsOn(req)[box.get('name')]?.uploadState);

/** Such a page may want its file with its button, or want the file and then the button, so each `turn` tries the next of those. */
function withOwnFiles(body: Answers, samples: Answers, form: Element, req: FormRequest, turn: number): Answers {
  const boxes = ownFileBoxes(form, req);
  for (const box of boxes) {
    const name = box.get('name');
    body[name] = turn % 3 === 2 ? new File([], '') : (samples[name] ?? samplesFor(name, { mixin: 'input-file', accept: box.get('accept') || undefined }, {})[0]);
  }
  for (const button of boxes.length && turn % 3 === 1 ? buttonsOf(form) : []) delete body[button.get('name')];
  return body;
}

/** What to post for these answers. `samples` may name a box as well as a field. */
export function bodyFor(answers: Answers, samples: Answers, form: Element, req: FormRequest, turn: number): Answers {
  const fields = questionsOn(req);
  const body = untouched(form);
  for (const [key, value] of Object.entries(answers)) Object.assign(body, asBoxes(key, withDefaults(fields[key] ?? {}), value));
  for (const control of boxesOf(form)) {
    const name = control.get('name');
    if (Object.hasOwn(fields, name)) continue;
    const isOfBlank = Object.keys(answers).some((key) => name.startsWith(`${key}-`) && isBlank(answers[key]));
    if (Object.hasOwn(samples, name)) body[name] = samples[name];
    else if (!isOfBlank) body[name] ??= guessFor(control);
  }
  for (const name of strayBoxes(form)) delete body[name];
  return withOwnFiles(body, samples, form, req, turn);
}
