import { answersOf, Collection, type Behaviour, type FormRequest, type Next, type Response } from 'waymark-forms';
import { sendApplication } from '../models.ts';

/** Sends the application. If the API fails, the user sees the error page and keeps their answers. */
export const send: Behaviour = (Base) =>
  class extends Base {
    override async saveValues(req: FormRequest, res: Response, next: Next) {
      const { reference } = await sendApplication(answersOf(req));
      const foodStalls = new Collection(req.sessionModel, 'stalls').count({ attribute: 'sells-food', value: 'yes' });
      req.sessionModel.set({ reference, 'needs-inspection': foodStalls > 0 });
      return super.saveValues(req, res, next);
    }
  };
