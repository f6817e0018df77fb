import { Controller } from '../../../behaviours/core/controller/index.ts';
import type {
  ControllerClass,
  FieldDefinition,
  FieldDefinitions,
  FormRequest,
} from '../../../behaviours/core/types.ts';
import { peek } from '../../../behaviours/core/lazy-copy.ts';
import { visitOf } from '../../../behaviours/core/visit.ts';
import { toOption } from '../../../components/choices/options.ts';
import type { Option } from '../../../components/field.ts';
import { typeOf } from '../../../components/types.ts';

/** Marks the controller classes that read answers as HOF does. */
export const READS_AS_HOF = Symbol('reads as HOF');

/** False only for a step of a service that was not written for HOF. A unit test's stub class counts as HOF's. */
export const isHofClass = (Base: ControllerClass): boolean =>
  READS_AS_HOF in Base || !(Base === Controller || Base.prototype instanceof Controller);

/** The request came through a running service, and is not a unit test's double. */
export const isLive = (req: FormRequest): boolean => visitOf(req) !== undefined;

const hasExclusiveOption = ({ options }: FieldDefinition) =>
  Array.isArray(options) && peek(options as Option[]).some((option) => toOption(option)?.behaviour === 'exclusive');

/** A field that HOF could not ask, and that so keeps Waymark's own rules in a HOF service. */
export const isWaymarkField = (field: FieldDefinition | undefined): boolean =>
  Boolean(
    field && (typeOf(field) ?? field.optionsFrom ?? field.requiredWhen ?? field.includeIf ?? hasExclusiveOption(field)),
  );

/** The page's fields, to read only. A unit test's double may have none. */
export const fieldsOf = (req: FormRequest): FieldDefinitions => peek(peek(req.form?.options ?? {}).fields ?? {});

export const hasWaymarkFields = (req: FormRequest): boolean =>
  isLive(req) && Object.values(fieldsOf(req)).some(isWaymarkField);
