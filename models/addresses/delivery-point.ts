import type { Address } from './finder.ts';

/** A Royal Mail delivery point, as OS Places gives it. */
export type DeliveryPoint = Record<string, string | number | null | undefined>;

// Royal Mail files "12A" and "1-3" as names, though they are written as numbers are.
const NUMBER_LIKE = /^\d+[A-Z]?(-\d+[A-Z]?)?$/i;

const line = (parts: string[]): string => parts.filter(Boolean).join(', ');

export function toAddress(point: DeliveryPoint): Address {
  const text = (field: string): string => String(point[field] ?? '').trim();
  let [name, number] = [text('BUILDING_NAME'), text('BUILDING_NUMBER').replace(/^0$/, '')];
  if (!number && NUMBER_LIKE.test(name)) [name, number] = ['', name];

  const box = text('PO_BOX_NUMBER') && `PO BOX ${text('PO_BOX_NUMBER')}`;
  const premises = line([text('ORGANISATION_NAME'), text('DEPARTMENT_NAME'), box, text('SUB_BUILDING_NAME'), name]);
  const [first = '', ...wider] = ['DEPENDENT_THOROUGHFARE_NAME', 'THOROUGHFARE_NAME', 'DOUBLE_DEPENDENT_LOCALITY', 'DEPENDENT_LOCALITY']
    .map(text)
    .filter(Boolean);
  const [line1 = '', ...rest] = [premises, `${number} ${first}`.trim(), ...wider].filter(Boolean);

  const [line2, town, postcode] = [line(rest), text('POST_TOWN'), text('POSTCODE')];
  const label = text('ADDRESS') || line([line1, line2, town, postcode]);
  return { id: text('UPRN') || label, line1, line2, town, postcode, label };
}
