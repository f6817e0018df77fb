import type { Response } from 'express';
import Hogan from 'hogan.js';
import { sharingClasses } from '../../behaviours/core/compose.ts';
import { extendLocals } from '../../behaviours/core/extend-locals.ts';
import { peek } from '../../behaviours/core/lazy-copy.ts';
import { pageKeyOf } from '../../behaviours/core/structure.ts';
import type { FieldDefinitions, FormRequest, Locals, Next, Outcome } from '../../behaviours/core/types.ts';
import { dependency } from '../../components/conditions.ts';
import { extended, toList } from '../../components/field.ts';
import { pageOf } from '../rendering/index.ts';
import { hasWaymarkFields } from './fields/mode.ts';
import { isWaymarkField } from './rendering/render-field.ts';

/** Gives the words of the first key that has any, with their tags filled in from `locals`. */
export type LookUp = (keys: string | readonly string[], locals?: Locals) => string | null;

function lookUpFor(req: FormRequest): LookUp {
  // A request double in a service's unit test has no page.
  const fill = (words: string, locals: Locals) => (req.wording ? pageOf(req).written(words).text(locals) : Hogan.compile(words).render(locals));
  return (keys, locals = {}) => {
    for (const key of toList(keys)) {
      const words: unknown = req.translate(key);
      const text = typeof words === 'string' && words !== key && fill(words, locals);
      if (text) return text;
    }
    return null;
  };
}

/** The fields that the default view draws in turn. Another field has to draw one that is `dependent`. */
function listedFields(fields: FieldDefinitions): Locals[] {
  const all = peek(fields);
  const isUnderWaymarkField = (key: string) => dependency(key, all)?.fields.some((other) => isWaymarkField(all[other]));
  const keys = Object.keys(all).filter((key) => !all[key]?.dependent && !isUnderWaymarkField(key));
  return keys.map((key) => extended(fields[key] ?? {}, { key }));
}

/** The words of a page that HOF could not show need not be where HOF looks for them. */
const isWaymarkPage = (req: FormRequest) => Boolean(peek(req.form.options).structure) || hasWaymarkFields(req);

/** HOF's locals, and the methods through which a service changes them. */
export const hofLocals = sharingClasses((Base) =>
  class extends Base {
    override locals(req: FormRequest, res: Response): Locals | Promise<Locals> {
      const { options } = req.form;
      const lookup = lookUpFor(req);
      const route = options.route.replace(/^\//, '');
      const page = options.structure ? pageKeyOf(peek(options)) : route;
      const { fields = {} } = options;
      const inherited = req.wording ? super.locals(req, res) : {};
      return extendLocals(inherited, (ours) => ({
        fields: listedFields(fields),
        route,
        baseUrl: req.baseUrl,
        exitStep: options.exitStep || '/exit',
        saveAndExitStep: options.saveAndExitStep || '/save-and-exit',
        skipToMain: this.getFirstFormItem(fields),
        title: this.getTitle(page, lookup, fields, res.locals) ?? (isWaymarkPage(req) ? ours.title : null),
        journeyHeaderURL: this.getJourneyHeaderURL(req.baseUrl),
        header: this.getHeader(page, lookup, res.locals),
        serviceName: this.getServiceName(lookup, res.locals),
        captionHeading: this.getCaptionHeading(page, lookup, res.locals),
        warning: this.getWarning(page, lookup, res.locals),
        subHeading: this.getSubHeading(page, lookup, res.locals),
        intro: this.getIntro(page, lookup, res.locals),
        errorLength: this.getErrorLength(req, res),
        // Such a service has laid out its pages with no heading but those that it wrote.
        headingField: false,
        ...options.locals,
      }));
    }

    override render(req: FormRequest, res: Response, next?: Next): Outcome {
      if (req.wording && isWaymarkPage(req)) res.locals.title ||= res.locals.defaultTitle as string | undefined;
      return super.render(req, res, next);
    }

    getJourneyHeaderURL(baseUrl: string): string {
      return baseUrl === '' ? '/' : baseUrl;
    }

    /** Where the skip link leads. HOF's gives 0 whatever the fields, which its layout takes for the main content. */
    getFirstFormItem(_fields?: FieldDefinitions): string | number {
      return 0;
    }

    getTitle(route: string, lookup: LookUp, fields?: FieldDefinitions, locals?: Locals): string | null {
      const [first = ''] = Object.keys(fields ?? {});
      return lookup([`pages.${route}.title`, `pages.${route}.header`, `fields.${first}.label`, `fields.${first}.legend`], locals);
    }

    getHeader(route: string, lookup: LookUp, locals?: Locals): string | null {
      return lookup(`pages.${route}.header`, locals);
    }

    getServiceName(lookup: LookUp, locals?: Locals): string | null {
      return lookup(['journey.serviceName', 'journey.header'], locals);
    }

    getCaptionHeading(route: string, lookup: LookUp, locals?: Locals): string | null {
      return lookup(`pages.${route}.captionHeading`, locals);
    }

    getSubHeading(route: string, lookup: LookUp, locals?: Locals): string | null {
      return lookup(`pages.${route}.subHeading`, locals);
    }

    getWarning(route: string, lookup: LookUp, locals?: Locals): string | null {
      return lookup(`pages.${route}.warning`, locals);
    }

    getIntro(route: string, lookup: LookUp, locals?: Locals): string | null {
      return lookup([`pages.${route}.intro`], locals);
    }

    getErrorLength(req: FormRequest, _res?: Response): { single?: true; multiple?: true } | undefined {
      const count = Object.keys(req.form.errors ?? {}).length;
      if (!count) return undefined;
      return count === 1 ? { single: true } : { multiple: true };
    }
  },
);
