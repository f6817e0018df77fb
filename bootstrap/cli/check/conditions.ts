import { dependency, toCondition, type ReadAnswer } from '../../../components/conditions.ts';
import { asText } from '../../../components/field.ts';
import { didYouMean } from '../../definitions/problems.ts';
import { describeOutcome, describeTest, describeWhen } from '../outline/describe.ts';
import type { Place } from '../outline/index.ts';
import { changesAnswers, setsOptions, steers } from '../outline/own-code.ts';
import { trials } from '../outline/search.ts';
import { optionValues, valuesNamed } from '../outline/values.ts';
import { fieldsOf, waysOf, type Choice, type Way, type Written } from '../outline/ways.ts';
import { finding, type Finding, type Subject } from './finding.ts';
import { canArrive, isAskedBy, ownersOf, possibleAnswers } from './possible.ts';

const mayHold = (way: Way, read: ReadAnswer) => way.when.every((test) => typeof test === 'function' || test.holds(read));
const mustHold = (way: Way, read: ReadAnswer) => way.when.every((test) => typeof test !== 'function' && test.holds(read));

const testsIn = (place: Place, { places }: Pick<Subject, 'places'>): Written[] =>
  places.filter(({ route }) => route === place.route).flatMap(({ choices }) => choices.flatMap(({ ways }) => ways.flatMap(({ written }) => written)));

/** Answers for which `holds` is true: none if there are none, and no fields if there were too many to try. */
function exampleOf(holds: (read: ReadAnswer) => boolean, place: Place, tests: readonly Written[], onPath: boolean) {
  const search = trials(holds, (key) => possibleAnswers(key, place, tests));
  for (let trial = search.next(); ; trial = search.next()) {
    if (trial.done) return trial.value ? undefined : {};
    if (trial.value.result && (!onPath || canArrive(trial.value.answers, place))) return trial.value.answers;
  }
}

/** Answers that would lead this way, unless none can. */
export function answersFor(way: Way, { ways }: Choice, place: Place, subject: Pick<Subject, 'places'>) {
  const isTaken = (read: ReadAnswer) => mayHold(way, read) && !ways.slice(0, way.index).some((earlier) => mustHold(earlier, read));
  const isSteered = subject.places.some(({ route, ownCode, step }) => route === place.route && (steers(ownCode) || step.exits.some(({ to }) => typeof to === 'function')));
  return exampleOf(isTaken, place, [...ways.flatMap(({ written }) => written), ...testsIn(place, subject)], !isSteered);
}

const keysOf = (way: Way) => [...new Set(way.when.flatMap(fieldsOf))];

/** The service's code may put in a field what its definition does not allow. */
export const mayBeChanged = (way: Way, place: Place, { places, mentions }: Subject): boolean =>
  keysOf(way).some((key) => places.some(({ ownCode, step }) => changesAnswers(ownCode) && (ownersOf(key, place).includes(step) || mentions.field(key))));

/** The service's code shows how the condition comes to hold, though the definitions alone do not. */
export function isExplained(way: Way, place: Place, { mentions, placeOf }: Subject): boolean {
  return keysOf(way).some((key) => {
    const owners = ownersOf(key, place);
    const hasOwnOptions = owners.some((owner) => setsOptions(placeOf(owner)?.ownCode ?? ''));
    if (mentions.changes(key) || hasOwnOptions) return true;
    // A question that comes later has an answer here for a user who is brought back, or whose draft is restored.
    const mayReturn = mentions.restoresAnswers || mentions.step(place.step.path);
    return mayReturn && owners.length > 0 && !isAskedBy(key, place) && !unknownValue(way, place);
  });
}

function unknownValue(way: Way, place: Place): string | undefined {
  for (const key of keysOf(way)) {
    const fields = ownersOf(key, place).map(({ options }) => options.fields[key] ?? {});
    const options = fields.flatMap((field) => optionValues(field) ?? []);
    if (fields.some((field) => field.optionsFrom || field.transform || field.formatter || !optionValues(field))) continue;
    const isCompared = JSON.stringify(way.written.map(({ next: _next, ...test }) => test)).match(/"op":"([<>]|before|after)/);
    const stray = valuesNamed(key, way.written.filter(({ fn }) => !fn)).filter((value) => value !== false).map(asText).find((value) => value && !options.includes(value));
    if (options.length && stray && !isCompared) return `'${stray}' is not an option of '${key}'${didYouMean(stray, options) || `, which has ${options.slice(0, 8).join(', ')}`}`;
  }
  return undefined;
}

function whyNever(way: Way, choice: Choice, place: Place): string {
  const late = keysOf(way).find((key) => ownersOf(key, place).length && !isAskedBy(key, place));
  if (late) return `'${late}' is asked only at '${ownersOf(late, place)[0]?.path}', which does not come before this step`;
  const tests = choice.ways.flatMap(({ written }) => written);
  if (!exampleOf((read) => mayHold(way, read), place, tests, false)) return unknownValue(way, place) ?? 'no answer that the fields accept meets it';
  const earlier = choice.ways.slice(0, way.index);
  if (exampleOf((read) => mayHold(way, read) && !earlier.some((other) => mustHold(other, read)), place, tests, false)) return 'earlier forks send everyone with such answers another way';
  const winner = earlier.find((other) => !exampleOf((read) => mayHold(way, read) && !mustHold(other, read), place, tests, false));
  return `${winner ? `the way to '${describeOutcome(choice, winner)}'` : 'another way'} always wins over it. Of forks the last that matches wins, and in a \`next\` list the first`;
}

/** A field that is shown or required by others is a choice too, though no journey turns on it. */
function fieldChoices({ step }: Place): Choice[] {
  return Object.entries(step.options.fields).flatMap(([name, { dependent, requiredWhen }]) => {
    const conditions = [dependency(name, step.options.fields) && dependent, typeof requiredWhen !== 'function' && requiredWhen];
    return conditions.flatMap((condition) => (condition ? [{ kind: 'field' as const, name, step, ways: waysOf({ forks: [{ target: step.path, condition: toCondition(condition).written }] }) }] : []));
  });
}

function checkWay(way: Way, choice: Choice, place: Place, subject: Subject): Finding[] {
  const where = choice.kind === 'step' ? place.where : `${place.where}, ${choice.kind} '${choice.name}'`;
  const named = `${choice.kind === 'step' ? `the condition for '${describeOutcome(choice, way)}'` : 'its condition'} (${describeWhen(way)})`;
  const isDefined = (key: string) => ownersOf(key, place).length || subject.mentions.field(key.split('.')[0] as string) || place.step.options.fieldsConfig[key]?.journeyKey;
  // In HOF, routes that have one name have one set of answers.
  const routeOf = (other: Place) => other.where.replace(/, step .*/s, '');
  const isShared = (key: string) =>
    subject.isHof && subject.places.some((other) => routeOf(other) === routeOf(place) && other.step.fields.includes(key));
  const unknown = keysOf(way).find((key) => !isDefined(key) && !isShared(key));
  const routePlaces = subject.places.filter(({ route }) => route === place.route);
  if (unknown !== undefined) {
    const mayBeStored = subject.mentions.hasMiddleware || subject.options.sessionInit || routePlaces.some(({ ownCode }) => changesAnswers(ownCode));
    return [finding('undefined-field', !mayBeStored, where, `${named} looks at '${unknown}', which no step asks for${didYouMean(unknown, routePlaces.flatMap(({ step }) => step.fields))}`)];
  }
  if (isExplained(way, place, subject)) return [];
  const isCertain = !mayBeChanged(way, place, subject);
  if (!answersFor(way, choice, place, subject)) {
    const why = (subject.mentions.restoresAnswers && unknownValue(way, place)) || whyNever(way, choice, place);
    return [finding('impossible-condition', isCertain, where, `${named} can never hold: ${why}`)];
  }
  const stray = isCertain && unknownValue(way, place);
  return stray ? [finding('impossible-condition', false, where, `in ${named}, ${stray}`)] : [];
}

/** Conditions that can never hold, or that look at nothing. */
export function checkConditions(place: Place, subject: Subject): Finding[] {
  const isEmpty = (way: Way) => way.written.some((test) => !describeTest(test));
  return [...place.choices, ...fieldChoices(place)].flatMap((choice) =>
    choice.ways.filter((way) => way.when.length && way.to !== undefined && !isEmpty(way)).flatMap((way) => checkWay(way, choice, place, subject)));
}
