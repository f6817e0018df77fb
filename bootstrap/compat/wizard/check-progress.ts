import type { Response } from 'express';
import { coded } from '../../../behaviours/core/failures.ts';
import type { FormRequest, Next, StepOptions } from '../../../behaviours/core/types.ts';
import { toList } from '../../../components/field.ts';
import { clearBranches } from '../journey/clearing.ts';
import type { HofJourney } from '../journey/history.ts';
import { stepsBefore, type Steps } from '../journey/links.ts';

interface StepController {
  options: StepOptions;
  on(event: 'complete', listener: (req: FormRequest, res: Response, path?: string) => void): unknown;
  getForkTarget(req: FormRequest, res: Response): string | undefined;
}

const historyOf = (req: FormRequest): readonly string[] => toList(req.sessionModel.get<string[]>('steps'));

function removeFromHistory(paths: readonly string[], req: FormRequest): void {
  req.sessionModel.set('steps', historyOf(req).filter((path) => !paths.includes(path)));
}

/** As much of a journey as clearing needs. A request double has only its session model. */
const journeyOver = (req: FormRequest, steps: Steps) =>
  ({
    definitions: steps,
    model: req.sessionModel,
    passages: {},
    progress: { records: {} },
    get history() {
      return historyOf(req);
    },
    removeFromHistory: (paths: readonly string[]) => removeFromHistory(paths, req),
  }) as unknown as HofJourney;

/**
 * `hof/wizard/middleware/check-progress`: a journey's rules of access and clearing, for a test that makes a
 * controller itself.
 */
export function checkProgress(route: string, controller: StepController, steps: Steps, first = '/') {
  const { options } = controller;
  const before = [...toList(options.prereqs), ...stepsBefore(route, steps)];

  controller.on('complete', (req, res, path) => {
    const completed = path || route;
    req.sessionModel.set('steps', [...historyOf(req).filter((other) => other !== completed), completed]);
    if (req.method !== 'POST' || !options.forks) return;
    const taken = controller.getForkTarget(req, res);
    clearBranches({ path: route, options, taken, postedTo: req.path }, journeyOver(req, steps));
  });

  return (req: FormRequest, _res: Response, next: Next): void => {
    for (const [key, field] of Object.entries(options.fields ?? {})) {
      const others = toList(field?.invalidates);
      if (others.length) req.sessionModel.on(`change:${key}`, () => req.sessionModel.unset(others));
    }
    const isOpen = route === first || !before.length || historyOf(req).some((path) => before.includes(path));
    if (isOpen) next();
    else next(coded('MISSING_PREREQ'));
  };
}
