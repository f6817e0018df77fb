import type { Attributes } from '../../../models/local.ts';
import { Model } from './index.ts';

/** `hof/wizard/model`: a model whose changes are written to `session[key]`. Tests make one to stand in for `req.sessionModel`. */
export class SessionModel extends Model {
  constructor(attributes: Attributes | null, options: { session: Record<string, Attributes | undefined>; key: string }) {
    const { session, key } = options;
    if (typeof key !== 'string' || !key) throw new TypeError('A session model needs a `key`');
    super({ ...(session[key] ||= {}), ...attributes }, options);
    this.on('change', (changes: Attributes) => Object.assign((session[key] ||= {}), changes));
    this.on('reset', () => (session[key] = {}));
  }
}
