import type { Behaviour, FormRequest, Response } from 'waymark-forms';

const YEARLY_FEES: Record<string, number> = { weekdays: 420, saturday: 180, sunday: 120 };

/** Gives the view the fee for the days that the applicant chose. */
export const licenceFee: Behaviour = (Base) =>
  class extends Base {
    override async locals(req: FormRequest, res: Response) {
      const days = [req.sessionModel.get<string | string[]>('trading-days') ?? []].flat();
      return { ...(await super.locals(req, res)), fee: days.reduce((total, day) => total + (YEARLY_FEES[day] ?? 0), 0) };
    }
  };
