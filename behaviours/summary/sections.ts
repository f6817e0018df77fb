import { asText } from '../../components/field.ts';
import type { Step } from '../core/journey/graph.ts';
import { peek } from '../core/lazy-copy.ts';
import type { SummarySection } from '../core/structure.ts';
import type { FormRequest } from '../core/types.ts';
import { visitOf } from '../core/visit.ts';
import type { Row, RowDefinition } from './rows.ts';

export type SectionRows = readonly (string | RowDefinition)[];
export type Sections = Record<string, SectionRows | { steps: SectionRows; heading?: string; [setting: string]: unknown }>;

export interface Section {
  /** Its heading. */
  section: string;
  fields: Row[];
  [setting: string]: unknown;
}

export const headingOf = (name: string, { wording }: FormRequest): string | undefined =>
  wording.find(`pages.confirm.sections.${name}.header`, `pages.${name}.summary`, `pages.${name}.header`)?.text();

export const sectionHeading = ({ name, key = '', heading }: SummarySection, req: FormRequest): string | undefined =>
  req.wording.find(`pages.confirm.sections.${name}.header`, key)?.text() ?? (key ? undefined : headingOf(name, req)) ?? req.wording.given(heading)?.text();

function sectionFor({ path, options }: Step, ofBranch: SummarySection | undefined, req: FormRequest): [name: string, heading?: string] {
  const named = asText(options.locals?.section);
  const given = ofBranch ?? options.structure?.section;
  return named || !given ? [named || path.slice(1)] : [given.name, sectionHeading(given, req)];
}

/** With no `sections`, the answers follow the path, grouped by each step's `locals.section` or else by step. */
export function sectionsOf(req: FormRequest): Sections {
  const written = peek(req.form.options).sections as Sections | undefined;
  if (written) return peek(written);
  const { journey, step: own } = visitOf(req);
  const onPath = new Set([...journey.path(), ...journey.graph.steps.keys()]);
  const inBranch = new Map([...journey.walk().branches.values()].flatMap(({ branch, places }) => places.map(({ step }) => [step, branch] as const)));
  const only = own.options.structure?.summarises;
  const sections: Record<string, { steps: string[]; heading?: string }> = {};
  const listed = new Set<string>();
  for (const path of onPath) {
    const step = journey.graph.steps.get(path);
    if (!step || step === own || (only && inBranch.get(step)?.name !== only)) continue;
    const keys = step.fields.filter((key) => key !== step.options.structure?.repeater?.control && !listed.has(key) && listed.add(key));
    const [name, heading] = only ? [only, ''] : sectionFor(step, inBranch.get(step)?.section, req);
    if (keys.length) (sections[name] ??= { steps: [], heading }).steps.push(...keys);
  }
  return sections;
}
