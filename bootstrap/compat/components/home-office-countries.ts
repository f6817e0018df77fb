import type { Response } from 'express';
import type { Behaviour, FormRequest, Next, Outcome } from '../../../behaviours/core/types.ts';
import { fieldsOf, isHofClass } from '../fields/mode.ts';
import { countries } from '../utils/countries.ts';

/** `hof/config/component-defaults`. A service may add a field's name. */
export const componentDefaults = {
  homeOfficeCountries: [
    'country',
    'country-of-birth',
    'dual-nationality',
    'former-nationality',
    'nationality',
    'nationality-error',
    'nominated-nationality',
    'someone-else-nationality',
  ],
};

/** Fills in the `options` of the page's country and nationality fields. */
export const homeOfficeCountries: Behaviour = (Base) =>
  class extends Base {
    override configure(req: FormRequest, res: Response, next: Next): Outcome {
      const label = req.wording?.find('hof.choose-country')?.text() ?? 'Select a country';
      for (const key of componentDefaults.homeOfficeCountries) {
        if (!fieldsOf(req)[key]?.options) continue;
        Object.assign(req.form.options.fields[key] ?? {}, { options: [{ value: '', label }, ...countries()] });
      }
      // HOF's does not call the `configure` of the behaviours beneath it.
      return isHofClass(Base) ? next() : super.configure(req, res, next);
    }
  };
