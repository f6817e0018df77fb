import type { Response } from 'express';
import { asText, toList } from '../../components/field.ts';
import { extendLocals } from '../core/extend-locals.ts';
import { pageKeyOf } from '../core/structure.ts';
import type { Behaviour, FormRequest, Locals, Next } from '../core/types.ts';
import { routeVisitOf, visitOf } from '../core/visit.ts';
import { describe } from '../summary/rows.ts';
import { inFieldsets, type Listed } from './fieldsets.ts';

/** Each answer in the user's words, worked out only if some text asks for it. */
function answersInWords(req: FormRequest): object {
  return new Proxy({}, {
    get(_, key) {
      if (typeof key !== 'string') return undefined;
      const { graph } = routeVisitOf(req).journey;
      const graphs = [visitOf(req).journey.graph, graph, ...graph.repeaters.map(({ inner }) => inner)];
      const field = graphs.flatMap((one) => one?.stepsOf(key) ?? []).map((step) => step.options.fields[key]).find(Boolean);
      return field && toList(describe(key, field, req.sessionModel.get(key), req)).map(asText).join('\n').replaceAll('\n', ', ');
    },
  });
}

/** Shows the HTML under `pages.<step>.content` and `.contentAfter` around a page's questions, and gives its words `answers`. */
export const guidance: Behaviour = (Base) =>
  class extends Base {
    override _configure(req: FormRequest, res: Response, next: Next): unknown {
      res.locals.answers ??= answersInWords(req);
      return super._configure(req, res, next);
    }

    override locals(req: FormRequest, res: Response): Locals | Promise<Locals> {
      const html = (name: string) => req.wording.find(`pages.${pageKeyOf(this.options)}.${name}`)?.html();
      return extendLocals(super.locals(req, res), (inherited) => {
        const [before, after] = [html('content'), html('contentAfter')];
        const { fields, title } = inFieldsets(toList(inherited.fields as Listed[] | undefined), !inherited.header && !before, req);
        return {
          guidance: before,
          // As an entry among the fields, it comes before the button in any view that lists them.
          fields: after ? [...fields, { key: 'waymark-content-after', html: after }] : fields,
          ...(title && { title }),
          // The heading must come before the guidance.
          ...((before ?? title) && { headingField: false }),
        };
      });
    }
  };
