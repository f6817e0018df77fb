import type { Response } from 'express';
import { addressOf, withQuery } from '../../../behaviours/core/addresses.ts';
import { extendLocals } from '../../../behaviours/core/extend-locals.ts';
import { isExternal } from '../../../behaviours/core/journey/graph.ts';
import { peek } from '../../../behaviours/core/lazy-copy.ts';
import type { Errors, FormRequest, Locals, StepOptions } from '../../../behaviours/core/types.ts';
import { visitOf } from '../../../behaviours/core/visit.ts';
import { toList } from '../../../components/field.ts';
import { forkTarget, matchingForks } from '../journey/forks.ts';
import { baseAddresses, keepsOwnJourney } from '../journey/rules.ts';
import { backLinkOf } from './back-link.ts';
import { onHofJourney } from './layer.ts';

/** HOF puts the base URL before any target. Under a base URL we also understand one in another route, or on another site. */
function withBaseUrl(target: string, req: FormRequest): string {
  if (!req.baseUrl || req.baseUrl === '/' || isExternal(target)) return target;
  return visitOf(req) ? addressOf(target, req) : req.baseUrl + target;
}

function setBackLink(options: StepOptions, req: FormRequest, res: Response): void {
  const last = toList(req.sessionModel.attributes.steps).at(-1);
  Object.assign(req, { isBackLink: last === options.route || last === options.next });
  res.locals.backLink = backLinkOf(options, req);
}

/** Where a step leads, forwards and back, by HOF's rules. */
export const hofNavigation = onHofJourney((Base) =>
  class extends Base {
    constructor(options: StepOptions) {
      super(options);
      if (keepsOwnJourney(this.options)) return;
      this.use((req, res, next) => {
        if (req.method === 'GET') setBackLink(this.options, req, res);
        next();
      });
    }

    _getForkTarget(req: FormRequest, res: Response): string | undefined {
      return forkTarget(peek(req.form.options), req, res);
    }

    override getForkTarget(req: FormRequest, res: Response): string | undefined {
      return this._getForkTarget(req, res);
    }

    /** A change returns to the summary once the page that is next has been completed before. */
    override getNextStep(req: FormRequest, res: Response): string {
      const { options } = req.form;
      const forks = matchingForks(peek(options), req, res);
      if (forks.some((fork) => fork.continueOnEdit)) options.continueOnEdit = true;
      const next = peek(options).forks ? this._getForkTarget(req, res) : (options.next as string | undefined);
      const target = forks.at(-1)?.target ?? (next || req.path);
      let address = withBaseUrl(target, req);
      if (req.params?.action === 'edit' && !isExternal(target)) {
        const summary = withBaseUrl(this.confirmStep, req);
        const isAnswered = toList(req.sessionModel.get('steps')).includes(target);
        const returns = address === summary || (isAnswered && !options.continueOnEdit);
        address = returns ? summary : `${address}/edit`;
      }
      address = withQuery(address, req);
      baseAddresses.set(req, address);
      return address;
    }

    override getBackLink(req: FormRequest, res: Response): string | undefined {
      const link = res.locals.backLink as string | undefined;
      if (!link || isExternal(link)) return link;
      // The view puts a base URL before the link. With none, it must begin at the root.
      const needsSlash = !/^\/?\w/.test(req.baseUrl) && !link.startsWith('/');
      return `${needsSlash ? '/' : ''}${link}${req.params?.action === 'edit' ? '/edit' : ''}`;
    }

    override getErrorStep(errors: Errors, req: FormRequest): string {
      const redirects = Object.values(errors).map((error) => error.redirect);
      const address = (redirects.every(Boolean) && redirects[0]) || req.originalUrl;
      const lacksEdit = req.params?.action === 'edit' && !/\/edit([/?]|$)/.test(address);
      return lacksEdit ? `${address}/edit` : address;
    }

    /** HOF works out `nextPage` for every page that it shows. A condition that needs an answer may throw then. */
    override locals(req: FormRequest, res: Response): Locals | Promise<Locals> {
      return extendLocals(super.locals(req, res), (inherited) => {
        const backLink = 'backLink' in inherited ? inherited.backLink : this.getBackLink(req, res);
        try {
          return { backLink, nextPage: inherited.nextPage ?? this.getNextStep(req, res) };
        } catch {
          return { backLink, nextPage: undefined };
        }
      });
    }
  },
);
