import { asText, toList } from '../../../components/field.ts';
import { RemoteModel, type CallArguments, type RequestSettings } from '../../../models/remote/index.ts';

interface ApiSettings {
  hostname?: string;
  authorization?: string;
  paths?: { lookup?: string; validate?: string };
  validate?: { allowedCountries?: string | readonly string[] };
  postcode?: string;
}

/** A client of the postcode API that `components.addressLookup` expects. Its settings are its attributes. */
export class PostcodeModel extends RemoteModel {
  override url(target?: string | RequestSettings): string {
    const { hostname, paths, postcode } = this.toJSON() as ApiSettings;
    if (!hostname) throw new Error('components.addressLookup has no API to ask. Set apiSettings.hostname');
    const encoded = encodeURIComponent(asText(postcode));
    const isCheck = typeof target === 'object' && target.checksCountry;
    return isCheck
      ? `${hostname}/${paths?.validate ?? 'postcodes'}/${encoded}`
      : `${hostname}/${paths?.lookup ?? 'addresses'}?postcode=${encoded}`;
  }

  override requestConfig(config?: RequestSettings, args?: CallArguments): RequestSettings {
    const settings = super.requestConfig(config, args);
    const { authorization = process.env.POSTCODE_AUTH } = this.toJSON() as ApiSettings;
    return { timeout: 5000, ...settings, headers: { ...settings.headers, authorization } };
  }

  override parse(data: unknown): unknown {
    return data;
  }

  /** Rejects, with the status 418, if the postcode is outside `allowedCountries`. */
  async validate(): Promise<void> {
    const { validate, postcode } = this.toJSON() as ApiSettings;
    const allowed = toList(validate?.allowedCountries).map((name) => name.toLowerCase());
    if (!allowed.length) return;
    const isBelfast = /^BT/i.test(asText(postcode));
    const country = isBelfast
      ? 'Northern Ireland'
      : (await this.fetch<{ country?: { name?: string } }>({ checksCountry: true })).country?.name;
    if (!country || allowed.includes(country.toLowerCase())) return;
    throw Object.assign(new Error('The postcode is outside the allowed countries'), { status: 418, type: 'country' });
  }
}
