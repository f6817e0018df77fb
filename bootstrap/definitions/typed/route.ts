import type { Response } from 'express';
import type { LoopSettings } from '../../../behaviours/loop/settings.ts';
import type { Behaviour, BehaviourFor, FieldDefinition, FieldDefinitions, StepDefinition } from '../../../behaviours/core/types.ts';
import type { PageEvents } from '../../../behaviours/page-events/call.ts';
import type { RowDefinition } from '../../../behaviours/summary/rows.ts';
import type { Task } from '../../../behaviours/task-list/tasks.ts';
import type { Operator } from '../../../components/conditions.ts';
import type { RouteDefinition } from '../../config/options.ts';
import type { AnswersOf, ChoiceOf, TypedRequest } from './answers.ts';

type Known<Settings> = { [Key in keyof Settings as string extends Key ? never : Key]: Settings[Key] };

interface Joined<Condition> {
  all?: readonly Condition[];
  any?: readonly Condition[];
  none?: readonly Condition[];
}

interface TestOf<Name, Value> {
  field: Name;
  op?: Operator;
  value?: Value | readonly Value[];
  values?: readonly Value[];
  excludedValue?: Value;
  excludedValues?: readonly Value[];
}

/** A form posts text, so a condition may give `1` for `'1'`, and `true` for a ticked box. */
type Comparable<Choice> = string extends Choice
  ? string | number | boolean
  : Choice | '' | (Choice extends `${infer Written extends number}` ? Written : Choice extends 'true' | 'false' ? boolean : never);

type PartsOf<Name extends string, Field> = Field extends { type: 'address' | 'amountWithUnit' } | { component: 'address' | 'amountWithUnit' } | { parts: object } ? `${Name}.${string}` : never;

type Tests<Fields, State extends string> =
  | { [Name in keyof Fields & string]: TestOf<Name, Comparable<ChoiceOf<Fields[Name]>>> | ([PartsOf<Name, Fields[Name]>] extends [never] ? never : TestOf<PartsOf<Name, Fields[Name]>, unknown>) }[keyof Fields & string]
  | ([State] extends [never] ? never : TestOf<State, unknown>);

/** What the parts of a route need to know of each other. */
interface Names {
  path: string;
  field: string;
  test: object;
  answers: object;
}

type Condition<Route extends Names> = Route['test'] | ({ field?: undefined } & Joined<Condition<Route>>);
type Code<Route extends Names, Result> = (req: TypedRequest<Route['answers']>, res: Response) => Result;

/** A step, another site, or with `../` another route. */
type Target<Path> = Path | `http://${string}` | `https://${string}` | `../${string}`;

interface TypedFork<Route extends Names, To> {
  target: To;
  condition: Condition<Route> | Code<Route, unknown> | boolean;
  continueOnEdit?: boolean;
}

interface Onward<Route extends Names, To> {
  next: Next<Route, To>;
  not?: boolean;
  continueOnEdit?: boolean;
}

type NextEntry<Route extends Names, To> = (Condition<Route> | { field?: undefined; fn: Code<Route, unknown> }) & Onward<Route, To>;
type Next<Route extends Names, To> = To | Code<Route, string | undefined> | readonly (To | Code<Route, string | undefined> | NextEntry<Route, To>)[];
type TypedBehaviours<Route extends Names> = BehaviourFor<Route['answers']> | Behaviour | string | readonly (BehaviourFor<Route['answers']> | string)[];

interface TypedTask<Route extends Names> extends Omit<Task, 'steps' | 'when'> {
  steps: readonly Route['path'][];
  when?: Condition<Route> | Code<Route, unknown>;
}

interface TypedStep<Route extends Names, To = Target<Route['path']>> extends Omit<Known<StepDefinition>, 'fields' | 'next' | 'forks' | 'behaviours' | 'prereqs'> {
  fields?: readonly Route['field'][];
  next?: Next<Route, To> | false;
  forks?: readonly TypedFork<Route, To>[];
  behaviours?: TypedBehaviours<Route>;
  prereqs?: Route['path'] | readonly Route['path'][];
  sections?: Record<string, readonly (Route['field'] | Exclude<RowDefinition, string>)[]>;
  tasks?: Record<string, TypedTask<Route>>;
  loop?: Omit<LoopSettings, 'subSteps'> & { subSteps: Record<string, TypedStep<Route, string>> };
  events?: PageEvents;
  saveAndExit?: boolean;
  /** Your own behaviours' settings. */
  meta?: unknown;
}

interface NamesOf<Fields, Path extends string, State extends string> {
  path: Path;
  field: (keyof Fields & string) | State;
  test: Tests<Fields, State>;
  answers: AnswersOf<Fields>;
}

/** The settings by which one field names another. */
interface Links<Route extends Names> {
  useWhen?: Route['field'] | Condition<Route>;
  dependent?: Route['field'] | Condition<Route>;
  invalidates?: readonly Route['field'][];
  sameAs?: Route['field'];
  differentFrom?: Route['field'];
  [setting: string]: unknown;
}

type LinkedFields<Fields, Route extends Names> = { [Name in keyof Fields]: Links<Route> };

export type TypedRoute<Fields, Path extends string, Page extends string, State extends string> = Omit<RouteDefinition, 'fields' | 'steps' | 'pages' | 'behaviours' | 'confirmStep'> & {
  fields: Fields;
  steps: { [Step in Path]: TypedStep<NamesOf<NoInfer<Fields>, NoInfer<Path | Page>, NoInfer<State>>> };
  pages?: { [Address in Page]: string | { template: string; title?: string } };
  /** Keys that your behaviours and loops store, for conditions and summaries to name. */
  state?: readonly State[];
  behaviours?: TypedBehaviours<NamesOf<NoInfer<Fields>, NoInfer<Path>, NoInfer<State>>>;
  confirmStep?: NoInfer<Path>;
};

/** Keeps the names and option values of some fields as types. */
export const defineFields = <const Fields extends Record<string, FieldDefinition>>(fields: Fields): Fields => fields;

/** Gives the route back as it is. The compiler checks that each step, field and option that it names exists. */
export function defineRoute<const Fields extends FieldDefinitions, Path extends string, Page extends string = never, State extends string = never>(
  route: TypedRoute<Fields, Path, Page, State> & { fields: LinkedFields<NoInfer<Fields>, NamesOf<NoInfer<Fields>, string, NoInfer<State>>> },
): Omit<RouteDefinition, 'fields' | 'steps'> & { fields: Fields; steps: Record<Path, StepDefinition> } {
  return route as never;
}
