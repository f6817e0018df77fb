import type { Response } from 'express';
import { writtenQuestion } from '../../components/caption.ts';
import { asText, isBlank, type Answers } from '../../components/field.ts';
import { queryOf } from '../core/addresses.ts';
import { configurable } from '../core/configurable.ts';
import { sendTo } from '../core/controller/checks.ts';
import { extendLocals } from '../core/extend-locals.ts';
import { pageFields } from '../core/hooks.ts';
import { amend, pageKeyOf, writtenFields, type Plan } from '../core/structure.ts';
import type { Behaviour, Errors, FormRequest, Locals, Next, Outcome, ValuesCallback } from '../core/types.ts';
import { visitOf } from '../core/visit.ts';
import { addressLines, fieldsFor, PARTS, toStored, type PageName } from './pages.ts';
import { search, searchOf, type AddressLookupSettings } from './search.ts';

/** The three pages share the step's address, so that the look-up is one step of a path, or of a loop's item. */
const PARAMETER = 'address-page';
/** The page that a request is for, until its boxes have been turned into the address. */
const pages = new WeakMap<FormRequest, PageName>();

const keyOf = (req: FormRequest) => visitOf(req).step.fields[0] as string;

function queryFor(page: PageName | undefined, req: FormRequest): string {
  const query = new URLSearchParams(queryOf(req));
  if (page) query.set(PARAMETER, page);
  else query.delete(PARAMETER);
  return query.size ? `?${query.toString()}` : '';
}

const linkTo = (page: PageName, req: FormRequest) => req.baseUrl + req.path + queryFor(page, req);

const namedPage = (req: FormRequest) => new URLSearchParams(queryOf(req)).get(PARAMETER);

/** A user who comes to the step afresh sees their address, not a search that they left. */
const searchInHand = (req: FormRequest) => (namedPage(req) ? searchOf(req) : {});

function knownAddress(req: FormRequest): Answers | undefined {
  const { journey, step } = visitOf(req);
  return (req.sessionModel.get(keyOf(req)) || journey.offered(step)[keyOf(req)]) as Answers | undefined;
}

/** A post says which page it came from, whatever another tab has done since. */
function pageWanted(req: FormRequest): PageName {
  const isPosted = (box: string) => req.method === 'POST' && Object.hasOwn(req.body, `${keyOf(req)}-${box}`);
  if (isPosted('search')) return 'search';
  if (PARTS.some(isPosted)) return 'type';
  const named = namedPage(req);
  if (named === 'search' || named === 'type' || (named === 'choose' && searchOf(req).postcode)) return named;
  return knownAddress(req) ? 'type' : 'search';
}

async function setUpPage(req: FormRequest, res: Response, next: Next): Promise<void> {
  const page = pageWanted(req);
  const last = searchOf(req);
  if (page === 'choose' && !last.found) await search(last.postcode ?? '', req);
  if (page === 'choose' && !last.found) return sendTo(linkTo('type', req), req, res);
  pages.set(req, page);
  req.form.options.fields = fieldsFor(page, keyOf(req), last.found ?? [], req);
  next();
}

/** From here on, the request is an ordinary post of the step's one field. It is blank if the page was skipped. */
function gather(req: FormRequest): void {
  const page = pages.get(req);
  if (!page) return;
  const [key, last] = [keyOf(req), searchOf(req)];
  const box = (name: string) => req.form.values[`${key}-${name}`];
  const chosen = last.found?.find(({ id }) => asText(id) === box('choice'));
  const address = toStored((part) => (page === 'choose' ? chosen?.[part] : box(part)));
  const others = Object.entries(req.form.values).filter(([name]) => !(name in pageFields(req)));
  req.form.values = { [key]: addressLines(address) ? address : '', ...Object.fromEntries(others) };
  req.form.options.fields = { [key]: { ...visitOf(req).step.options.fields[key] } };
  req.url = req.path + queryFor(undefined, req);
  delete last.found;
  delete last.problem;
  pages.delete(req);
}

const lookingUp: Behaviour = (Base) =>
  class extends Base {
    override configure(req: FormRequest, res: Response, next: Next): Outcome {
      return super.configure(req, res, (error) => (error || !(keyOf(req) in pageFields(req)) ? next(error) : void setUpPage(req, res, next).catch(next)));
    }

    override _validate(req: FormRequest, res: Response, next: Next): void {
      super._validate(req, res, (error) => {
        const postcode = req.form.values[`${keyOf(req)}-search`];
        if (error) return next(error);
        if (isBlank(postcode)) return (gather(req), next());
        search(asText(postcode), req).then(() => sendTo(linkTo(searchOf(req).found ? 'choose' : 'type', req), req, res)).catch(next);
      });
    }

    override saveValues(req: FormRequest, res: Response, next: Next): Outcome {
      gather(req);
      return super.saveValues(req, res, next);
    }

    override getErrors(req: FormRequest, res?: Response): Errors {
      const isOnAnotherPage = (name: string) => name.startsWith(`${keyOf(req)}-`) && !(name in pageFields(req));
      return Object.fromEntries(Object.entries(super.getErrors(req, res)).filter(([name]) => !isOnAnotherPage(name)));
    }

    override getValues(req: FormRequest, res: Response, callback: ValuesCallback): Outcome {
      return super.getValues(req, res, (error, values) => {
        if (!pages.has(req)) return callback(error, values);
        const [key, { postcode, found, problem }, known] = [keyOf(req), searchInHand(req), knownAddress(req)];
        // After a search for another postcode, the old address is not the one to edit.
        const shown = postcode && postcode !== known?.postcode && (found ?? problem) ? { postcode } : known;
        const boxes = Object.fromEntries(PARTS.map((part) => [`${key}-${part}`, shown?.[part]]));
        callback(error, { ...boxes, [`${key}-search`]: shown?.postcode, ...values });
      });
    }

    override getBackLink(req: FormRequest, res: Response): string | undefined {
      if (namedPage(req) && pages.get(req) !== 'search') return linkTo('search', req);
      const { url } = req;
      req.url = req.path + queryFor(undefined, req);
      const link = super.getBackLink(req, res);
      req.url = url;
      return link;
    }

    override locals(req: FormRequest, res: Response): Locals | Promise<Locals> {
      const page = pages.get(req);
      if (!page) return super.locals(req, res);
      const { wording } = req;
      const [key, { postcode, found, problem }] = [keyOf(req), searchInHand(req)];
      const pageKey = pageKeyOf(this.options);
      const asked = wording.find(`pages.${pageKey}.title`, `pages.${pageKey}.header`) ?? writtenQuestion({ key, field: this.options.fields[key] ?? {}, wording });
      const say = (name: string, to: PageName) => ({ text: wording.find(`address.links.${name}`)?.text(), href: linkTo(to, req) });
      const links = { search: [say('type', 'type')], choose: [say('missing', 'type'), say('again', 'search')], type: [say('search', 'search')] };
      const notice = page === 'choose' ? req.translate('address.found', { count: found?.length, postcode }) : page === 'type' && problem && wording.find(`address.${problem}`)?.text({ postcode });
      return extendLocals(super.locals(req, res), () => ({
        title: (asked ?? wording.find('address.header'))?.text(),
        headingField: false,
        addressLookup: { [page]: true, notice, links: links[page] },
        ...req.form.options.locals,
      }));
    }
  };

function plan(route: Plan): void {
  const { path, steps, refuse } = route;
  const settings = steps[path]?.addressLookup;
  const written = writtenFields(steps[path] ?? {});
  if (typeof (settings as Partial<AddressLookupSettings> | undefined)?.finder?.find !== 'function') {
    refuse('`addressLookup` needs a `finder`, as in `behaviours.addressLookup({ finder: new OsPlaces({ key }) })`');
  }
  if (written.length !== 1) return refuse("an address look-up has exactly one field, which stores the address, as in `fields: ['home-address']`");
  amend(route, path, { fields: Object.fromEntries(written.map(([key, own]) => [key, { summarise: addressLines, ...own }])), fallbackTemplate: 'address-lookup-page' });
}

/** Asks for a postcode, then for a choice from its addresses. The user can always type the address instead. */
export const addressLookup = configurable<AddressLookupSettings>('addressLookup', lookingUp, plan);
