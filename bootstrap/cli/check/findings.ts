import { isHofService } from '../../compat/settings.ts';
import { DefinitionError, Problems, type Problem } from '../../definitions/problems.ts';
import bootstrap from '../../index.ts';
import { createService } from '../../service.ts';
import type { Project } from '../load.ts';
import { outlineOf } from '../outline/index.ts';
import { checkConditions } from './conditions.ts';
import { checkFieldNames, checkUnusedFields } from './fields.ts';
import type { Finding, Subject } from './finding.ts';
import { mentionsIn } from './mentions.ts';
import { checkEnds, checkReach } from './paths.ts';
import type { Script } from './source-files.ts';
import { checkWords } from './words.ts';

/** A service that is never started opens nothing. */
function startUpProblems({ options }: Project): readonly Problem[] {
  try {
    return createService({ ...options, start: false, logger: undefined, loglevel: 'silent' }, bootstrap).warnings;
  } catch (error) {
    if (error instanceof DefinitionError) return error.problems;
    throw error;
  }
}

/** Start-up only warns of these, since it cannot know that no middleware or behaviour makes sense of them. */
function weighed(problem: Problem, { mentions, places }: Subject): Finding[] {
  const { where, message } = problem;
  // The check of conditions says this too, and more.
  if (message.startsWith('a condition looks at')) return [];
  const place = places.find((candidate) => candidate.where === where);
  const ownCode = place?.ownCode;
  const target = /^its (?:next|fork target) '(.*?)' is not/.exec(message)?.[1];
  if (target && mentions.serves((place?.route.baseUrl ?? '') + target)) return [];
  const severity = (isCertain: boolean) => (isCertain ? 'error' : problem.severity);
  if (/^its (next|fork target) .* is not a step or a page/.test(message)) return [{ ...problem, kind: 'dead-end', severity: severity(!ownCode && !mentions.hasMiddleware) }];
  if (/^the field .* has no definition/.test(message)) return [{ ...problem, kind: 'undefined-field', severity: severity(!ownCode) }];
  return [{ ...problem, kind: 'start-up' }];
}

/** Everything that is wrong with a project, errors first, and how many steps were looked at. */
export function checkProject(project: Project, scripts: readonly Script[] = []): { problems: Finding[]; steps: number } {
  const atStartUp = startUpProblems(project);
  const loading = new Problems();
  const outline = outlineOf(project.options, loading);
  const subject = { ...outline, mentions: mentionsIn(outline, project, scripts), isHof: isHofService(project.options) };
  const deeper = () => [
    ...checkReach(subject),
    ...checkEnds(subject),
    ...subject.places.flatMap((place) => checkConditions(place, subject)),
    ...checkFieldNames(subject),
    ...checkUnusedFields(subject),
    ...checkWords(subject),
  ];
  const found = atStartUp.flatMap((problem) => weighed(problem, subject));
  try {
    found.push(...deeper().map((one) => ({ ...one, where: loading.located(one.where) })));
  } catch (error) {
    // A definition that cannot start may be of any shape, and its errors come first.
    if (!atStartUp.some(({ severity }) => severity === 'error')) throw error;
  }
  const all = [...new Map(found.map((one) => [one.where + one.message, one])).values()];
  const problems = (['error', 'warning'] as const).flatMap((severity) => all.filter((one) => one.severity === severity));
  return { problems, steps: outline.places.filter(({ isAside, step }) => !isAside && !step.inner).length };
}
