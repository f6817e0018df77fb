import { posix } from 'node:path';
import { toCondition, type Condition } from '../../../components/conditions.ts';
import { toList, type Answers } from '../../../components/field.ts';
import type { StepOptions } from '../types.ts';
import { branchesOf, type Branch } from './branches.ts';
import { exitsOf, usesFunctions, type Exit } from './exits.ts';

export interface Step {
  path: string;
  options: StepOptions;
  controller: object;
  /** The keys of its answers. */
  fields: readonly string[];
  /** The fields that have a `useWhen`. */
  conditionalFields: readonly (readonly [key: string, Condition])[];
  exits: readonly Exit[];
  /** Some exit runs a function, so the choice is recorded rather than worked out again. */
  usesFunctions: boolean;
  /** The `next` and `forks` that `exits` came from, to notice a request that has changed them. */
  source: readonly [next: unknown, forks: unknown];
  /** Where it leads, if that is a step and depends on nothing. */
  onlyNext?: Step;
  successors: Step[];
  predecessors: Step[];
  branches: readonly Branch[];
  /** The pages under its address, such as those of a loop. */
  inner?: Graph;
}

export const isExternal = (target: string): boolean => /^https?:\/\//i.test(target);

function link(step: Step, target: Step | undefined): void {
  if (!target || step.successors.includes(target)) return;
  step.successors.push(target);
  target.predecessors.push(step);
}

/** A route's steps and the ways between them. It is the same for every user. */
export class Graph {
  readonly steps = new Map<string, Step>();
  readonly first: Step;
  readonly baseUrl: string;
  /** For a step's inner pages, that step's path. */
  readonly mount: string;
  /** The check-your-answers step, to which a change returns. */
  readonly summary: Step | undefined;
  /** The path from the root of the site of every step and page, in this route or another. */
  readonly site: ReadonlySet<string>;
  /** The steps that store a list of records. */
  readonly repeaters: Step[] = [];
  readonly defaults: Answers = {};
  readonly invalidates = new Map<string, readonly string[]>();
  readonly journeyKeys = new Map<string, string>();
  private readonly owners = new Map<string, Step[]>();

  constructor(controllers: readonly { options: StepOptions }[], baseUrl: string, site: ReadonlySet<string> = new Set(), mount = '') {
    this.mount = mount;
    this.site = site;
    this.baseUrl = baseUrl.replace(/\/$/, '');
    for (const controller of controllers) this.add(controller);
    this.first = this.steps.values().next().value as Step;
    const steps = [...this.steps.values()];
    if (!mount) this.summary = this.find(this.first.options.confirmStep ?? '/confirm') ?? steps.findLast((step) => step.options.isSummary);
    for (const step of steps) for (const { to } of step.exits) link(step, typeof to === 'string' ? this.find(to) : undefined);
    for (const step of steps) {
      const [exit] = step.exits;
      step.onlyNext = !step.usesFunctions && typeof exit?.to === 'string' && !exit.when.length ? this.find(exit.to) : undefined;
    }
    for (const hub of steps.filter((step) => step.options.structure?.branches)) {
      hub.branches = branchesOf(hub, this);
      for (const { start, review } of hub.branches) for (const target of [start, review]) link(hub, target);
    }
  }

  /** The step that a target names: `/name`, `name`, `/name/edit?x=1`, or any of them under the base URL. */
  find(target: string | undefined): Step | undefined {
    if (target === undefined) return undefined;
    const exact = this.steps.get(target);
    if (exact || isExternal(target)) return exact;
    const path = posix.join('/', target.replace(/[?#].*/s, ''));
    if (target.split('/').includes('..')) return undefined;
    return this.under(path) ?? (this.baseUrl && path.startsWith(`${this.baseUrl}/`) ? this.under(path.slice(this.baseUrl.length)) : undefined);
  }

  /** The steps that ask for a field. */
  stepsOf(field: string): readonly Step[] {
    return this.owners.get(field) ?? [];
  }

  /** Every step that can follow one of `starts`, and those themselves. */
  reachableFrom(starts: Iterable<Step>, successorsOf = (step: Step): readonly Step[] => step.successors): Set<Step> {
    const reached = new Set(starts);
    for (const step of reached) for (const next of successorsOf(step)) reached.add(next);
    return reached;
  }

  /** The step whose address `path` is, or begins with. */
  under(path: string): Step | undefined {
    if (path === '/') return this.steps.get(path);
    for (let rest = path; rest; rest = rest.slice(0, rest.lastIndexOf('/'))) {
      const step = this.steps.get(rest);
      if (step) return step;
    }
    return undefined;
  }

  private add(controller: { options: StepOptions }): void {
    const { options } = controller;
    const { stores = [], innerName, leadsOut } = options.structure ?? {};
    const exits = leadsOut ? [] : exitsOf(options);
    const fields = Object.entries(options.fields);
    const step: Step = {
      path: innerName ? `/${innerName}` : options.route,
      options,
      controller,
      fields: [...fields.map(([key]) => key), ...stores],
      conditionalFields: fields.flatMap(([key, { useWhen }]) => (useWhen ? [[key, toCondition(useWhen)] as const] : [])),
      exits,
      usesFunctions: usesFunctions(exits),
      source: [options.next, options.forks],
      successors: [],
      predecessors: [],
      branches: [],
    };
    this.steps.set(step.path, step);
    if (options.structure?.repeater) this.repeaters.push(step);
    for (const key of step.fields) this.owners.set(key, [...toList(this.owners.get(key)), step]);
    for (const [key, field] of fields) {
      if (field.default !== undefined) this.defaults[key] = field.default;
      if (field.invalidates) this.invalidates.set(key, toList(field.invalidates));
      if (field.journeyKey) this.journeyKeys.set(key, field.journeyKey);
    }
  }
}
