import { compose } from '../../../behaviours/core/compose.ts';
import type { ControllerClass, FormRequest, StepDefinition } from '../../../behaviours/core/types.ts';
import { summary, type SummaryClass } from '../../../behaviours/summary/index.ts';
import {
  changeDescriptionFor,
  fieldFor,
  finish,
  labelFor,
  type Row,
  type RowDefinition,
} from '../../../behaviours/summary/rows.ts';
import type { SectionRows } from '../../../behaviours/summary/sections.ts';
import { asText, toList, type Answers } from '../../../components/field.ts';
import { helpers } from '../utils/helpers.ts';

/** A list as the aggregator behaviour of many services stores it. */
export interface Aggregate {
  aggregatedValues: { fields: (Answers & { field: string; changeField?: string })[] }[];
}

export interface RowsFromList {
  labelCategory: string;
  valueCategory: string;
  valueTranslation?: string;
}

const isAggregate = (value: unknown): value is Aggregate =>
  Array.isArray((value as Partial<Aggregate> | undefined)?.aggregatedValues);

/** `components.summary` outside a HOF service: Waymark's summary, with rows for lists that a service keeps itself. */
export const summaryWithLists = (Base: ControllerClass): SummaryClass =>
  class extends (compose(Base, [summary]) as SummaryClass) {
    override getFieldsForRow(rows: SectionRows, req: FormRequest): Row[] {
      const rowsOf = (row: SectionRows[number]) =>
        typeof row !== 'string' && row.multipleRowsFromAggregate
          ? this.parseMultipleFields(row, req)
          : super.getFieldsForRow([row], req);
      return rows
        .flatMap(rowsOf)
        .flatMap((row) => (isAggregate(row.value) ? this.expandAggregatedFields(row, req) : row));
    }

    expandAggregatedFields({ value, step = '', addElementSeparators }: Row, req: FormRequest): Row[] {
      const items = (value as Aggregate).aggregatedValues;
      return items.flatMap(({ fields }, index) => [
        ...fields.map((answer) => ({
          ...answer,
          index,
          label: this.translateLabel(answer.field, req),
          value: answer.parsed || answer.value,
          changeLink: `${req.baseUrl}${step}/edit/${index}/${answer.changeField ?? answer.field}?returnToSummary=true`,
          changeLinkDescription: this.translateChangeLink(answer.field, req),
        })),
        ...(addElementSeparators && index < items.length - 1
          ? [{ field: '', label: '', value: 'separator', changeLink: '', isSeparator: true }]
          : []),
      ]);
    }

    parseMultipleFields({ field, step, multipleRowsFromAggregate }: RowDefinition, req: FormRequest): Row[] {
      const {
        labelCategory,
        valueCategory,
        valueTranslation = valueCategory,
      } = multipleRowsFromAggregate as RowsFromList;
      return toList(req.sessionModel.get<Answers[]>(field)).flatMap((item) => {
        const value = helpers.getValue(req.translate, valueTranslation, item[valueCategory]);
        return finish(
          {
            field,
            step,
            label: asText(item[labelCategory]),
            value,
            changeLinkDescription: this.translateChangeLink(field, req),
          },
          req,
        );
      });
    }

    getStepForField(key: string | readonly string[], steps: Record<string, StepDefinition>): string | undefined {
      return helpers.getStepFromFieldName(toList(key)[0] ?? '', steps);
    }

    translateLabel(key: string, req: FormRequest): string {
      return labelFor(key, fieldFor(key, req), req);
    }

    translateChangeLink(key: string, req: FormRequest): string {
      return changeDescriptionFor(key, req) ?? this.translateLabel(key, req);
    }
  };
