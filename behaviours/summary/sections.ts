import { asText } from '../../components/field.ts';
import { peek } from '../core/lazy-copy.ts';
import type { FormRequest } from '../core/types.ts';
import { visitOf } from '../core/visit.ts';
import type { Row, RowDefinition } from './rows.ts';

export type SectionRows = readonly (string | RowDefinition)[];
export type Sections = Record<string, SectionRows | { steps: SectionRows; [setting: string]: unknown }>;

export interface Section {
  /** Its heading. */
  section: string;
  fields: Row[];
  [setting: string]: unknown;
}

export const headingOf = (name: string, { wording }: FormRequest): string | undefined =>
  wording.find(`pages.confirm.sections.${name}.header`, `pages.${name}.summary`, `pages.${name}.header`)?.text();

/** With no `sections`, the answers follow the path, grouped by each step's `locals.section` or else by step. */
export function sectionsOf(req: FormRequest): Sections {
  const written = peek(req.form.options).sections as Sections | undefined;
  if (written) return peek(written);
  const { journey, step: own } = visitOf(req);
  const onPath = new Set([...journey.path(), ...journey.graph.steps.keys()]);
  const sections: Record<string, string[]> = {};
  const listed = new Set<string>();
  for (const path of onPath) {
    const step = journey.graph.steps.get(path);
    if (!step || step === own) continue;
    const keys = step.fields.filter((key) => !listed.has(key) && listed.add(key));
    if (keys.length) (sections[asText(step.options.locals?.section) || path.slice(1)] ??= []).push(...keys);
  }
  return sections;
}
