import type { Behaviour } from '../../../behaviours/core/types.ts';
import { hofAccess } from './access.ts';
import { hofLifecycle } from './lifecycle.ts';
import { looseAccess } from './loose-access.ts';
import { hofNavigation } from './navigation.ts';

/** What puts a step on HOF's journey. The first is innermost. */
export const hofJourneyBehaviours: readonly Behaviour[] = [looseAccess, hofLifecycle, hofAccess, hofNavigation];
