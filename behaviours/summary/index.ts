import type { Response } from 'express';
import { humanise } from '../../components/caption.ts';
import type { Controller } from '../core/controller/index.ts';
import { peek } from '../core/lazy-copy.ts';
import type { ControllerClass, FormRequest, Locals, StepOptions } from '../core/types.ts';
import { visitOf } from '../core/visit.ts';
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

/** Lists the answers on the user's path as `rows`, each with a Change link. */
export const summary = (Base: ControllerClass): SummaryClass =>
  class extends Base implements SummaryMethods {
    constructor(options: StepOptions) {
      super(options);
      Object.assign(this.options, { isSummary: true, fallbackTemplate: 'confirm' });
    }

    getRowsForSummarySections(req: FormRequest): Section[] {
      const sections: Section[] = [];
      for (const [name, written] of Object.entries(sectionsOf(req))) {
        const { steps, ...settings } = 'steps' in written ? written : { steps: written };
        const fields = this.getFieldsForRow(steps, req);
        if (!fields.length) continue;
        const section = headingOf(name, req) ?? (isNamed(name, req) ? humanise(name) : '');
        const last = sections.at(-1);
        if (!section && last?.section === '') last.fields.push(...fields);
        else sections.push({ ...settings, section, fields });
      }
      return sections;
    }

    getFieldsForRow(rows: SectionRows, req: FormRequest): Row[] {
      return rows.flatMap((row) => {
        if (typeof row === 'string') return finish(this.getFieldData(row, req), req);
        return finish(applyDefinition(this.getFieldData(row.field, req, row.useOriginalValue), row, req), req);
      });
    }

    getFieldData(key: string, req: FormRequest, useOriginalValue?: boolean): Row {
      return rowFor(key, req, useOriginalValue);
    }

    override locals(req: FormRequest, res: Response): Locals | Promise<Locals> {
      const defaultTitle = req.wording.find('waymark.summary.title')?.text();
      const inherited = super.locals(req, res) as Locals;
      // The page's heading is the summary's, not that of a declaration box on it.
      const title = req.wording.find(`pages.${this.options.route.slice(1)}.title`, `pages.${this.options.route.slice(1)}.header`)?.text();
      const own = peek(req.form.options).locals;
      return { ...inherited, title: own?.title ?? title, defaultTitle, headingField: false, rows: this.getRowsForSummarySections(req) };
    }
  };
