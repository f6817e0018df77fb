import type { RecordLoader } from '../../../behaviours/context/load.ts';
import type { OptionsSource } from '../../../behaviours/core/loaded-options.ts';
import type { Behaviour } from '../../../behaviours/core/types.ts';
import type { PageEvent } from '../../../behaviours/page-events/call.ts';
import type { ValidatorFunction } from '../../../components/field.ts';
import type { StandardSchema } from '../../../models/collections/validation.ts';
import type { OutputSource } from '../../../models/outputs/output.ts';
import { didYouMean, type Problems } from '../problems.ts';

/** Something that is made from the settings that a definition writes under its name. */
export interface Factory<Made> {
  create(settings: Record<string, unknown>): Made;
}

/** The code that a definition can name. It can reach nothing else of the service's. */
export interface Registry {
  behaviours?: Record<string, Behaviour | Factory<Behaviour>>;
  events?: Record<string, PageEvent>;
  outputs?: Record<string, OutputSource | readonly OutputSource[] | Factory<OutputSource | readonly OutputSource[]>>;
  validators?: Record<string, ValidatorFunction | StandardSchema>;
  /** For `optionsFrom`. */
  options?: Record<string, OptionsSource>;
  /** For `contextFrom` and `editRecord`. */
  records?: Record<string, RecordLoader>;
}

type Entry<Kind extends keyof Registry> = NonNullable<Registry[Kind]>[string];

export function registered<Kind extends keyof Registry>(registry: Registry, kind: Kind, name: string): Entry<Kind> | undefined {
  const entries = registry[kind] ?? {};
  return Object.hasOwn(entries, name) ? (entries as Record<string, Entry<Kind>>)[name] : undefined;
}

const NOUNS: Record<keyof Registry, string> = { behaviours: 'behaviour', events: 'page event', outputs: 'output', validators: 'validator', options: 'source of options', records: 'record' };

/** Reports a name that is neither in the registry nor one of `ours`. */
export function notRegistered(registry: Registry, kind: keyof Registry, name: string, at: string, problems: Problems, ours: readonly string[] = []): undefined {
  const hint = didYouMean(name, [...Object.keys(registry[kind] ?? {}), ...ours]);
  problems.error(at, `there is no ${NOUNS[kind]} called '${name}'${hint || `. Add it to \`registry.${kind}\` where the definition is loaded`}`);
}
