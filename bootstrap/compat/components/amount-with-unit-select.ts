import type { FieldDefinition } from '../../../behaviours/core/types.ts';
import { answerLabel } from '../../../components/choices/options.ts';
import { compound } from '../../../components/compound/index.ts';
import { asText, toList, type Field, type Option } from '../../../components/field.ts';
import { types } from '../../../components/types.ts';
import { rulesOf } from '../../../components/validators/rules.ts';
import { isHofService } from '../settings.ts';
import { amountHooks, apart } from './amount-hooks.ts';

const TYPE = 'amountWithUnitSelect';

/** `{ null: 'Select…' }` is HOF's way to write the blank option. */
function unitsOf(units: readonly Option[] = []): Option[] {
  const isBlank = (option: Option) => typeof option === 'object' && 'null' in option;
  const label = (units.find(isBlank) as { null?: string } | undefined)?.null ?? 'hof.choose-unit';
  return [{ value: '', label }, ...units.filter((option) => !isBlank(option))];
}

function partsOf(field: Field) {
  const own = toList(field.amountRules as Field['validate']);
  const needs = (optional: unknown) => (field.optional && String(optional) === 'true' ? [] : ['required']);
  const label = (written: unknown, fallback: string) => asText(written) || fallback;
  return {
    amount: {
      mixin: 'input-text',
      namedAsWhole: true,
      label: label(field.amountLabel, 'waymark.fields.amount'),
      width: 5,
      validate: [...needs(field.amountOptional), ...own],
    },
    unit: {
      mixin: 'select',
      namedAsWhole: true,
      label: label(field.unitLabel, 'waymark.fields.unit'),
      options: unitsOf(field.units),
      validate: needs(field.unitOptional),
    },
  } as const;
}

/** An amount and its unit, stored as `5-kg`. New services use the type `amountWithUnit`. */
export function amountWithUnitSelect(key: string, given: FieldDefinition = {}): FieldDefinition {
  const { options, validate, mixin: _mixin, ...settings } = given;
  if (!key) throw new TypeError("components.amountWithUnitSelect() needs the field's name first");
  types.set(TYPE, {
    ...compound(partsOf),
    join: ({ amount, unit }) => `${asText(amount)}-${asText(unit)}`,
    apart,
    summarise(value, context) {
      const { amount, unit } = apart(value);
      return `${amount} ${unit && answerLabel(unit, { ...context, field: { options: context.field.units } })}`.trim();
    },
  });
  const rules = rulesOf({ validate });
  const isRequired = rules.some(({ type }) => type === 'required');
  const amountRules = rules.filter(({ type }) => type !== 'required' && type !== 'equal');
  const asCompound = { units: options, optional: !isRequired, amountRules };
  if (!isHofService({ routes: [] })) return { ...settings, ...asCompound, component: TYPE };
  // Tools cannot choose among units that only the translations hold, so they then go by the page.
  return { ...given, ...(options && { ...asCompound, drawnAs: TYPE }), hooks: amountHooks(key, given) };
}
