import { complete } from '../../behaviours/complete/index.ts';
import { submit } from '../../behaviours/submit/index.ts';
import { summary } from '../../behaviours/summary/index.ts';
import { components as hofComponents } from './compat.ts';
import { components as fieldComponents } from './fields.ts';
import { behaviours as journeyBehaviours } from './journeys.ts';
import { behaviours as savingBehaviours } from './saving.ts';

// These two take the place of the parts of the same name that are re-exported below.
export const behaviours = { complete, submit, summary, ...journeyBehaviours, ...savingBehaviours };
export const components = { ...hofComponents, ...fieldComponents };

export { Controller } from '../../behaviours/core/controller/index.ts';
export { ValidationError } from '../../behaviours/core/validation-error.ts';
export { DefinitionError } from '../definitions/problems.ts';
export * from './compat.ts';
export * from './definitions.ts';
export * from './fields.ts';
export * from './journeys.ts';
export * from './models.ts';
export * from './saving.ts';
export * from './submissions.ts';
export * from './testing.ts';
