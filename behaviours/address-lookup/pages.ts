import { readPostcode } from '../../components/codes/read.ts';
import { asText, type Answers, type ValidatorRule } from '../../components/field.ts';
import { onText } from '../../components/formatters.ts';
import type { Address } from '../../models/addresses/finder.ts';
import type { FieldDefinition, FieldDefinitions, FormRequest } from '../core/types.ts';

export const PARTS = ['line1', 'line2', 'town', 'county', 'postcode'] as const;

/** An address as it is stored. A part that it lacks is `''`. */
export type StoredAddress = Record<(typeof PARTS)[number], string>;

export type PageName = 'search' | 'choose' | 'type';

export const toStored = (part: (name: (typeof PARTS)[number]) => unknown): StoredAddress =>
  Object.fromEntries(PARTS.map((name) => [name, asText(part(name))])) as StoredAddress;

export const addressLines = (address: unknown): string => PARTS.map((part) => asText((address as Answers | null)?.[part])).filter(Boolean).join('\n');

const MOST_RADIOS = 15;
const WITHIN_LIMIT = { type: 'maxlength', arguments: 200 };
const REQUIRED = { type: 'required' };
const POSTCODE = {
  className: 'govuk-input--width-10',
  autocomplete: 'postal-code',
  // A HOF service's `postcode` validator does not tidy by itself.
  formatter: [onText((text) => readPostcode(text) ?? text)],
  validate: [REQUIRED, { type: 'postcode' }],
};

type Box = FieldDefinition & { validate: ValidatorRule[] };

function boxesOf(page: PageName, found: readonly Address[]): Record<string, Box> {
  if (page === 'search') return { search: POSTCODE };
  if (page === 'choose') {
    const options = found.map(({ id, label }) => ({ value: id, label }));
    return { choice: { validate: [REQUIRED], ...(options.length > MOST_RADIOS ? { mixin: 'select', options: ['', ...options] } : { mixin: 'radio-group', options }) } };
  }
  return {
    line1: { autocomplete: 'address-line1', validate: [REQUIRED, WITHIN_LIMIT] },
    line2: { autocomplete: 'address-line2', validate: [WITHIN_LIMIT] },
    town: { className: 'govuk-!-width-two-thirds', autocomplete: 'address-level2', validate: [REQUIRED, WITHIN_LIMIT] },
    county: { className: 'govuk-!-width-two-thirds', validate: [WITHIN_LIMIT] },
    postcode: POSTCODE,
  };
}

/** One page's fields, named `<key>-<box>`. They have our words wherever the service has none of its own. */
export function fieldsFor(page: PageName, key: string, found: readonly Address[], { wording }: FormRequest): FieldDefinitions {
  const fallback = (ours: string, ...theirs: string[]) => (wording.find(...theirs) || !wording.find(ours) ? undefined : ours);
  return Object.fromEntries(Object.entries(boxesOf(page, found)).map(([name, box]) => {
    const [own, words] = [`${key}-${name}`, `address.${name}`];
    const validate = box.validate.map((rule) => ({
      ...rule,
      message: fallback(`${words}.${rule.type}`, `fields.${own}.validation.${rule.type}`, `validation.${own}.${rule.type}`, `validation.${own}.default`),
    }));
    return [own, { ...box, validate, label: fallback(`${words}.label`, `fields.${own}.label`, `fields.${own}.legend`), hint: fallback(`${words}.hint`, `fields.${own}.hint`) }];
  }));
}
