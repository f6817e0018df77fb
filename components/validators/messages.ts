import { question } from '../caption.ts';
import type { FieldContext } from '../component.ts';
import { spellDate } from '../date/index.ts';
import { asText } from '../field.ts';
import { componentOf } from '../registry.ts';
import { fixedDate } from './named.ts';

interface Failure {
  type: string;
  arguments?: readonly unknown[];
  message?: string;
}

/** `before` and `after` read differently with no argument, a date, or an amount of time. */
function variant({ type, arguments: args = [] }: Failure): string {
  if (type !== 'before' && type !== 'after') return type;
  return fixedDate(args) ? `${type}-date` : Number(args[0] ?? 0) === 0 ? type : `${type}-time`;
}

/** Every message that the service wrote is tried before any default. */
export function errorMessage(error: Failure, context: FieldContext): string {
  const { key, field, wording } = context;
  const { type, arguments: args = [] } = error;
  const group = componentOf(field).messages;
  const phrase =
    wording.given(error.message) ??
    wording.find(
      `fields.${key}.validation.${type}`,
      `validation.${key}.${type}`,
      `validation.${key}.default`,
      `validation.${type}`,
      'validation.default',
      ...(group ? [`waymark.validation.${group}.${variant(error)}`] : []),
      `waymark.validation.${variant(error)}`,
      'waymark.validation.default',
    );
  const date = type === 'before' || type === 'after' ? fixedDate(args) : undefined;
  return (
    phrase?.text({
      label: question(context).text().toLowerCase(),
      legend: question(context, true).text().toLowerCase(),
      [type]: args[0],
      limit: date ? spellDate(date, wording) : args[0],
      upperLimit: args[1],
      diff: args.map(asText).join(' '),
    }) ?? ''
  );
}
