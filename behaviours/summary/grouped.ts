import { question } from '../../components/caption.ts';
import { asText, toList } from '../../components/field.ts';
import type { FormRequest } from '../core/types.ts';
import type { ItemAnswer } from '../for-each/copies.ts';
import { flagsOf } from './flags.ts';
import { describe, fieldFor, finish, labelFor, stepFor, type Row } from './rows.ts';

/** A row for each item, if the field was asked about each entry of a list. */
export function rowsByItem(key: string, req: FormRequest): Row[] | undefined {
  const step = stepFor(key, req);
  if (!step?.options.fields[key]?.forEach) return undefined;
  const field = fieldFor(key, req);
  const { wording } = req;
  const asked = wording.find(`fields.${key}.summary`) ?? question({ key, field, wording });
  return toList(req.sessionModel.get<ItemAnswer[]>(key)).flatMap(({ item, answer }, itemIndex) => {
    const label = asked.text({ item });
    const { omitFromSummary } = field;
    return finish({ field: key, label, value: describe(key, field, answer, req), step: step.path, changeLinkDescription: label, omitFromSummary, itemIndex, ...flagsOf(field, answer, req) }, req);
  });
}

/** Keeps each item's rows together, as they were on the page. */
function byItem(rows: Row[]): Row[] {
  const runs: Row[][] = [];
  for (const row of rows) {
    const last = runs.at(-1)?.[0];
    if (row.itemIndex !== undefined && last?.itemIndex !== undefined && last.step === row.step) runs.at(-1)?.push(row);
    else runs.push([row]);
  }
  return runs.flatMap((run) => run.sort((a, b) => Number(a.itemIndex) - Number(b.itemIndex)));
}

/** Makes one row of the fields of each group, with a line for each answer. */
export function grouped(rows: Row[], req: FormRequest): Row[] {
  const merged: Row[] = [];
  for (const row of byItem(rows)) {
    const group = row.item || row.omitFromSummary ? undefined : stepFor(row.field, req)?.options.fields[row.field]?.partOf;
    if (group === undefined) {
      merged.push(row);
      continue;
    }
    const line = `${row.label}${row.label.endsWith('?') ? '' : ':'} ${asText(row.value).replaceAll('\n', ', ')}`;
    const whole = merged.find(({ field }) => field === group);
    const label = labelFor(group, {}, req);
    if (whole) Object.assign(whole, { value: `${asText(whole.value)}\n${line}`, answerFlags: [...toList(whole.answerFlags), ...toList(row.answerFlags)] });
    else merged.push({ ...row, field: group, label, changeLinkDescription: label, value: line });
  }
  return merged;
}
