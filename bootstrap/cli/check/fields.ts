import { toList } from '../../../components/field.ts';
import { didYouMean } from '../../definitions/problems.ts';
import { finding, type Finding, type Subject } from './finding.ts';

/** Definitions that no step asks for. One that several routes share is used if any of them uses it. */
export function checkUnusedFields({ places, mentions }: Subject): Finding[] {
  const used = new Set(places.flatMap(({ step }) => step.fields));
  const unused = new Map<string, string>();
  for (const { step, where } of places) {
    for (const key of Object.keys(step.options.fieldsConfig)) if (!used.has(key) && !unused.has(key)) unused.set(key, where.replace(/, step .*/s, ''));
  }
  return [...unused].filter(([key]) => !mentions.field(key)).map(([key, route]) => finding('unused-field', false, `${route}, field '${key}'`, 'no step asks for it. List it in a step, or remove it'));
}

/** Names in `invalidates` and in a summary's `sections` that are no field. */
export function checkFieldNames({ places, mentions }: Subject): Finding[] {
  return places.flatMap(({ step, where, route }) => {
    const known = places.filter((place) => place.route === route).flatMap((place) => [...place.step.fields, ...Object.keys(place.step.options.fieldsConfig)]);
    const rows = step.options.isSummary ? Object.values({ ...(step.options.sections as object) }).flatMap((section) => toList<unknown>(section)) : [];
    const named = [
      ...Object.entries(step.options.fields).flatMap(([key, { invalidates }]) => toList(invalidates).map((other) => [other, `the field '${key}' invalidates`] as const)),
      ...rows.flatMap((row) => (typeof row === 'string' ? [[row, 'its `sections` list'] as const] : [])),
    ];
    return named
      .filter(([key]) => !known.includes(key) && !mentions.field(key))
      .map(([key, by]) => finding('undefined-field', false, where, `${by} '${key}', which is not a field${didYouMean(key, known)}`));
  });
}
