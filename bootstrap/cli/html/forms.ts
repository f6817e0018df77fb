import type { Element } from './element.ts';

/** One name and value of what a form sends. */
export type Entry = [name: string, value: string | File];

/** An input's type, `submit` for a button that sends its form, or else the tag. */
export function typeOf(control: Element): string {
  const type = control.get('type').toLowerCase();
  if (control.tag === 'input') return type || 'text';
  if (control.tag === 'button') return ['button', 'reset'].includes(type) ? type : 'submit';
  return control.tag;
}

export const isButton = (control: Element): boolean =>
  ['submit', 'image', 'button', 'reset'].includes(typeOf(control));

export const isTickable = (control: Element): boolean => ['radio', 'checkbox'].includes(typeOf(control));

export const isDisabled = (control: Element): boolean =>
  control.has('disabled') || Boolean(control.closest((outer) => outer.tag === 'fieldset' && outer.has('disabled')));

/** The controls that a form owns and that are not disabled. */
export const controlsOf = (form: Element): Element[] =>
  form.root.all((control) => control.form === form && !isDisabled(control));

/** The buttons that send a form and that a user can see, the main one first. */
export function buttonsOf(form: Element): Element[] {
  const isMinor = (button: Element) => Number(/secondary|warning|link/.test(button.get('class')));
  return controlsOf(form)
    .filter((control) => typeOf(control) === 'submit' && !control.has('aria-hidden'))
    .filter((button) => !button.closest((outer) => outer.tag === 'dialog' && !outer.has('open')))
    .sort((a, b) => isMinor(a) - isMinor(b));
}

export const labelOfButton = (button: Element): string => (button.tag === 'input' ? button.get('value') : button.text);

export const valueOfOption = (option: Element): string => (option.has('value') ? option.get('value') : option.text);

export const valueOfTickable = (control: Element): string => (control.has('value') ? control.get('value') : 'on');

function selectedIn(select: Element): Element[] {
  const options = select.named('option');
  const selected = options.filter((option) => option.has('selected'));
  if (select.has('multiple')) return selected;
  return selected.length ? selected.slice(-1) : options.filter((option) => !option.has('disabled')).slice(0, 1);
}

/** What a control sends if the user leaves it alone. */
export function valuesOf(control: Element): (string | File)[] {
  if (isButton(control)) return [];
  if (isTickable(control)) return control.has('checked') ? [valueOfTickable(control)] : [];
  if (typeOf(control) === 'file') return [new File([], '')];
  if (control.tag === 'textarea') return [control.content];
  if (control.tag !== 'select') return [control.get('value')];
  return selectedIn(control)
    .filter((option) => !option.has('disabled'))
    .map(valueOfOption);
}

export const isMultipart = (form: Element): boolean => form.get('enctype').toLowerCase() === 'multipart/form-data';

export const isPosted = (form: Element): boolean => form.get('method').toLowerCase() === 'post';

/** The page's own content, without the header and footer if it marks them off. */
export const mainOf = (document: Element): Element => document.named('main')[0] ?? document;

/** Where a link or a form leads, if that can be read as an address. */
export const resolved = (address: string, base: URL): URL | undefined =>
  URL.canParse(address, base.href) ? new URL(address, base) : undefined;
