import type { Answers } from '../../components/field.ts';
import type { ChangeOptions } from '../../models/local.ts';
import { BOOKKEEPING } from '../core/journey/progress.ts';
import { CSRF_SECRET, SessionModel } from '../core/session-model.ts';
import type { Loop } from './settings.ts';

/** The session as an item's pages see it: the item's own answers, over those of the route. */
export class ItemModel extends SessionModel {
  /** The keys of the route's answers that have been read. */
  readonly borrowed = new Set<string>();
  private readonly route: SessionModel;
  private readonly loop: Loop;

  constructor(answers: Answers, route: SessionModel, loop: Loop) {
    super(answers, { defaults: loop.graph.defaults });
    this.route = route;
    this.loop = loop;
  }

  override get<Value = unknown>(key: string): Value | undefined {
    if (this.owns(key)) return super.get(key);
    this.borrowed.add(key);
    return this.route.get(key);
  }

  override toJSON(bare = false): Answers {
    const answers = this.route.toJSON(bare);
    for (const key of Object.keys(answers)) if (this.owns(key)) delete answers[key];
    return Object.assign(answers, super.toJSON());
  }

  override reset(options?: ChangeOptions): void {
    this.route.reset(options);
    super.reset(options);
  }

  protected override write(key: string, value: unknown): void {
    if (this.owns(key)) super.write(key, value);
    else this.route.set(key, value, { literal: true });
  }

  private owns(key: string): boolean {
    return key !== CSRF_SECRET && (this.loop.keys.has(key) || BOOKKEEPING.has(key) || this.saved.has(key) || Object.hasOwn(this.attributes, key));
  }
}
