import type { Step } from '../core/journey/graph.ts';
import type { FormRequest } from '../core/types.ts';
import { visitOf } from '../core/visit.ts';
import type { Row } from './rows.ts';
import type { SectionRows } from './sections.ts';

/** The controller of a step that stores a list of records. */
export interface ListsItself {
  /** With `only`, just those rows of each record. */
  summaryRows(req: FormRequest, only?: SectionRows): Row[];
}

function rowsOf(step: Step, req: FormRequest, only?: SectionRows): Row[] {
  return visitOf(req).journey.isOpen(step.path) ? (step.controller as ListsItself).summaryRows(req, only) : [];
}

/** The rows for a key, if it is one that holds a list. */
export function listRows(key: string, req: FormRequest): Row[] | undefined {
  const { journey } = visitOf(req);
  const steps = journey.graph.stepsOf(key).filter((step) => step.options.structure?.repeater?.key === key);
  const step = steps.find(({ path }) => journey.isOpen(path)) ?? steps[0];
  return step && rowsOf(step, req);
}

/** The rows of a section that is named after a step with a list, and names the fields of its records. */
export function listSection(name: string, rows: SectionRows, req: FormRequest): Row[] | undefined {
  const step = visitOf(req).journey.graph.repeaters.find(({ path }) => path.replaceAll('/', '') === name);
  const inRecord = (row: SectionRows[number]) => step?.inner?.stepsOf(typeof row === 'string' ? row : row.field).length;
  return step && rows.some(inRecord) ? rowsOf(step, req, rows) : undefined;
}

/** Marks where one item's rows give way to another's, or to rows of no item. */
export function markGroups(rows: Row[]): Row[] {
  const groupOf = (row: Row | undefined) => (row?.item?.spaced ? row.item : undefined);
  return rows.map((row, index) => (index > 0 && groupOf(row) !== groupOf(rows[index - 1]) ? { ...row, startsList: true } : row));
}
