import { isPlain } from '../../behaviours/core/lazy-copy.ts';
import type { Row } from '../../behaviours/summary/rows.ts';
import { asText, toList } from '../../components/field.ts';
import { escapeHtml } from '../../models/escape-html.ts';
import { addLambda } from '../rendering/lambdas.ts';
import type { Section } from '../rendering/template.ts';

// A service's behaviours add rows of their own to a summary, with only as much as HOF's view needs.
const rowOf = ({ context }: Section) => (context.findLast((item) => isPlain(item) && 'value' in item) ?? {}) as Partial<Row>;

addLambda('valueInLines', (section) => escapeHtml(toList(rowOf(section).value).join('\n')));

addLambda('rowLink', (section, { req }) => {
  const { changeLink, omitChangeLink, step, field = '', index } = rowOf(section);
  const href = changeLink || (step && !omitChangeLink && `${req.baseUrl}${step}/edit#${field}`);
  const id = [field, 'change', asText(index)].filter(Boolean).join('-');
  return href ? `<a class="govuk-link" href="${escapeHtml(href)}" id="${escapeHtml(id)}">${section.html()}</a>` : '';
});
