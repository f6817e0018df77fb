import type { FieldDefinitions, FormRequest } from '../../../behaviours/core/types.ts';
import type { StoredFile } from '../../../models/uploads/index.ts';

type ValueOfOption<Option> = Option extends string | number
  ? `${Option}`
  : (Option extends { value: infer Value extends string | number | boolean } ? `${Value}` : never) | (Option extends { options: readonly (infer Inner)[] } ? ValueOfOption<Inner> : never);

type KindOf<Field> = Field extends { component: infer Kind } ? Kind : Field extends { mixin: infer Kind } ? Kind : Field extends { type: infer Kind } ? Kind : 'text';

/** What can be chosen. It is any text where the options are not all written in the definition. */
export type ChoiceOf<Field> = Field extends { optionsFrom: unknown }
  ? string
  : Field extends { options: readonly (infer Option)[] } | { validValues: readonly (infer Option)[] }
    ? ValueOfOption<Option>
    : KindOf<Field> extends 'yesNo'
      ? 'yes' | 'no'
      : KindOf<Field> extends 'checkbox' | `checkbox-${'compound' | 'required'}`
        ? 'true'
        : string;

/** A field that states its type needs an answer, unless it says otherwise. */
type Blank<Field> = Field extends { optional: true } | { dependent: unknown } | { requiredWhen: unknown } | { includeIf: unknown }
  ? ''
  : Field extends { mixin: unknown } ? (Field extends { validate: 'required' | readonly ['required', ...unknown[]] } ? never : '') : Field extends { type: unknown } | { component: unknown } ? never : '';

type PlainKind =
  | 'text' | 'textarea' | 'name' | 'wholeNumber' | 'number' | 'decimal' | 'currency' | 'email' | 'phone' | 'ukPhone' | 'mobile' | 'url' | 'postcode' | 'nationalInsurance' | 'sortCode' | 'accountNumber'
  | 'yesNo' | 'radios' | 'radio-group' | 'select' | 'autocomplete' | 'country' | 'date' | 'dateString' | 'monthYear' | 'hidden' | 'checkbox' | 'enum' | 'nonEmptyString' | 'optionalString'
  | `checkbox-${'compound' | 'required'}` | `input-${string}`;

interface ByKind<Field> {
  address: Record<'line1' | 'town' | 'postcode', string> & Partial<Record<'line2' | 'county', string>> | Blank<Field>;
  amountWithUnit: { amount: string; unit: Field extends { units: readonly (infer Unit)[] } ? ValueOfOption<Unit> : string } | Blank<Field>;
  file: StoredFile[];
  checkboxes: ChoiceOf<Field>[];
  array: ChoiceOf<Field>[];
  'checkbox-group': ChoiceOf<Field> | ChoiceOf<Field>[] | Blank<Field>;
}

/** What one field stores. It is `unknown` where the service's own code decides. */
export type AnswerTo<Field> = Field extends { transform: unknown } | { formatter: unknown }
  ? unknown
  : Field extends { multiple: true }
    ? ChoiceOf<Field>[]
    : KindOf<Field> extends keyof ByKind<Field>
      ? ByKind<Field>[KindOf<Field>]
      : KindOf<Field> extends PlainKind ? ChoiceOf<Field> | Blank<Field> : unknown;

/** The answers to some fields, or to a route's. Each is missing until it has been asked. */
export type AnswersOf<Source> = Source extends { steps: object; fields: infer Fields extends FieldDefinitions }
  ? AnswersOf<Fields>
  : { -readonly [Key in keyof Source]?: AnswerTo<Source[Key]> };

/** A request whose answers have their types. Any other key is still `unknown`. */
export type TypedRequest<Answers> = {
  sessionModel: { get<Key extends keyof Answers>(key: Key): Answers[Key] };
  form: { values: Answers };
} & FormRequest;
