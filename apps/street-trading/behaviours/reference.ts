import { randomInt } from 'node:crypto';
import type { Behaviour, FormRequest, Next, Response } from 'waymark-forms';

/** Stands where a real service would send the application, and keeps the reference for the confirmation page. */
export const reference: Behaviour = (Base) =>
  class extends Base {
    override saveValues(req: FormRequest, res: Response, next: Next) {
      const code = `STL-${randomInt(100_000, 1_000_000)}`;
      req.sessionModel.set('reference', code);
      req.log.info({ reference: code }, 'Application received');
      return super.saveValues(req, res, next);
    }
  };
