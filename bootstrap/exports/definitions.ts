export { loadDefinition } from '../definitions/files/entry.ts';
export { liveDefinition } from '../definitions/live/source.ts';
export { defineFields, defineRoute } from '../definitions/typed/route.ts';
export type { Factory, Registry } from '../definitions/compile/registry.ts';
export type { DefinitionSettings } from '../definitions/compile/route.ts';
export type { LiveSettings } from '../definitions/live/source.ts';
export type { AnswersOf, TypedRequest } from '../definitions/typed/answers.ts';
