import { complete } from '../behaviours/complete/index.ts';
import { summary } from '../behaviours/summary/index.ts';
import { dateField } from '../components/date/index.ts';
import { controllers } from './compat/controllers.ts';

export const behaviours = { complete, summary };
export const components = { date: dateField, summary };
export const controller = controllers.base;

export { Controller } from '../behaviours/core/controller/index.ts';
export { ValidationError } from '../behaviours/core/validation-error.ts';
export { OsPlaces } from '../models/addresses/os-places.ts';
export { CachedModel } from '../models/cached/index.ts';
export { Collection, ReferenceData } from '../models/collections/index.ts';
export { LocalModel } from '../models/local.ts';
export { ModelError, RemoteModel, RemoteModel as model } from '../models/remote/index.ts';
export { controllers };
export { DefinitionError } from './definitions/problems.ts';
