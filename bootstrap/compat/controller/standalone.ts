import { compose, sharingClasses } from '../../../behaviours/core/compose.ts';
import { Controller } from '../../../behaviours/core/controller/index.ts';
import type { ControllerClass } from '../../../behaviours/core/types.ts';
import { forDoubles } from './doubles.ts';
import { hofBehaviours } from './index.ts';

/** HOF offers its controller's parents too. Here they are all one class. */
const withParents = sharingClasses((Base) =>
  class FormController extends Base {
    static Controller = FormController;
    static BaseController = FormController;
  },
);

/** `hof.controller` in a HOF service. It has every step's HOF behaviours already, so a subclass's methods lie over them. */
export const hofController = (): ControllerClass => compose(Controller, [forDoubles, ...hofBehaviours, withParents]);
