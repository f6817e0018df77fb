import { addressLookup } from '../../../behaviours/address-lookup/index.ts';
import type { Behaviour } from '../../../behaviours/core/types.ts';
import { editRecord } from '../../../behaviours/edit-record/index.ts';
import type { PageEvent, PageEvents } from '../../../behaviours/page-events/call.ts';
import { saveAndReturn } from '../../../behaviours/save-and-return/index.ts';
import { skippable } from '../../../behaviours/skippable/index.ts';
import { submit } from '../../../behaviours/submit/index.ts';
import { OsPlaces } from '../../../models/addresses/os-places.ts';
import { email } from '../../../models/outputs/email.ts';
import { notify } from '../../../models/outputs/notify.ts';
import type { OutputSource } from '../../../models/outputs/output.ts';
import { webhook } from '../../../models/outputs/webhook.ts';
import { isPlainObject } from '../../../models/remote/plain-object.ts';
import type { WrittenStep } from '../schema/definition.ts';
import type { BuiltInSettings } from '../schema/registered.ts';
import { NAMED } from '../steps.ts';
import { notRegistered, registered, type Factory } from './registry.ts';
import type { Scope } from './scope.ts';

type Listed = readonly (string | object)[];
type Use = { name: string; settings: unknown; at: string };

/** Each is written as a name, or as a name with its settings under it. */
export const usesIn = (listed: Listed = [], { at }: Pick<Scope, 'at'>): Use[] =>
  listed.flatMap((entry, index) =>
    typeof entry === 'string' ? { name: entry, settings: null, at: at(listed, index) } : Object.entries<unknown>({ ...entry }).map(([name, settings]) => ({ name, settings, at: at(entry, name) })),
  );

const isFactory = <Made>(entry: Made | Factory<Made>): entry is Factory<Made> => typeof entry === 'object' && typeof (entry as Partial<Factory<Made>>).create === 'function';

function make<Made>(entry: Made | Factory<Made>, { name, settings, at }: Use, { problems, reading }: Scope): Made | undefined {
  if (!isFactory(entry)) return settings === null ? entry : void problems.error(at, `'${name}' takes no settings. Write its name alone`);
  if (settings !== null && !isPlainObject(settings)) return void problems.error(at, `the settings of '${name}' must be keys and values, on the lines under it`);
  return reading.catching(at, () => entry.create(settings ?? {}));
}

/** The format has checked the settings already. */
const factory = <Made>(create: (settings: never) => Made): Factory<Made> => ({ create });

const OUTPUTS = new Map<string, Factory<OutputSource | OutputSource[]>>(Object.entries({ webhook: factory(webhook), notify: factory(notify), email: factory(email) }));

function compileOutput(use: Use, scope: Scope): readonly OutputSource[] {
  const { registry, problems } = scope;
  const own = registered(registry, 'outputs', use.name);
  const entry = own ?? OUTPUTS.get(use.name) ?? notRegistered(registry, 'outputs', use.name, use.at, problems, [...OUTPUTS.keys()]);
  for (const key of ['to', 'copyTo']) {
    const recipient = !own && isPlainObject(use.settings) ? use.settings[key] : undefined;
    if (typeof recipient === 'string' && !recipient.includes('@')) scope.reading.catching(use.at, () => checkRecipient(recipient, scope));
  }
  return [(entry && make<OutputSource | readonly OutputSource[]>(entry, use, scope)) ?? []].flat();
}

/** It throws, since the name may have come from the environment and must then be hidden. */
function checkRecipient(name: string, { questions, state }: Scope): void {
  if (!questions.has(name) && !state.has(name)) throw new Error(`'${name}' is neither an email address nor a field. Correct the recipient`);
}

function withSettings({ at }: Use, scope: Scope): Record<string, Factory<Behaviour | undefined>> {
  const { registry, problems } = scope;
  return {
    submit: factory(({ reference, outputs }: BuiltInSettings['submit']) => submit({ reference, outputs: usesIn(outputs, scope).flatMap((use) => compileOutput(use, scope)) })),
    saveAndReturn: factory((settings: BuiltInSettings['saveAndReturn']) => saveAndReturn(settings)),
    skippable: factory((settings: BuiltInSettings['skippable']) => skippable(settings)),
    addressLookup: factory(({ key, timeout }: Partial<BuiltInSettings['addressLookup']>) =>
      key ? addressLookup({ finder: new OsPlaces({ key }), timeout }) : void problems.error(at, '`addressLookup` needs a `key` for OS Places, as in `key: ${OS_PLACES_KEY}`'),
    ),
    editRecord: factory(({ load: name, askAgain }: Partial<BuiltInSettings['editRecord']>) => {
      if (!name) return void problems.error(at, "`editRecord` needs `load`, a name among the registry's records");
      const load = registered(registry, 'records', name) ?? notRegistered(registry, 'records', name, at, problems);
      return load && editRecord({ askAgain, load: (id, req) => load({ id }, req) });
    }),
  };
}

/** The service's own come first, so that it can put its own in place of one of ours. */
export function compileBehaviours(listed: Listed | undefined, scope: Scope): Behaviour[] {
  const { registry, problems } = scope;
  return usesIn(listed, scope).flatMap((use) => {
    const ours = new Map<string, Behaviour | Factory<Behaviour | undefined>>([...NAMED, ...Object.entries(withSettings(use, scope))]);
    const entry = registered(registry, 'behaviours', use.name) ?? ours.get(use.name) ?? notRegistered(registry, 'behaviours', use.name, use.at, problems, [...ours.keys()]);
    return (entry && make<Behaviour | undefined>(entry, use, scope)) ?? [];
  });
}

export function compileEvents({ events }: WrittenStep, { registry, problems, reading, at }: Scope): PageEvents | undefined {
  if (!events) return undefined;
  const compile = (name: 'onLoad' | 'onSave'): [string, PageEvent][] => {
    const event = events[name];
    if (event === undefined) return [];
    if (typeof event === 'object') return [[name, { options: event }]];
    if (/^https?:\/\//i.test(event)) return [[name, event]];
    const own = registered(registry, 'events', event);
    if (own) return [[name, own]];
    if (reading.isSecret(event)) problems.error(at(events, name), `\`${name}\` must be an address that begins http:// or https://. Check its environment variable`);
    else notRegistered(registry, 'events', event, at(events, name), problems);
    return [];
  };
  return Object.fromEntries([...compile('onLoad'), ...compile('onSave')]);
}
