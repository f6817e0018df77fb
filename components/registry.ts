import { checkbox } from './checkbox/index.ts';
import { checkboxes, radios, select } from './choices/index.ts';
import type { Component } from './component.ts';
import { dateInput } from './date/index.ts';
import type { Field } from './field.ts';
import { readMany } from './posted.ts';
import { textInput } from './text/index.ts';
import { textarea } from './textarea/index.ts';
import { typeOf, types } from './types.ts';

const text = textInput();

/** Each mixin name is also a template lambda, as in `{{#input-text}}name{{/input-text}}`. */
export const mixins: ReadonlyMap<string, Component> = new Map([
  ['input-text', text],
  ['input-text-compound', text],
  ['input-text-code', textInput({ className: 'govuk-input--extra-letter-spacing' })],
  ['input-number', textInput({ inputmode: 'numeric' })],
  ['input-phone', textInput({ type: 'tel' })],
  ['input-file', textInput({ type: 'file' })],
  ['input-date', dateInput],
  ['textarea', textarea],
  ['radio-group', radios],
  ['checkbox-group', checkboxes],
  ['select', select],
  ['checkbox', checkbox],
  ['checkbox-compound', checkbox],
  ['checkbox-required', checkbox],
]);

// Options with no mixin show as radios, but the step's own template may show them as checkboxes.
const unnamedChoices: Component = { ...radios, read: readMany };

export const componentOf = (field: Field | undefined): Component =>
  (field && typeOf(field)) ?? types.get(field?.drawnAs ?? '') ?? mixins.get(field?.mixin ?? '') ?? (field?.options ? unnamedChoices : text);
