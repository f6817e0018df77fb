import type { Response } from 'express';
import { isPlain } from '../../behaviours/core/lazy-copy.ts';
import type { FormRequest, ServiceRequest } from '../../behaviours/core/types.ts';
import type { Phrase, Wording } from '../../components/component.ts';
import { asText, toList } from '../../components/field.ts';
import { escapeHtml } from '../../models/escape-html.ts';
import type { Catalogue } from './catalogue.ts';
import { BUILT_INS, builtInFor } from './lambdas.ts';
import type { Layer } from './layer.ts';
import type { Host, Section } from './template.ts';

/** Every tag in `words` is a plain name that `values` has. */
const isFilledBy = (values: object | undefined, words: string) =>
  !words.replace(/\{\{(\w+)\}\}/g, (tag, name: string) => ((values as Record<string, unknown> | undefined)?.[name] === undefined ? tag : '')).includes('{{');

/** One request's words and views. */
export class Page implements Wording, Host {
  readonly req: ServiceRequest;
  readonly res: Response;
  layer: Layer;
  /** The fields that are on the page already. */
  readonly shown = new Set<string>();
  /** The heading to put in if the view has none. */
  heading: string | undefined;
  hasTimeoutWarning = false;
  /** The language that the user chose with the switch. */
  preferred: string | undefined;
  beforeLambda: Host['beforeLambda'];
  afterLambda: Host['afterLambda'];
  private readonly waiting: ((html: string) => string)[] = [];
  private readonly safe = new Map<string, string>();
  private watch: { isPersonal: boolean } | undefined;
  private chosen: { layer: Layer; wanted: unknown; catalogue: Catalogue } | undefined;

  constructor(req: ServiceRequest, res: Response, layer: Layer) {
    this.req = req;
    this.res = res;
    this.layer = layer;
  }

  get language(): string {
    return this.catalogue().language;
  }

  /** A request may render more than one view, such as an email and then a page. */
  begin(): void {
    this.shown.clear();
    this.heading = undefined;
    this.hasTimeoutWarning = false;
  }

  find(...keys: string[]): Phrase | undefined {
    for (const key of keys) {
      const source = this.pick(this.catalogue().get(key));
      if (typeof source === 'string' || typeof source === 'number') return this.phrase(String(source), key);
    }
    return undefined;
  }

  given(keyOrText: string | undefined): Phrase | undefined {
    if (typeof keyOrText !== 'string') return undefined;
    const translated = keyOrText.includes('.') || typeof this.catalogue().get(keyOrText) === 'string' ? this.find(keyOrText) : undefined;
    return translated ?? (this.layer.written.has(keyOrText) ? this.phrase(keyOrText) : this.plain(keyOrText));
  }

  /** Text that is a template if the service wrote it, in a translation or a definition, and is otherwise only text. */
  written(text: string): Phrase {
    return this.wrote(text) ? this.phrase(text) : this.plain(text);
  }

  /** Whether text with a tag or markup in it is the service's own. */
  wrote(text: string): boolean {
    return this.layer.written.has(text) || this.catalogue().holds(text);
  }

  /** Keeps a place for HTML that depends on the rest of the page. */
  later(make: (html: string) => string): string {
    return `<!--later ${this.waiting.push(make) - 1}-->`;
  }

  /** Fills in the places that `later` kept. */
  finish(html: string): string {
    return this.waiting.splice(0).reduce((soFar, make, index) => soFar.replace(`<!--later ${index}-->`, () => make(soFar)), html);
  }

  plain(text: string): Phrase {
    return { text: () => text, html: () => escapeHtml(text) };
  }

  /** What the first of `keys` holds, or else the first key. With `values`, its tags are filled in, as plain text. */
  translate(keys: string | readonly string[], values?: Record<string, unknown>, keepObjects = false): unknown {
    for (const key of toList(keys)) {
      const entry = this.catalogue().get(key, values?.count);
      const picked = keepObjects ? entry : this.pick(entry);
      if (typeof picked === 'string' && values) return this.phrase(picked).text(values);
      if (picked !== undefined) return isPlain(picked) ? structuredClone(picked) : picked;
      if (entry !== undefined) return '';
    }
    return values?.default ?? toList(keys)[0];
  }

  /** The context of a view: our lambdas, under the app's locals, under the response's. */
  context(...more: unknown[]): unknown[] {
    return [BUILT_INS, this.req.app.locals, this.res.locals, ...more.filter(Boolean)];
  }

  callBuiltIn(lambda: unknown, section: Section): string | undefined {
    return builtInFor(lambda)?.(section, this);
  }

  renderPartial(name: string, context: unknown[]): string {
    return this.layer.views.template(name).render(context, this);
  }

  htmlFor(text: string): string | undefined {
    return this.safe.size ? this.safe.get(text) : undefined;
  }

  /** What `make` gives, kept for every page in these words unless one of them drew on the request. */
  sharedWords<Words>(name: string, make: () => Words): Words {
    const { made } = this.catalogue();
    if (made.has(name)) return made.get(name) as Words;
    const watch = (this.watch = { isPersonal: false });
    const words = make();
    this.watch = undefined;
    if (!watch.isPersonal) made.set(name, words);
    return words;
  }

  private phrase(source: string, key?: string): Phrase {
    const fill = (values: object | undefined, escapes: boolean) => {
      const count = (values as { count?: unknown } | undefined)?.count;
      const plural = key && typeof count === 'number' ? this.catalogue().get(key, count) : undefined;
      const words = typeof plural === 'string' ? plural : source;
      if (!words.includes('{{')) return words;
      if (this.watch && !isFilledBy(values, words)) this.watch.isPersonal = true;
      return this.layer.phrase(words).render(Array.isArray(values) ? [...(values as unknown[])] : this.context(values), this, escapes);
    };
    return {
      html: (values) => fill(values, true),
      text: (values) => {
        const text = fill(values, false);
        // So that `{{{title}}}` in a view is as safe as `{{title}}`.
        if (text !== source && /[&<>"']/.test(text)) this.safe.set(text, fill(values, true));
        return text;
      },
    };
  }

  /** An object picks a string by an earlier answer, as in `{ "who": { "me": "…" }, "default": "…" }`. */
  private pick(entry: unknown): unknown {
    if (!isPlain(entry) || Array.isArray(entry)) return entry;
    const { sessionModel } = this.req as Partial<FormRequest>;
    if (this.watch) this.watch.isPersonal = true;
    for (const [key, item] of Object.entries(entry)) {
      const answer = isPlain(item) ? toList(sessionModel?.get(key)).map(asText).join() : undefined;
      const picked = answer === undefined ? item : Object.hasOwn(item as object, answer) ? this.pick((item as Record<string, unknown>)[answer]) : undefined;
      if (picked !== undefined) return picked;
    }
    return undefined;
  }

  catalogue(): Catalogue {
    const { req, layer } = this;
    if (this.chosen?.layer !== layer || this.chosen.wanted !== req.lang) {
      const wanted = req.lang ?? (layer.translations.languages.length > 1 ? [...toList(this.preferred), ...req.acceptsLanguages()] : []);
      this.chosen = { layer, wanted: req.lang, catalogue: layer.translations.catalogue(toList(wanted)) };
    }
    return this.chosen.catalogue;
  }
}
