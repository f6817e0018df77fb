import type { Graph, Step } from '../../../behaviours/core/journey/graph.ts';
import { asText, isBlank, toList } from '../../../components/field.ts';
import type { Route } from '../../definitions/route.ts';
import { placeAt, type Place } from '../outline/index.ts';
import { repliesItself, steers } from '../outline/own-code.ts';
import { optionValues } from '../outline/values.ts';
import type { Way } from '../outline/ways.ts';
import { rulesOf } from '../../../components/validators/rules.ts';
import { answersFor, isExplained, mayBeChanged } from './conditions.ts';
import { drawingAt, finding, type Finding, type Subject } from './finding.ts';

const isSteered = ({ ownCode, step }: Place) => steers(ownCode) || step.exits.some(({ to }) => typeof to === 'function');

/** Where a place can lead: by ways that some answers take, by a refusal's redirect, into its tasks, and to what waits for it. */
function onwardFrom(place: Place, subject: Subject): Place[] {
  const { step, choices: [own] } = place;
  const mayBeTaken = (way: Way) =>
    mayBeChanged(way, place, subject) || isExplained(way, place, subject) || answersFor(way, own, place, subject);
  // A menu's behaviour may go to the step that the answer names.
  const isMenu = steers(place.ownCode) && /\/\$\{|\/["'] ?\+/.test(place.ownCode);
  const chosen = isMenu ? Object.values(step.options.fields).flatMap((field) => optionValues(field) ?? []) : [];
  const targets = [
    ...own.ways.filter((way) => own.ways.length === 1 || mayBeTaken(way)).map(({ to }) => to),
    ...chosen.map((value) => `/${value}`),
    ...Object.values(step.options.fields).flatMap(rulesOf).map(({ redirect }) => redirect),
  ];
  const waiting = [...place.graph.steps.values()].filter(({ options }) => toList(options.prereqs).some((path) => place.graph.find(path) === step));
  const within = [step.inner?.first, ...step.branches.flatMap(({ start, review }) => [start, review]), ...waiting];
  return [...targets.map((target) => placeAt(target, place, subject)), ...within.map(subject.placeOf)].filter((next) => next !== undefined);
}

function isWayIn({ step, graph, parent, isAside, route }: Place, { mentions }: Subject): boolean {
  const { entryPoint, checkJourney, exitStep = '/exit', saveAndExitStep = '/save-and-exit', structure } = step.options;
  if (parent) return Boolean(structure?.leadsOut);
  // A template's own form, the timeout dialog or the footer is the way to these.
  const isStandard = [exitStep, saveAndExitStep, '/session-timeout', '/cookies', '/accessibility', '/terms-and-conditions'].includes(step.path);
  if (Object.hasOwn(route.pages, step.path)) return true;
  return step === graph.first || isAside || Boolean(entryPoint) || checkJourney === false || isStandard || mentions.step(step.path);
}

export function checkReach(subject: Subject): Finding[] {
  const { places } = subject;
  const reached = new Set(places.filter((place) => isWayIn(place, subject) && !place.parent));
  for (const place of reached) for (const next of onwardFrom(place, subject)) reached.add(next);
  const mayRedirect = (route: Route) => places.some((place) => place.route === route && isSteered(place));
  const lost = places.filter((place) => !reached.has(place) && !isWayIn(place, subject) && !(place.parent && !reached.has(place.parent)));
  return lost.map(({ step, where, route }) => {
    const before = step.predecessors.filter((other) => other !== step).map(({ path }) => `'${path}'`);
    const why = before.length ? `no user can come to it from ${before.join(' or ')}` : 'no step leads to it, and no view or behaviour names it';
    // HOF opens any step that nothing leads to, so a link on another site may be its way in.
    const isCertain = !subject.isHof && !mayRedirect(route);
    return finding('unreachable', isCertain, where, `it cannot be reached: ${why}. Lead to it, give it \`entryPoint: true\` or remove it`);
  });
}

const asksSomething = (step: Step) => step.fields.length > 0 || step.branches.length > 0;

function wayNowhere(place: Place, subject: Subject): Finding[] {
  const { step, where, choices: [own] } = place;
  const nowhere = own.ways.filter(({ to }) => to === undefined);
  if (nowhere.length === own.ways.length) {
    if (!asksSomething(step) && !step.options.isSummary) return [];
    if (repliesItself(place.ownCode)) return [];
    // A last page may show answers and have nothing to send.
    const drawing = drawingAt(place);
    if (!step.branches.length && !drawing.hasButton && !step.fields.some((key) => drawing.draws(key))) return [];
    const isCertain = asksSomething(step) && !place.ownCode;
    return [finding('dead-end', isCertain, where, 'it is a dead end: it has no `next`, so its button brings the user back to it')];
  }
  const example = nowhere.map((way) => answersFor(way, own, place, subject)).find(Boolean);
  // What a function will not match cannot be known.
  if (!example || step.usesFunctions || !Object.keys(example).length) return [];
  const answers = Object.entries(example).map(([key, value]) => `${key} is ${isBlank(value) ? 'blank' : toList(value).map(asText).join(' and ')}`);
  const isCertain = !own.ways.some((way) => mayBeChanged(way, place, subject));
  return [finding('dead-end', isCertain, where, `it is a dead end when ${answers.join(' and ')}: no fork matches, and there is no \`next\` to fall back on`)];
}

/** The first step of each circle that has no way out. */
function closedCircles(graph: Graph, subject: Subject): Finding[] {
  const steps = [...graph.steps.values()];
  const leaves = (step: Step) => !step.successors.length || isSteered(subject.placeOf(step) as Place) || step.exits.some(({ to }) => typeof to === 'string' && !graph.find(to));
  const ending = graph.reachableFrom(steps.filter(leaves), (step) => step.predecessors);
  const found: Finding[] = [];
  for (const step of steps) {
    const circle = ending.has(step) ? [] : [...graph.reachableFrom([step])];
    if (!circle.length || !circle.every((other) => graph.reachableFrom([other]).has(step))) continue;
    for (const other of circle) ending.add(other);
    // A confirmation page may well lead back to the start.
    if (circle.some(({ options }) => options.submits ?? options.clearSession)) continue;
    const outside = steps.filter((other) => !circle.includes(other));
    const drawings = circle.map((other) => drawingAt(subject.placeOf(other) as Place));
    if (outside.some(({ path }) => drawings.some((drawing) => drawing.linksTo(path)))) continue;
    const paths = [...circle, step].map(({ path }) => path).join(' → ');
    found.push(finding('dead-end', true, subject.placeOf(step)?.where ?? '', `it is in a circle with no way out: ${paths}`));
  }
  return found;
}

export function checkEnds(subject: Subject): Finding[] {
  const open = subject.places.filter((place) => !place.isAside && !place.step.options.structure?.leadsOut && !isSteered(place));
  const graphs = new Set(subject.places.map(({ graph }) => graph));
  return [...open.flatMap((place) => wayNowhere(place, subject)), ...[...graphs].flatMap((graph) => closedCircles(graph, subject))];
}
