import { question } from '../../components/caption.ts';
import type { FieldDefinition, FormRequest } from '../core/types.ts';

/** A field as a view's `fields` lists it. */
export type Listed = FieldDefinition & { key: string };

/** Puts the fields of each group in a fieldset. If one group is the whole page, and it `mayBeHeading`, its legend is the page's title. */
export function inFieldsets(listed: readonly Listed[], mayBeHeading: boolean, { wording }: FormRequest): { fields: Listed[]; title?: string } {
  const first = listed[0]?.partOf;
  const isHeading = mayBeHeading && first !== undefined && listed.every(({ partOf }) => partOf === first);
  const legendOf = (key: string) => question({ key, field: {}, wording });

  const opening = (group: string): Listed => {
    const hint = wording.find(`fields.${group}.hint`)?.html();
    const id = `${group.replace(/[^\w-]/g, '_')}-hint`;
    const legend = isHeading ? `<h1 class="govuk-fieldset__heading">${legendOf(group).html()}</h1>` : legendOf(group).html();
    const html = [
      `<div class="govuk-form-group"><fieldset class="govuk-fieldset"${hint ? ` aria-describedby="${id}"` : ''}>`,
      `<legend class="govuk-fieldset__legend govuk-fieldset__legend--${isHeading ? 'l' : 'm'}">${legend}</legend>`,
      hint ? `<div id="${id}" class="govuk-hint">${hint}</div>` : '',
    ];
    return { key: `${group}/start`, html: html.join('') };
  };

  const fields = listed.flatMap((field, index) => {
    const group = field.partOf;
    if (group === undefined) return [field];
    const closing = { key: `${group}/end`, html: '</fieldset></div>' };
    return [...(listed[index - 1]?.partOf === group ? [] : [opening(group)]), field, ...(listed[index + 1]?.partOf === group ? [] : [closing])];
  });
  return { fields, title: isHeading ? legendOf(first).text() : undefined };
}
