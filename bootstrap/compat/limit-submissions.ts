import type { Response } from 'express';
import type { Behaviour, FormRequest, Next, Outcome } from '../../behaviours/core/types.ts';
import { middleware, rateLimitOf } from './middleware.ts';
import type { HofOptions } from './settings.ts';

export function limitSubmissions(settings: HofOptions): Behaviour | undefined {
  if (!rateLimitOf(settings, 'submissions').active) return undefined;
  const limit = middleware.rateLimiter(settings, 'submissions');
  return (Base) =>
    class extends Base {
      override validate(req: FormRequest, res: Response, next: Next): Outcome {
        if (!(this.options.submits ?? this.options.isSummary)) return super.validate(req, res, next);
        void limit(req as never, res, (error) => void (error ? next(error) : super.validate(req, res, next)));
      }
    };
}
