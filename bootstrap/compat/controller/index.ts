import type { Behaviour } from '../../../behaviours/core/types.ts';
import { hofFields } from '../fields/index.ts';
import { hofLocals } from '../page-locals.ts';
import { hofAccess } from './access.ts';
import { hofEmitter } from './emitter.ts';
import { hofLifecycle } from './lifecycle.ts';
import { looseAccess } from './loose-access.ts';
import { hofNavigation } from './navigation.ts';
import { hofTiming } from './timing.ts';

/** What makes a step behave as HOF's does. The first is innermost. */
export const hofBehaviours: readonly Behaviour[] = [
  hofEmitter,
  hofFields,
  hofLocals,
  looseAccess,
  hofLifecycle,
  hofAccess,
  hofNavigation,
  hofTiming,
];
