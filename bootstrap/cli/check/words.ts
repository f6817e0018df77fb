import { pageKeyOf } from '../../../behaviours/core/structure.ts';
import { writtenQuestion } from '../../../components/caption.ts';
import { choicesOf, toOption, valueOf } from '../../../components/choices/options.ts';
import type { FieldContext, Wording } from '../../../components/component.ts';
import { asText, toList, type Field, type ValidatorFunction } from '../../../components/field.ts';
import { componentOf } from '../../../components/registry.ts';
import { BUILT_IN_TYPES, typeOf } from '../../../components/types.ts';
import { ownMessage } from '../../../components/validators/messages.ts';
import { nameOf } from '../../../components/validators/naming.ts';
import { validators } from '../../../components/validators/named.ts';
import { rulesOf } from '../../../components/validators/rules.ts';
import { isPlainObject } from '../../../models/remote/plain-object.ts';
import type { Route } from '../../definitions/route.ts';
import type { Tree } from '../../rendering/load-translations.ts';
import type { Place } from '../outline/index.ts';
import { setsLabels } from '../outline/own-code.ts';
import { asPlainText, wordingOf } from '../outline/wording.ts';
import { drawingAt, finding, type Finding, type Subject } from './finding.ts';

const A_KEY = /^[\w-]+(\.[\w-]+)+$/;
const MOST_LISTED = 6;
const MOST_OPTIONS = 30;

/** Each of a route's own layers of translations, by language. The catalogue hides which language a string came from. */
const layersOf = ({ layer }: Route) => (layer.translations as unknown as { layers: readonly ReadonlyMap<string, Tree>[] }).layers.slice(0, -1);

const keysIn = (tree: Tree, prefix = ''): string[] =>
  Object.entries(tree).flatMap(([key, value]) => (isPlainObject(value) ? keysIn(value, `${prefix}${key}.`) : (prefix + key).replace(/_(zero|one|two|few|many|other)$/, '')));

/** A string that only includes another is translated with that one. */
const isInclusion = (route: Route, key: string) =>
  layersOf(route).some((layer) => /^\$t\([^()]*\)$/.test(asText(key.split('.').reduce<unknown>((tree, name) => (tree as Tree | undefined)?.[name], layer.get('en')))));

/** The keys for options that are shown by their values. A long list, such as of countries, is data. */
function unlabelledOptions(key: string, field: Field, wording: Wording): string[] {
  const options = Array.isArray(field.options) && field.options.length <= MOST_OPTIONS && typeOf(field) !== BUILT_IN_TYPES.yesNo ? choicesOf(field).map(toOption) : [];
  const paths = options.filter((option) => !option.label && /\p{L}{2}/u.test(valueOf(option))).map((option) => `fields.${key}.options.${valueOf(option)}`);
  return paths.filter((path) => !wording.find(`${path}.label`, path)).map((path) => `${path}.label`);
}

const keysWritten = (route: Route, language: string) => new Set(layersOf(route).flatMap((layer) => [language, language.split('-')[0] as string].flatMap((tag) => keysIn(layer.get(tag) ?? {}))));

function languagesOf(route: Route, { options }: Subject): readonly string[] {
  const offered = toList(options.languages).length ? toList(options.languages).map((tag) => tag.toLowerCase()) : route.layer.translations.languages;
  return offered.length ? offered : ['en'];
}

/** The words that a definition gives itself, by the key that would translate each. */
function givenIn(key: string, field: Field): [key: string, text: string][] {
  const legend = typeof field.legend === 'object' ? field.legend.value : field.legend;
  const options = (Array.isArray(field.options) ? choicesOf(field) : []).map(toOption).map((option) => [`options.${valueOf(option)}.label`, option.label]);
  const all = [['label', field.label], ['legend', legend], ['hint', field.hint], ...options];
  return all.flatMap(([name, text]): [string, string][] => (typeof text === 'string' && text ? [[`fields.${key}.${name}`, text]] : []));
}

/** A label matters only if the framework draws the field. A HOF service's view may leave one out. */
function isDrawnByUs({ key, field }: FieldContext, place: Place, { isHof }: Subject): boolean {
  // HOF's date, like any field with a hook that draws it, has no legend unless it is given one.
  if (isHof && (Object.hasOwn(field.hooks ?? {}, 'pre-render') || field.mixin === 'input-date')) return false;
  const drawing = drawingAt(place);
  return !drawing.drawsByHand(key) && (!isHof || drawing.draws(key));
}

function checkLabel(context: FieldContext, { step, where }: Place): Finding[] {
  const { key, field, wording } = context;
  const here = `${where}, field '${key}'`;
  const isLost = (text: string) => A_KEY.test(text) && /^(fields|pages|buttons|journey|validation)\./.test(text) && !wording.find(text);
  const lost = givenIn(key, field).filter(([, text]) => isLost(text));
  if (lost.length) return lost.map(([, text]) => finding('missing-label', true, here, `there is no translation '${text}', so the page would show that key`));
  const page = `pages.${pageKeyOf(step.options)}`;
  const isHeaded = step.options.asHof && step.fields.length === 1 && wording.find(`${page}.header`);
  const isDrawnElsewhere = componentOf(field).isUnseen || field.html || field.disableRender || step.options.structure?.leadsOut || (step.options.addressLookup && wording.find(`${page}.header`));
  if (isDrawnElsewhere || isHeaded || writtenQuestion(context)) return [];
  const isHidden = /visually-?hidden/.test(JSON.stringify([field.labelClassName, field.legend]));
  const result = isHidden ? 'a screen reader reads out its key' : 'its key is shown';
  return [finding('missing-label', false, here, `it has no label in '${wording.language}', so ${result}. Give it a \`label\`, or translate 'fields.${key}.label'`)];
}

/** Rules whose error would be the catch-all, which tells the user nothing. */
function checkMessages(context: FieldContext, { where, step }: Place): Finding[] {
  const { key, field, wording } = context;
  const isWorded = (...names: string[]) => ownMessage(names, context) ?? wording.find(...[...names, 'default'].map((name) => `validation.${name}`));
  const isVague = (type: string, fn: ValidatorFunction | undefined) => (fn ? !/hasError/.test(String(fn)) : !Object.hasOwn(validators, type) || type === 'regex') || (type === 'required' && !nameOf(context));
  const isOurs = step.options.structure?.leadsOut;
  const rules = rulesOf(field).filter(({ type, fn, schema, message, redirect }) => !schema && !message && !redirect && isVague(type, fn) && !isWorded(type));
  const isUnnamed = typeOf(field) && !field.optional && !nameOf(context) && !isWorded('required', 'enum') && !componentOf(field).parts;
  const names = new Set([...rules.map(({ type }) => type), ...(field.regex && !isWorded('pattern', 'regex') ? ['pattern'] : []), ...(isUnnamed ? ['required'] : [])]);
  return [...(isOurs ? [] : names)].map((name) => {
    const fix = name === 'required' ? `Give the field a \`name\`, or translate` : 'Give the rule a message, or translate';
    return finding('missing-message', false, `${where}, field '${key}'`, `its error '${name}' has only a general message in '${wording.language}'. ${fix} 'validation.${key}.${name}'`);
  });
}

/** Strings that one language has and another lacks, grouped by what they belong to. */
function checkTranslations(route: Route, places: readonly Place[], languages: readonly string[]): Finding[] {
  const written = languages.map((language) => keysWritten(route, language));
  const fields = new Map(places.flatMap(({ step }) => Object.entries(step.options.fields)));
  const isUsed = (key: string) => {
    const [kind, name = ''] = key.split('.');
    return !['fields', 'validation'].includes(kind ?? '') || !key.includes('.', key.indexOf('.') + 1) || [...fields.keys()].some((field) => name.startsWith(field));
  };
  const first = languages.includes('en') ? 'en' : languages[0];
  // A definition's own words win over a translation, so they are the same in every language.
  const fixed = [...fields].flatMap(([key, field]) => givenIn(key, field)).filter(([, text]) => /\p{L}{2}/u.test(text) && asPlainText(wordingOf(route, first).find(text)) === undefined && !A_KEY.test(text));
  const where = places[0]?.where.replace(/, step .*/s, '') ?? '';
  const placeOf = (group: string) => {
    const [kind, name = ''] = group.split('.');
    if (kind === 'pages') return places.find(({ step }) => pageKeyOf(step.options) === name)?.where ?? where;
    const asking = ['fields', 'validation'].includes(kind ?? '') && places.find(({ step }) => Object.hasOwn(step.options.fields, name));
    return asking ? `${asking.where}, field '${name}'` : where;
  };
  const listed = (keys: string[]) => keys.slice(0, MOST_LISTED).map((key) => `'${key}'`).join(', ') + (keys.length > MOST_LISTED ? ` and ${keys.length - MOST_LISTED} more` : '');

  const missing = languages.flatMap((language, index) => {
    const has = (key: string) => written[index]?.has(key) || (language === 'en' && !written[index]?.size);
    // English has names in its definitions, and Welsh has its own words for yes and no.
    const isInDefinition = (key: string) => language === first && /^fields\.[^.]+\.(name|options\..*)$/.test(key);
    const isOurs = (key: string) => language === 'en' && wordingOf(route).find(key);
    const lacking = [...new Set(written.flatMap((keys) => [...keys]))].filter((key) => !has(key) && isUsed(key) && !isInDefinition(key) && !isOurs(key) && !isInclusion(route, key) && !fixed.some(([name]) => name === key));
    const options = language === first ? [] : [...fields].flatMap(([key, field]) => unlabelledOptions(key, field, wordingOf(route, language)));
    const groups = new Map<string, string[]>();
    for (const key of new Set([...lacking, ...options])) groups.set(key.split('.', 2).join('.'), [...(groups.get(key.split('.', 2).join('.')) ?? []), key]);
    return [...groups].map(([group, keys]) => finding('missing-translation', false, placeOf(group), `'${language}' has no ${listed(keys)}`));
  });
  const untranslatable = fixed.length ? [finding('missing-translation', false, where, `these are written in the definitions, so they are the same in ${languages.join(' and ')}: ${listed(fixed.map(([key]) => key))}. Move them to the translations`)] : [];
  return [...missing, ...untranslatable];
}

/** Labels and messages that are missing in any language. */
export function checkWords(subject: Subject): Finding[] {
  return subject.site.routes.flatMap((route) => {
    const places = subject.places.filter((place) => place.route === route && !place.isAside);
    const languages = languagesOf(route, subject);
    const wording = wordingOf(route, languages.includes('en') ? 'en' : languages[0]);
    const own = places.flatMap((place) =>
      Object.entries(place.step.options.fields).flatMap(([key, field]) => {
        const context = { key, field, wording };
        const labels = checkLabel(context, place).filter(() => isDrawnByUs(context, place, subject));
        return [...(setsLabels(place.ownCode) ? [] : labels), ...checkMessages(context, place)];
      }));
    return [...own, ...(languages.length > 1 && places.length ? checkTranslations(route, places, languages) : [])];
  });
}
