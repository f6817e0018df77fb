import type { Attributes } from '../../../models/local.ts';
import { Model } from './index.ts';

type Place = { session: Record<string, Attributes | undefined>; key: string };

/**
 * `hof/wizard/model`: a model whose changes are written to `session[key]`. Tests make one to stand in for
 * `req.sessionModel`.
 */
export class SessionModel extends Model {
  constructor(attributes: Attributes | null, options: Place) {
    const { session, key } = options;
    if (typeof key !== 'string' || !key) throw new TypeError('A session model needs a `key`');
    super({ ...(session[key] ||= {}), ...attributes }, options);
    this.on('change', (changes: Attributes) => Object.assign((session[key] ||= {}), changes));
    this.on('reset', () => (session[key] = {}));
  }
}
