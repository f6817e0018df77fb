import { isBlank, type Answers } from '../../components/field.ts';
import { replaceAnswers } from '../answers/adopt.ts';
import type { Controller } from '../core/controller/index.ts';
import type { Graph } from '../core/journey/graph.ts';
import { openJourney } from '../core/open-journey.ts';
import type { FormRequest } from '../core/types.ts';
import { beginVisit, visitOf } from '../core/visit.ts';

export interface RefusedAnswer {
  key: string;
  type: string;
  message: string;
}

/** Takes answers through their pages, for a request that has no session, and gives those that are refused. A question that is left for the user is not one. */
export async function refusedAmong(answers: Answers, graph: Graph, req: FormRequest): Promise<RefusedAnswer[]> {
  const refused: RefusedAnswer[] = [];
  Object.assign(req, { session: {} });
  try {
    beginVisit(req, { journey: openJourney(graph, req), step: graph.first, fail: () => undefined });
    await replaceAnswers(req, answers, {
      onRefusal(errors, page) {
        const given = Object.keys(page.body).filter((name) => !isBlank(page.body[name]));
        for (const [key, error] of Object.entries(errors)) {
          const [field = key] = Object.keys(page.form.options.fields).filter((other) => key === other || key.startsWith(`${other}-`)).sort((a, b) => b.length - a.length);
          const isOwn = (name: string) => name === field || (name.startsWith(`${field}-`) && !Object.hasOwn(page.form.options.fields, name));
          if (given.some(isOwn)) refused.push({ key, type: error.type, message: (visitOf(page).step.controller as Controller).getErrorMessage(error, page) });
        }
      },
    });
  } finally {
    delete (req as Partial<FormRequest>).session;
  }
  return refused;
}
