import { choicesOf, toOption, valueOf } from '../../components/choices/options.ts';
import { asText, toList, type Field, type Flag } from '../../components/field.ts';
import type { FormRequest } from '../core/types.ts';

const COLOURS: Record<NonNullable<Flag['type']>, string> = { information: 'blue', attention: 'yellow', warning: 'orange', alert: 'red' };

export interface ShownFlag {
  text: string;
  colour: string;
}

/** The flags of the options that were chosen, as a part of a row. A row with none is left as it is. */
export function flagsOf(field: Field, answer: unknown, { wording }: FormRequest): { answerFlags?: ShownFlag[] } {
  if (!Array.isArray(field.options)) return {};
  const chosen = toList(answer).map(asText);
  const flags = choicesOf(field).flatMap((option) => (chosen.includes(valueOf(option)) ? toList(toOption(option).flags) : []));
  return flags.length ? { answerFlags: flags.map(({ label, type = 'information' }) => ({ text: wording.given(label)?.text() ?? '', colour: COLOURS[type] })) } : {};
}
