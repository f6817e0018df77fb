import { isPlain } from '../../behaviours/core/lazy-copy.ts';
import type { Row } from '../../behaviours/summary/rows.ts';
import { asText, toList } from '../../components/field.ts';
import { escapeHtml } from '../../models/escape-html.ts';
import { addLambda } from '../rendering/lambdas.ts';
import type { Section } from '../rendering/template.ts';

// For a service that copied the summary row of Waymark 0.3.0, which calls these.
const rowOf = ({ context }: Section) => (context.findLast((item) => isPlain(item) && 'value' in item) ?? {}) as Partial<Row>;

addLambda('valueInLines', (section) => escapeHtml(toList(rowOf(section).value).join('\n')));

addLambda('rowLink', (section, { req }) => {
  const { changeLink, omitChangeLink, step, field = '', index } = rowOf(section);
  const href = changeLink || (step && !omitChangeLink && `${req.baseUrl}${step}/edit#${field}`);
  const id = [field, 'change', asText(index)].filter(Boolean).join('-');
  return href ? `<a class="govuk-link" href="${escapeHtml(href)}" id="${escapeHtml(id)}">${section.html()}</a>` : '';
});
