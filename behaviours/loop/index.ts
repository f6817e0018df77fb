import type { Response } from 'express';
import { configurable } from '../core/configurable.ts';
import { sendTo } from '../core/controller/checks.ts';
import type { Controller } from '../core/controller/index.ts';
import { stepOf } from '../core/controller/pipeline.ts';
import type { Behaviour, FormRequest, Next, Outcome } from '../core/types.ts';
import { visitOf } from '../core/visit.ts';
import type { ListsItself } from '../summary/lists.ts';
import type { Row } from '../summary/rows.ts';
import type { SectionRows } from '../summary/sections.ts';
import { listAddress, newItemAddress, readAddress } from './addresses.ts';
import { summaryRows } from './describe.ts';
import { Items, itemsOf } from './items.ts';
import { planLoop } from './plan.ts';
import { loopAt, type LoopSettings } from './settings.ts';

type Handler = (req: FormRequest, res: Response, next: Next) => void;

function openFirstPage(req: FormRequest, res: Response): void {
  const items = itemsOf(req);
  items.restore();
  sendTo(items.count || !items.loop.min ? listAddress(items.loop, req) : newItemAddress(items.loop, req), req, res);
}

/** The loop's step in the route. It hands each request to one of its pages, whose controllers have this behaviour too. */
const looping: Behaviour = (Base) =>
  class extends Base implements ListsItself {
    override requestHandler(): Handler {
      const own = super.requestHandler();
      if (!this.options.structure?.innerSteps) return own;
      const pages = [...loopAt(stepOf(this)).graph.steps.values()];
      const handlers = new Map(pages.map(({ path, controller }) => [path.slice(1).toLowerCase(), (controller as Controller).requestHandler()]));
      const depth = this.options.route.replace(/\/$/, '').split('/').length;

      return (req, res, next) => {
        const { page, id, fromList, editing } = readAddress(req.path.split('/').slice(depth));
        const handle = page === undefined ? own : handlers.get(page);
        if (!handle) return next();
        req.params = { ...req.params, action: page, id, verb: id && fromList ? 'change' : undefined, edit: editing ? 'edit' : undefined };
        handle(req, res, next);
      };
    }

    override get(req: FormRequest, res: Response, next: Next): Outcome {
      return this.options.structure?.innerName ? super.get(req, res, next) : openFirstPage(req, res);
    }

    override post(req: FormRequest, res: Response, next: Next): Outcome {
      return this.options.structure?.innerName ? super.post(req, res, next) : openFirstPage(req, res);
    }

    summaryRows(req: FormRequest, only?: SectionRows): Row[] {
      return summaryRows(new Items(visitOf(req).journey, loopAt(stepOf(this))), req, only);
    }
  };

/** Asks the same questions about each of several things, and keeps the answers as a list. */
export const loop = configurable<LoopSettings>('loop', looping, planLoop);
