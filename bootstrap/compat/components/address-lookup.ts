import { stringify, type ParsedUrlQueryInput } from 'node:querystring';
import type { Response } from 'express';
import { sendTo } from '../../../behaviours/core/controller/checks.ts';
import { extendLocals } from '../../../behaviours/core/extend-locals.ts';
import { run } from '../../../behaviours/core/run.ts';
import type {
  Behaviour,
  FieldDefinitions,
  FormRequest,
  Locals,
  Next,
  Outcome,
} from '../../../behaviours/core/types.ts';
import type { Hook, StepOptions, ValuesCallback } from '../../../behaviours/core/types.ts';
import { visitOf } from '../../../behaviours/core/visit.ts';
import { asText, type Answers } from '../../../components/field.ts';
import { translated } from '../fields/messages.ts';
import { isHofClass } from '../fields/mode.ts';
import { PostcodeModel } from './postcode-model.ts';

type Lookup = Pick<PostcodeModel, 'set' | 'fetch' | 'validate'>;

export interface AddressLookupOptions {
  /** The key of the address. The postcode and the choice are `<key>-postcode` and `<key>-select`. */
  addressKey: string;
  required?: boolean;
  /** `hostname`, `authorization` and `paths` of the postcode API. */
  apiSettings?: Answers;
  validate?: { allowedCountries?: string | readonly string[] };
  Model?: new (settings: Answers) => Lookup;
}

const STAGES = ['postcode', 'lookup', 'address', 'manual'] as const;
const TEMPLATE = 'address-lookup-step';
const NOT_CHOSEN = '-1';

const oneLine = (address: string) => address.replaceAll('\n', ', ');

function fieldsFor(key: string, required: unknown): FieldDefinitions {
  return {
    [`${key}-postcode`]: {
      mixin: 'input-text-code',
      validate: required ? ['required', 'postcode'] : ['postcode'],
      formatter: 'uppercase',
    },
    [`${key}-select`]: {
      mixin: 'select',
      validate: [{ type: 'required', fn: (value) => Boolean(value) && value !== NOT_CHOSEN }],
    },
    [key]: {
      mixin: 'textarea',
      validate: 'required',
      'ignore-defaults': true,
      formatter: ['trim', 'hyphens'],
      attributes: [{ attribute: 'rows', value: 6 }],
    },
  };
}

/** One step that asks for a postcode, then offers its addresses or a box to type in. `?step=` says which. */
export function addressLookup({
  addressKey: key,
  required,
  apiSettings,
  validate,
  Model = PostcodeModel,
}: AddressLookupOptions): Behaviour {
  if (!key) throw new TypeError('components.addressLookup needs an addressKey');
  const [postcodeKey, selectKey] = [`${key}-postcode`, `${key}-select`];
  const [listKey, problemKey] = [`${key}-addresses`, `${key}-postcodeApiMeta`];
  const askedAt = { postcode: postcodeKey, lookup: selectKey, address: key, manual: key };
  const labels = { [postcodeKey]: 'postcode', [selectKey]: 'select', [key]: 'address' };

  const addressesOf = (req: FormRequest) =>
    (req.sessionModel.get<Answers[]>(listKey) ?? []).map((found) => asText(found.formatted_address));

  function stageOf(req: FormRequest): (typeof STAGES)[number] {
    const stage = STAGES.find((name) => name === req.query.step) ?? 'postcode';
    return stage === 'lookup' && !addressesOf(req).length ? 'postcode' : stage;
  }

  const hasPostcode = (req: FormRequest) => stageOf(req) === 'postcode' && Boolean(req.form.values[postcodeKey]);
  const queryAfterPostcode = (req: FormRequest) =>
    `?${stringify({ ...(req.query as ParsedUrlQueryInput), step: addressesOf(req).length ? 'lookup' : 'address' })}`;

  // Each request has its own model, or two users' postcodes could cross.
  function modelFor(req: FormRequest): Lookup {
    const model = new Model({ ...apiSettings, validate });
    model.set({ postcode: req.form.values[postcodeKey] });
    return model;
  }

  return (Base) => {
    const isHof = isHofClass(Base);
    return class extends Base {
      constructor(options: StepOptions) {
        const fields = isHof ? options?.fields : { ...options.fields, ...fieldsFor(key, required) };
        super(Object.assign(options ?? {}, { fields: fields ?? {}, fallbackTemplate: TEMPLATE }));
      }

      override configure(req: FormRequest, res: Response, next: Next): Outcome {
        const stage = stageOf(req);
        const asked = askedAt[stage];
        // Express 5 parses the query afresh each time that it is read.
        Object.defineProperty(req, 'query', {
          value: { ...req.query, step: stage },
          writable: true,
          configurable: true,
        });
        const step = Object.assign(req.form.options, {
          addressKey: key,
          template: TEMPLATE,
          fields: req.form.options.fields ?? {},
        });
        for (const other of isHof ? [] : Object.keys(labels)) delete step.fields[other];
        const label = translated(req, `fields.${asked}.label`) ? {} : { label: `hof.address.${labels[asked]}` };
        step.fields[asked] = { ...step.fields[asked], ...fieldsFor(key, required)[asked], ...label };
        if (stage === 'lookup') {
          const addresses = addressesOf(req).map(oneLine);
          const count = req.translate('hof.address.count', { count: addresses.length });
          const options = [{ value: NOT_CHOSEN, label: count }, ...addresses.map((value) => ({ value, label: value }))];
          Object.assign(step.fields[asked], { options });
        }
        return super.configure(req, res, next);
      }

      override getValues(req: FormRequest, res: Response, callback: ValuesCallback): Outcome {
        if (stageOf(req) === 'manual') req.sessionModel.unset([problemKey]);
        return super.getValues(req, res, callback);
      }

      override async validate(req: FormRequest, res: Response, next: Next): Promise<void> {
        if (!validate || !hasPostcode(req)) return super.validate(req, res, next);
        // If the API cannot say where the postcode is, the user carries on.
        const refusal = await modelFor(req)
          .validate()
          .then(
            () => undefined,
            (error: { status?: number; type?: string }) => error,
          );
        if (refusal?.status !== 418) return super.validate(req, res, next);
        next({ [postcodeKey]: new this.ValidationError(postcodeKey, { type: refusal.type }) });
      }

      async lookupPostcode(req: FormRequest, _res: Response, next: Next): Promise<void> {
        const logFailure = (error: unknown) => void req.log('error', 'The postcode look-up failed', error);
        const found = await modelFor(req).fetch<Answers[]>().catch(logFailure);
        req.sessionModel.unset([listKey, problemKey]);
        if (found?.length) req.sessionModel.set(listKey, found);
        else req.sessionModel.set(problemKey, { messageKey: found ? 'not-found' : 'cant-connect' });
        next();
      }

      override saveValues(req: FormRequest, res: Response, next: Next): Outcome {
        const save: Hook = (...args) => super.saveValues(...args);
        if (hasPostcode(req)) return run([this.lookupPostcode, save], this, req, res, next);
        if (stageOf(req) === 'lookup') {
          const chosen = asText(req.form.values[selectKey]);
          if (isHof) req.sessionModel.set(key, chosen.replaceAll(', ', '\n'));
          else req.form.values[key] = addressesOf(req).find((address) => oneLine(address) === chosen);
        }
        return super.saveValues(req, res, next);
      }

      override getNextStep(req: FormRequest, res: Response): string {
        const onward = super.getNextStep(req, res);
        return isHof && hasPostcode(req) ? queryAfterPostcode(req) : onward;
      }

      /** On Waymark's own journey, a postcode alone does not complete the step. */
      override successHandler(req: FormRequest, res: Response, next?: Next): Outcome {
        if (isHof || !hasPostcode(req)) return super.successHandler(req, res, next);
        if (visitOf(req).changed) visitOf(req).journey.reopen([this.options.route]);
        sendTo(req.baseUrl + req.path + queryAfterPostcode(req), req, res);
      }

      override getBackLink(req: FormRequest, res: Response): string | undefined {
        return stageOf(req) === 'postcode' ? super.getBackLink(req, res) : req.baseUrl + req.path;
      }

      override locals(req: FormRequest, res: Response): Locals | Promise<Locals> {
        const stage = stageOf(req);
        const say = (name: string) =>
          translated(req, `pages.address-lookup.${name}`, `pages.address.lookup.${name}`, `hof.address.${name}`);
        const problem = stage === 'address' && req.sessionModel.get<{ messageKey: string }>(problemKey)?.messageKey;
        return extendLocals(super.locals(req, res), () => ({
          stage: { [stage]: true },
          section: this.options.route.slice(1),
          postcode: stage !== 'postcode' && req.sessionModel.get(postcodeKey),
          postcodeError: problem && say(`postcode-api.${problem}`),
          postcodeEntered: say('postcode-entered'),
          enterManually: say('enter-manually'),
          editLink: say('edit'),
          cantFind: say('cantfind'),
        }));
      }
    };
  };
}
