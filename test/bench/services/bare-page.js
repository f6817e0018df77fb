// The one template of the floor and of hmpo-form-wizard: a question page or the summary, with no layout or translations.
import Hogan from 'hogan.js';
import { COLOURS, namesOf, numbersTo, questionOf } from './form.js';

const template = Hogan.compile(`<!DOCTYPE html>
<html lang="en">
<title>Register your things</title>
<form method="post">
  <input type="hidden" name="x-csrf-token" value="{{token}}">
  {{#page}}
  <label>{{question}} <input name="{{text}}" value="{{textValue}}"></label>
  {{#options}}<label><input type="radio" name="{{colour}}" value="{{value}}"{{#checked}} checked{{/checked}}> It is {{value}}</label>{{/options}}
  <label>Describe it <textarea name="{{notes}}">{{notesValue}}</textarea></label>
  {{/page}}
  <dl>{{#rows}}<dt>{{name}}</dt><dd>{{value}}</dd>{{/rows}}</dl>
  <button>Continue</button>
</form>`);

export function questionPage(n, values, token) {
  const [text, colour, notes] = namesOf(n);
  const options = COLOURS.map((value) => ({ value, checked: values[colour] === value }));
  return template.render({ token, page: { question: questionOf(n), text, colour, notes, options, textValue: values[text], notesValue: values[notes] } });
}

export const summaryPage = (pages, values, token) => template.render({ token, rows: numbersTo(pages).flatMap(namesOf).map((name) => ({ name, value: values[name] })) });
