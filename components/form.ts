import type { Wording } from './component.ts';
import { dependency } from './conditions.ts';
import { asText, isBlank, type Answers, type Field, type Fields, type Formatter } from './field.ts';
import { format } from './formatters.ts';
import { answerTo, partsIn } from './parts.ts';
import { componentOf } from './registry.ts';
import { typeOf, withDefaults } from './types.ts';
import { limitFault } from './validators/limits.ts';
import { ownMessage } from './validators/messages.ts';
import { rulesOf } from './validators/rules.ts';
import { entryFor } from './validators/text-rules.ts';
import { allOf, andThen, brokenRule, needsAnswer, type Broken, type Eventually } from './validators/validate.ts';

export type FieldFault = Broken & { key: string };

export interface FormParts {
  fields: Fields;
  /** The page's answers. `read` fills them in. */
  values: Answers;
  /** The answers of other pages. */
  stored(): Answers;
  wording: Wording;
  formatters: readonly Formatter[];
  /** More for validators and formatters to find on `this`. */
  context?: object;
}

/** What validators and formatters find on `this`. */
class CheckContext {
  fields: Fields;
  values: Answers;
  readonly #gather: () => Answers;

  constructor(fields: Fields, values: Answers, gather: () => Answers) {
    this.fields = fields;
    this.values = values;
    this.#gather = gather;
  }

  get answers(): Answers {
    return this.#gather();
  }
}

/** Reads and checks one page's answers, in a journey or outside one. */
export class Form {
  private readonly page: FormParts;

  constructor(page: FormParts) {
    this.page = page;
  }

  read(body: Answers): void {
    const { values } = this.page;
    const fields = Object.entries(this.page.fields);
    for (const [key, field] of fields) values[key] = this.readAnswer(key, field, body);
    for (const [key, field] of fields) {
      if (field.transform && typeOf(field) && !isBlank(values[key])) values[key] = field.transform(this.answers()) ?? '';
    }
    for (const [key, field] of fields.filter(([other]) => !this.isAsked(other))) values[key] = this.readAnswer(key, field, {});
  }

  /** A field is asked only if the one that it depends on is asked too. */
  isAsked(key: string, seen: readonly string[] = []): boolean {
    const { fields, values } = this.page;
    const includeIf = fields[key]?.includeIf;
    if (typeof includeIf === 'function' && !includeIf(this.answers())) return false;
    const condition = seen.includes(key) ? undefined : dependency(key, fields);
    return !condition || (condition.holds((other) => values[other]) && condition.fields.every((other) => this.isAsked(other, [...seen, key])));
  }

  /** A field has one fault at most, or one for each of its parts. It is a promise only when a validator is async. */
  faultsOf(key: string): Eventually<FieldFault[]> {
    const field = this.page.fields[key];
    return field && this.isAsked(key) ? this.faultsIn(key, withDefaults(field), this.page.values[key]) : [];
  }

  /** Whether an answer that was accepted now breaks a rule that looks at other answers. */
  conflictsWithOthers(key: string): boolean {
    const field = withDefaults(this.page.fields[key] ?? {});
    const value = this.page.values[key];
    const answers = () => this.answers();
    if (!this.isAsked(key)) return false;
    if (isBlank(value)) return needsAnswer(field, answers) || (!field.requiredWhen && rulesOf(field).some(({ type }) => type === 'required'));
    const parts = partsIn(key, field).map((part) => [part.field, answerTo(part, field, value)] as const);
    const compared = parts.length ? parts : [[field, value] as const];
    return compared.some(([one, answer]) => typeOf(one) && !isBlank(answer) && limitFault(answer, one, componentOf(one).scale, answers));
  }

  private answers(): Answers {
    return { ...this.page.stored(), ...this.page.values };
  }

  private context(values: Answers) {
    return Object.assign(new CheckContext(this.page.fields, values, () => this.answers()), this.page.context);
  }

  private readAnswer(key: string, written: Field, body: Answers): unknown {
    const field = withDefaults(written);
    const parts = partsIn(key, field).map((part) => [part.name, this.readAnswer(part.key, part.field, body)] as const);
    const { join = (whole: Answers) => whole } = componentOf(field);
    if (parts.length) return parts.every(([, value]) => isBlank(value)) ? '' : join(Object.fromEntries(parts));
    const { wording, formatters } = this.page;
    const value = format(componentOf(field).read(key, field, body, wording), field, formatters, this.context(body));
    return (field.matches && typeOf(field) && entryFor(asText(value), field.matches)) || value;
  }

  private faultsIn(key: string, field: Field, value: unknown): Eventually<FieldFault[]> {
    const whole = () => andThen(brokenRule(field, value, this.context(this.page.values)), (fault) => (fault ? [{ ...fault, key }] : []));
    const parts = partsIn(key, field);
    if (!parts.length) return whole();
    const { wording } = this.page;
    if (isBlank(value) && (!needsAnswer(field, () => this.answers()) || ownMessage(['required'], { key, field, wording }))) return whole();
    const each = allOf(parts.map((part) => this.faultsIn(part.key, part.field, answerTo(part, field, value))));
    return andThen(each, (faults) => (faults.flat().length ? faults.flat() : whole()));
  }
}
