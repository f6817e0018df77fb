import { didYouMean, type Problems } from '../definitions/problems.ts';

/** The defaults, with each of the given numbers that is sound. */
export function numbersOf<Settings extends object>(name: string, given: object | undefined, defaults: Settings, problems: Problems): Settings {
  const settings = { ...defaults };
  for (const [key, value] of Object.entries(given ?? {}).filter(([, set]) => set !== undefined)) {
    if (!Object.hasOwn(defaults, key)) problems.warn(`${name}.${key}`, `there is no such setting${didYouMean(key, Object.keys(defaults))}`);
    else if (typeof value === 'number' && (value > 0 || (value === 0 && key === 'keepFor'))) Object.assign(settings, { [key]: value });
    else problems.error(`${name}.${key}`, 'it must be a number above 0');
  }
  return settings;
}
