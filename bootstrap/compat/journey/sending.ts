import type { Graph, Step } from '../../../behaviours/core/journey/graph.ts';

/** It is the summary, or comes after it and does not lead back to it. */
export function followsSummary(step: Step, graph: Graph): boolean {
  const { summary } = graph;
  if (!summary) return false;
  return step === summary || (graph.reachableFrom([summary]).has(step) && !graph.reachableFrom([step]).has(summary));
}

function looksLikeSending(step: Step, graph: Graph): boolean {
  const senders = [...graph.steps.values()].filter(({ options }) => options.submits);
  const comesAfter = (sender: Step) => graph.reachableFrom([sender]).has(step) && !graph.reachableFrom([step]).has(sender);
  // A page after the one that is known to send, such as a survey, sends something else.
  if (senders.some(comesAfter)) return false;
  const [next] = step.successors;
  const leadsToEnd = step.successors.length === 1 && !next?.fields.length && !next?.successors.length;
  if (!graph.summary) return leadsToEnd;
  if (leadsToEnd && (step.options.isSummary ?? next?.options.clearSession)) return true;
  const goesOn = step === graph.summary || step.successors.length > 0 || step.fields.length > 0;
  return goesOn && followsSummary(step, graph);
}

const known = new WeakMap<Step, boolean>();

/** HOF's services seldom say which step sends the form. It is the summary or a later one or, with no summary, the last to be posted. */
export function sendsForm(step: Step, graph: Graph): boolean {
  if (!known.has(step)) known.set(step, step.options.submits ?? looksLikeSending(step, graph));
  return known.get(step) === true;
}
