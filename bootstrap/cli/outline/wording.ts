import type { Response } from 'express';
import type { ServiceRequest } from '../../../behaviours/core/types.ts';
import { pageKeyOf } from '../../../behaviours/core/structure.ts';
import { writtenQuestion } from '../../../components/caption.ts';
import type { Phrase, Wording } from '../../../components/component.ts';
import { asText } from '../../../components/field.ts';
import { isPlainObject } from '../../../models/remote/plain-object.ts';
import type { Route } from '../../definitions/route.ts';
import { Page } from '../../rendering/page.ts';
import type { Place } from './index.ts';

const firstTextIn = (entry: unknown): unknown => (isPlainObject(entry) ? firstTextIn(Object.values(entry)[0]) : entry);

/** A translation may pick its words by an earlier answer. With no answers, its first words stand for them all. */
class PageForNobody extends Page {
  override find(...keys: string[]): Phrase | undefined {
    const found = super.find(...keys);
    if (found) return found;
    const catalogue = this.layer.translations.catalogue([this.language]);
    const text = keys.map((key) => firstTextIn(catalogue.get(key))).find((entry) => typeof entry === 'string');
    return text === undefined ? undefined : this.plain(text.replace(/\{\{.*?\}\}+/g, '…'));
  }
}

/** A route's words in one language, with no user behind them. */
export const wordingOf = ({ layer }: Route, lang = 'en'): Wording =>
  new PageForNobody({ lang, app: { locals: {} } } as unknown as ServiceRequest, { locals: {} } as Response, layer);

/** An ellipsis stands for each answer that the phrase would show. */
export function asPlainText(phrase: Phrase | undefined): string | undefined {
  const values = new Proxy({}, { get: (_, key) => (typeof key === 'string' ? '…' : undefined), has: () => true, getOwnPropertyDescriptor: () => ({ value: '…', configurable: true }) });
  try {
    return phrase?.text({ values }).replace(/<[^>]*>/g, '').replace(/\s+/g, ' ').trim() || undefined;
  } catch {
    // A lambda may need a real request.
    return undefined;
  }
}

/** The page's heading, or its first question. */
export function titleOf({ step: { options }, route }: Place): string | undefined {
  const wording = wordingOf(route);
  const page = `pages.${pageKeyOf(options)}`;
  const [key, field] = Object.entries(options.fields)[0] ?? [];
  const written = wording.given(asText(options.locals?.header ?? options.locals?.title) || undefined) ?? wording.find(`${page}.header`, `${page}.title`);
  return asPlainText(written ?? (key && field ? writtenQuestion(field.partOf ? { key: field.partOf, field: {}, wording } : { key, field, wording }) : undefined));
}
