import type { AnswerCondition } from '../../components/conditions.ts';
import { toList } from '../../components/field.ts';
import type { Behaviour, FieldDefinition, RequestCondition, StepDefinition, StepOptions } from './types.ts';

/** Where answers go on a summary that has no `sections`. The heading is the translation of `key`, or else `heading`. */
export interface SummarySection {
  name: string;
  key?: string;
  heading?: string;
}

/** A run of steps that leaves one step and comes back to it. The user takes a step's branches in any order. */
export interface BranchDefinition {
  name: string;
  /** The first is where it starts. */
  steps: readonly string[];
  /** A page that opens once the branch is complete. */
  review?: string;
  dependsOn?: readonly string[];
  /** The branch is needed only while this holds. */
  when?: AnswerCondition | RequestCondition;
  section?: SummarySection;
}

/** What a behaviour tells the journey about a step that is more than one page of fields. */
export interface StepStructure {
  /** Keys that the step stores besides its fields. They are its answers, and are set aside with it. */
  stores?: readonly string[];
  /** The one of those that holds a list of records, and the one that only asks whether there are more. */
  repeater?: { key: string; idKey: string; control: string };
  /** The step is complete when all of these are. */
  branches?: readonly BranchDefinition[];
  /** Pages under the step's address, by name. They have a graph of their own. */
  innerSteps?: Record<string, StepDefinition>;
  /** On one of those pages, its name. */
  innerName?: string;
  /** On one of those pages, says that its `next` and `forks` lead out of that graph. */
  leadsOut?: boolean;
  /** The page's name under `pages` in the translations, if that is not its path. */
  pageKey?: string;
  /** It is no part of the path: a behaviour sends users to it, and it stores nothing. */
  aside?: boolean;
  /** The translation key of what a summary shows when the step is complete with no answer. */
  whenBlank?: string;
  section?: SummarySection;
  /** On a summary, the one section that it shows. */
  summarises?: string;
  /** The steps that it leads to only as a definition's `when` works out. The commands leave out any that no answers lead to. */
  derivedWays?: readonly string[];
}

/** A route's steps while it is being loaded. */
export interface Plan {
  /** The step that has the behaviour. */
  path: string;
  /** Add or replace entries here. Leave the definitions themselves as they are, since the service owns them. */
  steps: Record<string, StepDefinition>;
  /** The route's summary step, if it has one by that setting or by the default name. */
  confirmStep: string | undefined;
  /** Adds a behaviour to every step of the route. */
  useEverywhere(behaviour: Behaviour): void;
  /** Stops the start, with a suggestion if `found` is close to one of `known`. */
  refuse(message: string, found?: string, known?: Iterable<string>): void;
}

/** A step's fields, each with whatever the step itself says of it. They may be written as a name, a list of names or an object. */
export const writtenFields = ({ fields }: StepDefinition): (readonly [key: string, own: FieldDefinition])[] =>
  !fields || Array.isArray(fields) || typeof fields === 'string' ? toList(fields as string[] | undefined).map((key) => [key, {}] as const) : Object.entries(fields as Record<string, FieldDefinition>);

/** The page's name under `pages` in the translations. */
export const pageKeyOf = ({ structure, route }: StepOptions): string => structure?.pageKey ?? route.slice(1);

/** Replaces a step of the plan with a copy that has these changes. */
export function amend({ steps }: Plan, path: string, changes: StepDefinition): void {
  const step = steps[path];
  steps[path] = { ...step, ...changes, structure: { ...step?.structure, ...changes.structure } };
}
