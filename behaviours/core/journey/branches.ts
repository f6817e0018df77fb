import { toList } from '../../../components/field.ts';
import type { BranchDefinition } from '../structure.ts';
import { exitsOf, usesFunctions, type Exit } from './exits.ts';
import type { Graph, Step } from './graph.ts';

export interface Branch extends Pick<BranchDefinition, 'name' | 'section'> {
  start: Step;
  /** Those that it lists, and any other that they lead to before it ends. */
  steps: ReadonlySet<Step>;
  endsAt: ReadonlySet<Step | undefined>;
  review: Step | undefined;
  dependsOn: readonly string[];
  /** It has a target while the branch is needed. */
  gate: Pick<Step, 'exits' | 'usesFunctions' | 'controller'>;
}

const fieldsRead = (exits: readonly Exit[]) => exits.flatMap(({ when }) => when.flatMap((test) => (typeof test === 'function' ? [] : test.fields)));

/** A condition sees only earlier answers, so a branch comes after those that it depends on or reads from. */
function inWorkingOrder(branches: readonly Branch[], graph: Graph): Branch[] {
  const ordered = new Set<Branch>();
  const dependsOn = (branch: Branch, other: Branch, seen: Branch[] = []): boolean =>
    !seen.includes(branch) &&
    branches.some((next) => branch.dependsOn.includes(next.name) && (next === other || dependsOn(next, other, [...seen, branch])));
  const add = (branch: Branch, waiting: readonly Branch[]): void => {
    if (ordered.has(branch) || waiting.some((other) => other === branch || dependsOn(branch, other))) return;
    const ownFields = [...branch.steps].flatMap((step) => [...fieldsRead(step.exits), ...step.conditionalFields.flatMap(([, { fields }]) => fields)]);
    const read = [...fieldsRead(branch.gate.exits), ...ownFields].flatMap((field) => graph.stepsOf(field));
    for (const other of branches) {
      if (branch.dependsOn.includes(other.name) || read.some((step) => other.steps.has(step))) add(other, [...waiting, branch]);
    }
    ordered.add(branch);
  };
  for (const branch of branches) add(branch, []);
  return [...ordered];
}

/** The branches of `hub`. Its successors must so far be only those that its own exits lead to. */
export function branchesOf(hub: Step, graph: Graph): Branch[] {
  const written = hub.options.structure?.branches ?? [];
  const listedBy = ({ steps, review }: BranchDefinition) => [...steps, ...toList(review)].flatMap((path) => graph.find(path) ?? []);
  const outside = new Set([hub, graph.summary, ...hub.successors, ...written.flatMap(listedBy)]);
  const branches = written.flatMap((definition): Branch[] => {
    const steps = new Set(definition.steps.flatMap((path) => graph.find(path) ?? []));
    for (const step of steps) for (const next of step.successors) if (!outside.has(next)) steps.add(next);
    const [start] = steps;
    if (!start) return [];
    const exits = exitsOf({ forks: [{ target: start.path, condition: definition.when ?? true }] });
    const gate = { exits, usesFunctions: usesFunctions(exits), controller: hub.controller };
    const endsAt = new Set([...outside].filter((step) => !step || !steps.has(step)));
    const { name, section, review, dependsOn = [] } = definition;
    return [{ name, section, start, steps, endsAt, review: graph.find(review), dependsOn, gate }];
  });
  return inWorkingOrder(branches, graph);
}
