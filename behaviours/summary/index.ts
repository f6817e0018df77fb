import type { Response } from 'express';
import { humanise, writtenQuestion } from '../../components/caption.ts';
import type { Controller } from '../core/controller/index.ts';
import { pageFields } from '../core/hooks.ts';
import { extendLocals } from '../core/extend-locals.ts';
import { peek } from '../core/lazy-copy.ts';
import type { ControllerClass, FormRequest, Locals, StepOptions } from '../core/types.ts';
import { visitOf } from '../core/visit.ts';
import { grouped, rowsByItem } from './grouped.ts';
import { listRows, listSection, markGroups } from './lists.ts';
import { applyDefinition, finish, rowFor, type Row } from './rows.ts';
import { headingOf, sectionsOf, type Section, type SectionRows } from './sections.ts';

export interface SummaryMethods {
  getRowsForSummarySections(req: FormRequest): Section[];
  getFieldsForRow(rows: SectionRows, req: FormRequest): Row[];
  getFieldData(key: string, req: FormRequest, useOriginalValue?: boolean): Row;
}

export type SummaryClass = Omit<ControllerClass, 'prototype'> & { new (options: StepOptions): Controller & SummaryMethods; prototype: Controller & SummaryMethods };

/** A section that the service named needs a heading. One that is only a step does not. */
const isNamed = (name: string, req: FormRequest) => Boolean(peek(req.form.options).sections) || !visitOf(req).journey.graph.steps.has(`/${name}`);

function firstQuestion(req: FormRequest): string | undefined {
  const [first] = Object.entries(pageFields(req));
  return first && writtenQuestion({ key: first[0], field: first[1], wording: req.wording })?.text();
}

/** Lists the answers on the user's path as `rows`, each with a Change link. */
export const summary = (Base: ControllerClass): SummaryClass =>
  class extends Base implements SummaryMethods {
    constructor(options: StepOptions) {
      super(options);
      this.options.isSummary = !options.structure?.summarises;
      this.options.fallbackTemplate ??= 'confirm';
    }

    getRowsForSummarySections(req: FormRequest): Section[] {
      const sections: Section[] = [];
      for (const [name, written] of Object.entries(sectionsOf(req))) {
        const { steps, heading, ...settings } = 'steps' in written ? written : { steps: written };
        const fields = markGroups(listSection(name, steps, req) ?? grouped(this.getFieldsForRow(steps, req), req));
        if (!fields.length) continue;
        const section = heading ?? headingOf(name, req) ?? (isNamed(name, req) ? humanise(name) : '');
        const last = sections.at(-1);
        if (!section && last?.section === '') last.fields.push(...fields);
        else sections.push({ ...settings, section, fields });
      }
      // Omitted rows stay, for behaviours that send them, but a heading with nothing under it must not show.
      return sections.map((section) => (section.fields.every((row) => row.omitFromSummary) ? { ...section, omitFromSummary: true } : section));
    }

    getFieldsForRow(rows: SectionRows, req: FormRequest): Row[] {
      return rows.flatMap((row) => {
        if (typeof row === 'string') return listRows(row, req) ?? rowsByItem(row, req) ?? finish(this.getFieldData(row, req), req);
        return finish(applyDefinition(this.getFieldData(row.field, req, row.useOriginalValue), row, req), req);
      });
    }

    getFieldData(key: string, req: FormRequest, useOriginalValue?: boolean): Row {
      return rowFor(key, req, useOriginalValue);
    }

    override locals(req: FormRequest, res: Response): Locals | Promise<Locals> {
      const { journey, step } = visitOf(req);
      if (step === journey.graph.summary) delete journey.progress.returnTo;
      return extendLocals(super.locals(req, res), (inherited) => ({
        // The page's heading is the summary's, not that of a declaration box on it.
        title: inherited.title === firstQuestion(req) ? undefined : inherited.title,
        defaultTitle: req.wording.find('waymark.summary.title')?.text(),
        headingField: false,
        rows: this.getRowsForSummarySections(req),
      }));
    }
  };
