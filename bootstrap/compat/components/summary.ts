import type { Response } from 'express';
import { sharingClasses } from '../../../behaviours/core/compose.ts';
import { extendLocals } from '../../../behaviours/core/extend-locals.ts';
import type {
  ControllerClass,
  FormRequest,
  Locals,
  StepDefinition,
  StepOptions,
} from '../../../behaviours/core/types.ts';
import { rowsByItem } from '../../../behaviours/summary/grouped.ts';
import type { SummaryClass } from '../../../behaviours/summary/index.ts';
import { listRows, listSection, markGroups } from '../../../behaviours/summary/lists.ts';
import type { Row, RowDefinition } from '../../../behaviours/summary/rows.ts';
import { describe, fieldFor, inPlaceOfAnswer, stepFor } from '../../../behaviours/summary/rows.ts';
import { sectionsOf, type Section, type SectionRows, type Sections } from '../../../behaviours/summary/sections.ts';
import { toList, type Answers } from '../../../components/field.ts';
import { isHofClass, isLive, isWaymarkField } from '../fields/mode.ts';
import { keepsOwnJourney } from '../journey/rules.ts';
import { helpers } from '../utils/helpers.ts';
import { summaryWithLists, type Aggregate, type RowsFromList } from './summary-with-lists.ts';
import { changeWords, definitionOf, labelWords, optionWords, sectionWords } from './summary-words.ts';

type Steps = Record<string, StepDefinition>;

/** It stands between two items, and so has no field. */
const separator = () => ({ label: '', value: 'separator', changeLink: '', isSeparator: true }) as unknown as Row;

const fieldNames = ({ fields = [] }: StepDefinition) =>
  Array.isArray(fields) ? (fields as string[]) : Object.keys(fields);

/** The stored answer, or for a field of Waymark's own kind, the answer in words. */
function answerTo(key: string, req: FormRequest): unknown {
  const stored = req.sessionModel.get(key);
  if (!isLive(req)) return stored;
  const skipped = inPlaceOfAnswer(key, stepFor(key, req), req);
  if (skipped) return skipped;
  const field = fieldFor(key, req);
  return isWaymarkField(field) || field.summarise ? describe(key, field, stored, req) : stored;
}

/** Services build their emails and PDFs from these rows, and override any of these methods, so both are just HOF's. */
const summaryAsHof = sharingClasses(
  (Base) =>
    class extends Base {
      constructor(...args: [StepOptions]) {
        super(...args);
        if (this.options?.route) this.options.isSummary = true;
      }

      getSectionSettings({ sections, steps }: StepOptions): Sections {
        if (sections) return sections as Sections;
        const asking = Object.entries(steps).filter(([, step]) => step.fields);
        return Object.fromEntries(asking.map(([path, step]) => [path.replace(/^\//, ''), fieldNames(step)]));
      }

      getRowsForSummarySections(req: FormRequest): Section[] {
        const { options } = req.form;
        // A loop's answers are not among the fields that a step is written with.
        const followsPath = isLive(req) && !options.sections && keepsOwnJourney(this.options);
        const sections = Object.entries(followsPath ? sectionsOf(req) : this.getSectionSettings(options)).map(([name, written]) => {
          const { steps = written as SectionRows, heading, omitFromPdf } = written as {
            steps?: SectionRows;
            heading?: string;
            omitFromPdf?: unknown;
          };
          const section = (followsPath ? heading : undefined) ?? sectionWords(name, req);
          const ofLoop = isLive(req) && Array.isArray(steps) ? listSection(name, steps, req) : undefined;
          return {
            section,
            fields: ofLoop ? markGroups(ofLoop) : this.getFieldsForRow(steps, req),
            omitFromPdf: omitFromPdf || false,
          };
        });
        return sections.filter(({ fields }) => fields.length);
      }

      getFieldsForRow(section: SectionRows | undefined, req: FormRequest): Row[] {
        const rowsFor = (written: SectionRows[number]): Row | Row[] => {
          if (typeof written === 'string') {
            const ofList = isLive(req) ? (listRows(written, req) ?? rowsByItem(written, req)) : undefined;
            return ofList ? markGroups(ofList) : this.getFieldData(written, req, undefined);
          }
          const { field, useOriginalValue } = written;
          if (written.multipleRowsFromAggregate) return this.getFieldData(written, req, useOriginalValue);
          const isShown = this.dependencySatisfied(written, req);
          const row = (isShown ? Object.assign(this.getFieldData(field, req, useOriginalValue), written) : {}) as Row;
          if (written.derivation) row.value = this.runCombinerForDerivedField(written, req);
          if (typeof written.parse === 'function') row.value = written.parse(row.value, req);
          return row;
        };
        return (section ?? []).map(rowsFor).flatMap((row) => {
          if (Array.isArray(row)) return row;
          if (!row.value) return [];
          return (row.value as Partial<Aggregate>).aggregatedValues ? this.expandAggregatedFields(row, req) : row;
        });
      }

      runCombinerForDerivedField(definition: RowDefinition, req: FormRequest): unknown {
        const { field, derivation } = definition;
        const { value } = { ...this.getFieldData(field, req), ...definition };
        const answers = toList(derivation?.fromFields).map((key) => req.sessionModel.get<{ length?: number }>(key));
        const given = answers.filter((answer) => answer?.length);
        return given.length ? derivation?.combiner(given) : value;
      }

      dependencySatisfied({ dependsOn }: RowDefinition, req: FormRequest): boolean {
        if (!dependsOn) return true;
        const answer = req.sessionModel.get(dependsOn);
        return Boolean(answer) && answer !== 'no';
      }

      expandAggregatedFields({ value, step, addElementSeparators }: Row, req: FormRequest): Row[] {
        const items = (value as Aggregate).aggregatedValues;
        const linkTo = (index: number, key: string) =>
          `${req.baseUrl}${step}/edit/${index}/${key}?returnToSummary=true`;
        return items.flatMap(({ fields }, index) => {
          const rows = fields.map((answer): Row => ({
            ...answer,
            changeLinkDescription: this.translateChangeLink(answer.field, req),
            value: answer.parsed || answer.value,
            label: this.translateLabel(answer.field, req),
            changeLink: linkTo(index, answer.changeField || answer.field),
            index,
          }));
          return addElementSeparators && index < items.length - 1 ? [...rows, separator()] : rows;
        });
      }

      getStepForField(key: string | readonly string[], steps: Steps): string | undefined {
        return helpers.getStepFromFieldName(toList(key)[0] ?? '', steps);
      }

      translateLabel(key: string, req: FormRequest): string {
        return labelWords(key, req);
      }

      translateChangeLink(key: string, req: FormRequest): string {
        return changeWords(key, req);
      }

      translateCheckBoxOptions(key: string, value: unknown, req: FormRequest): unknown {
        if (Array.isArray(value)) return value.map((one) => this.translateCheckBoxOptions(key, one, req));
        return optionWords(`fields[${key}].options.[${String(value)}]`, key, value, req);
      }

      /** A definition with `multipleRowsFromAggregate` gives a list of rows. */
      getFieldData(key: string | RowDefinition, req: FormRequest, useOriginalValue?: boolean): Row {
        if (this.isCheckbox(key, req)) return this.parseCheckBoxField(key as string, req, useOriginalValue);
        const isList = typeof key === 'object' && key.multipleRowsFromAggregate;
        return isList
          ? (this.parseMultipleFields(key, req) as unknown as Row)
          : this.parseSingleField(key as string, req);
      }

      isCheckbox(key: string | RowDefinition, req: FormRequest): boolean {
        if (typeof key !== 'string' || !req.sessionModel.get(key)) return false;
        const field = definitionOf(key, req);
        return !isWaymarkField(field) && (field.mixin === 'checkbox-group' || field.mixin === 'radio-group');
      }

      parseCheckBoxField(key: string, req: FormRequest, useOriginalValue?: boolean): Row {
        const stored = req.sessionModel.get(key);
        const step = this.getStepForField(key, req.form.options.steps);
        return {
          changeLinkDescription: this.translateChangeLink(key, req),
          label: this.translateLabel(key, req),
          value: useOriginalValue ? stored : this.translateCheckBoxOptions(key, stored, req),
          step,
          field: key,
          changeLink: `${req.baseUrl}${step}/edit#${key}-${String(stored)}`,
        };
      }

      parseMultipleFields({ field, step, multipleRowsFromAggregate }: RowDefinition, req: FormRequest): Row[] {
        const { labelCategory, valueCategory, valueTranslation } = multipleRowsFromAggregate as RowsFromList;
        const key = valueTranslation || valueCategory;
        const inWords = (value: unknown) =>
          optionWords(`fields.${key}.options.${String(value)}.label`, key, value, req);
        const rows = toList(req.sessionModel.get<Answers[]>(field)).map((item) => ({
          field,
          step,
          changeLinkDescription: this.translateChangeLink(field, req),
          label: item[labelCategory] as string,
          value: [item[valueCategory]].flat().map(inWords).join('\n'),
        }));
        return rows.filter(({ value }) => value);
      }

      parseSingleField(key: string, req: FormRequest): Row {
        return {
          changeLinkDescription: this.translateChangeLink(key, req),
          label: this.translateLabel(key, req),
          value: answerTo(key, req),
          step: this.getStepForField(key, req.form.options.steps),
          field: key,
        };
      }

      override locals(req: FormRequest, res: Response): Locals | Promise<Locals> {
        req.sessionModel.unset('returnToSummary');
        const rows = this.getRowsForSummarySections(req);
        return extendLocals(super.locals(req, res), () => ({ rows }));
      }
    },
);

/** Lists the answers as `rows`, by the step's `sections` or else by step. */
export const hofSummary = (Base: ControllerClass): SummaryClass =>
  isHofClass(Base) ? (summaryAsHof(Base) as SummaryClass) : summaryWithLists(Base);
