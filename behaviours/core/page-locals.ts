import { humanise, writtenQuestion } from '../../components/caption.ts';
import { dependency } from '../../components/conditions.ts';
import { asText, extended } from '../../components/field.ts';
import { componentOf } from '../../components/registry.ts';
import { pageFields } from './hooks.ts';
import { peek } from './lazy-copy.ts';
import { pageKeyOf } from './structure.ts';
import type { FormRequest, Locals } from './types.ts';

/** What to call the form outside its pages, as in an email. */
export const serviceNameOf = ({ wording, app, form }: FormRequest): string =>
  wording.find('journey.serviceName', 'journey.header')?.text() ?? (asText(app.locals.appName) || form.options.name);

/** What every step's view can use: its headings from the translations, and its fields. */
export function pageLocals(req: FormRequest): Locals {
  const { wording } = req;
  const options = peek(req.form.options);
  const route = options.route.slice(1);
  const pageKey = pageKeyOf(options);
  const say = (name: string) => wording.find(`pages.${pageKey}.${name}`)?.text();

  const all = pageFields(req);
  const keys = Object.keys(all);
  // A field that another reveals is shown under that one.
  const fields = keys.filter((key) => !dependency(key, all)).map((key) => extended(req.form.options.fields[key] ?? {}, { key }));
  const isSeen = (key: string) => !componentOf(all[key]).isUnseen;
  const first = keys.find(isSeen);
  const questions = fields.filter(({ key }) => isSeen(key));
  const header = say('header');
  const intro = say('intro');
  const written = say('title') ?? header;
  const asked = written ?? (first && writtenQuestion({ key: first, field: all[first] ?? {}, wording })?.text());
  const errors = Object.keys(req.form.errors).length;

  return {
    route,
    fields,
    baseUrl: req.baseUrl,
    journeyHeaderURL: req.baseUrl || '/',
    exitStep: options.exitStep ?? '/exit',
    saveAndExitStep: options.saveAndExitStep ?? '/save-and-exit',
    title: asked,
    defaultTitle: humanise((questions.length === 1 && first) || pageKey),
    headingField: !written && !options.locals?.title && !options.locals?.header && !intro && questions.length === 1 && questions[0]?.key,
    header,
    intro,
    captionHeading: say('captionHeading'),
    subHeading: say('subHeading'),
    warning: say('warning'),
    serviceName: wording.find('journey.serviceName', 'journey.header')?.text(),
    noPost: options.noPost,
    errorLength: errors ? { [errors === 1 ? 'single' : 'multiple']: true } : undefined,
  };
}
