import type { FieldDefinition, FieldDefinitions } from '../../../behaviours/core/types.ts';
import { toCondition, type AnswerCondition } from '../../../components/conditions.ts';
import { isBlank, toList, type Answers } from '../../../components/field.ts';
import { allOf, anyOf } from './conditions.ts';
import { followUpsOf } from './options.ts';
import { checkQuestion, defined, type Scope } from './scope.ts';

/** What a question takes from the group or the option that puts it on a page. */
interface Placing {
  partOf?: string;
  useWhen?: AnswerCondition;
  forEach?: unknown;
  dependent?: AnswerCondition;
}

type Named = readonly [name: string, at: string];

/** Works out the fields of one page: those that it names, the members of its groups, and what their options call for. */
export class PageFields {
  /** What this page changes of each field. */
  readonly own = new Map<string, FieldDefinition>();
  private readonly members = new Map<string, string[]>();
  private readonly fields: FieldDefinitions;
  private readonly scope: Scope;

  constructor(names: readonly Named[], atLeastOne: string[] | undefined, fields: FieldDefinitions, scope: Scope) {
    this.fields = fields;
    this.scope = scope;
    for (const named of names) this.place(named, {}, []);
    if (atLeastOne) this.requireOne(atLeastOne);
    for (const key of this.own.keys()) this.checkConditions(key);
  }

  /** As a step's `fields`: only their names, unless the page changes one. */
  get written(): string[] | FieldDefinitions {
    return [...this.own.values()].some((own) => Object.keys(own).length) ? Object.fromEntries(this.own) : [...this.own.keys()];
  }

  get all(): FieldDefinition[] {
    return [...this.own].map(([key, own]) => ({ ...this.fields[key], ...own }));
  }

  /** When the page has something to ask, if it may have nothing. */
  get asksWhen(): AnswerCondition | undefined {
    const leading = this.all.filter(({ dependent }) => !dependent);
    const conditions = leading.map(({ useWhen, forEach }) => allOf(useWhen as AnswerCondition | undefined, typeof forEach === 'string' ? { field: forEach } : undefined));
    return conditions.includes(undefined) ? undefined : anyOf(...new Map(conditions.map((condition) => [JSON.stringify(condition), condition])).values());
  }

  private place([key, at]: Named, placing: Placing, within: readonly string[]): void {
    const { problems } = this.scope;
    const question = checkQuestion(key, at, this.scope);
    if (!question) return;
    if (within.includes(key)) return problems.error(at, `'${key}' is asked within itself: ${[...within, key].join(', ')}. Remove one of those links`);
    if (question.type === 'list') return problems.error(at, `'${key}' is a list, so it must be the only field of a step, and cannot be inside a loop. Give it a step of its own`);
    const field = this.fields[key] ?? {};
    const useWhen = allOf(placing.useWhen, field.useWhen as AnswerCondition | undefined);
    const handedDown = { partOf: placing.partOf, useWhen, forEach: field.forEach ?? placing.forEach };

    if (question.type === 'group') {
      const names = question.fields ?? [];
      const dependent = placing.dependent ?? (field.dependent as AnswerCondition | undefined);
      const partOf = handedDown.forEach ? undefined : key;
      for (const [index, name] of names.entries()) this.place([name, this.scope.at(names, index)], { ...handedDown, partOf, dependent }, [...within, key]);
      this.members.set(key, names.flatMap((name) => this.members.get(name) ?? name));
      if (question.anyOf) this.requireOne(question.anyOf, question.errors?.anyOf ? `fields.${key}.validation.anyOf` : undefined);
      return;
    }

    const earlier = this.own.get(key);
    if (earlier) return void (placing.dependent && (earlier.dependent = anyOf(earlier.dependent as AnswerCondition | undefined, placing.dependent)));
    this.own.set(key, defined({ ...placing, useWhen: placing.useWhen && useWhen }));
    for (const { name, value, at: line } of followUpsOf(key, question, this.scope)) {
      this.place([name, line], { ...handedDown, dependent: { field: key, value } }, [...within, key]);
    }
  }

  /** At least one of the entries must be answered. An entry that is a group is answered whole or not at all. */
  private requireOne(names: string[], message = 'definitions.any-of'): void {
    const { problems, at } = this.scope;
    const entries = names.map((name) => this.members.get(name) ?? [name]);
    const stray = entries.findIndex((keys) => !keys.every((key) => this.own.has(key) && !this.own.get(key)?.forEach && !this.fields[key]?.forEach));
    if (stray >= 0) return problems.error(at(names, stray), `\`anyOf\` lists '${names[stray]}', which is not asked just once on this page. List only what is under \`fields\``);
    const answered = (keys: readonly string[]) => keys.map((field) => ({ field }));
    const [first = '', ...rest] = entries.flat();
    for (const keys of entries) {
      for (const key of keys.filter((other) => !this.fields[other]?.optional)) {
        const others = keys.filter((other) => other !== key);
        Object.assign(this.own.get(key) ?? {}, others.length ? { requiredWhen: { any: answered(others) } } : { optional: true });
      }
    }
    const own = this.own.get(first) ?? {};
    if (entries[0]?.length === 1) return void Object.assign(own, { optional: false, requiredWhen: { none: answered(rest) }, errors: { required: message } });
    // Its `requiredWhen` is taken, and has another message.
    function fn(this: { values: Answers }, value: unknown) {
      return [value, ...rest.map((key) => this.values[key])].some((answer) => !isBlank(answer));
    }
    own.validate = [...toList(this.fields[first]?.validate), { type: 'anyOf', fn, message }];
  }

  /** The two look alike, and each is ignored where the other belongs. */
  private checkConditions(key: string): void {
    const { questions, problems, at } = this.scope;
    const { useWhen, dependent } = this.fields[key] ?? {};
    const question = questions.get(key) ?? {};
    const here = useWhen && toCondition(useWhen).fields.find((other) => this.own.has(other));
    const elsewhere = dependent && toCondition(dependent).fields.find((other) => !this.own.has(other));
    if (here) problems.error(at(question, 'useWhen'), `\`useWhen\` looks at '${here}', which is on the same page. Use \`dependent\``);
    if (elsewhere) problems.error(at(question, 'dependent'), `\`dependent\` looks at '${elsewhere}', which is not a field of the same page. Use \`useWhen\``);
  }
}
