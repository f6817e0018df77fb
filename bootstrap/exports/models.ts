export { OsPlaces } from '../../models/addresses/os-places.ts';
export { CachedModel } from '../../models/cached/index.ts';
export { Collection, ReferenceData } from '../../models/collections/index.ts';
export { LocalModel } from '../../models/local.ts';
export { ModelError, RemoteModel } from '../../models/remote/index.ts';
export type { Address, AddressFinder, OsPlacesOptions } from '../../models/addresses/os-places.ts';
export type { CacheCipher, CachedOptions, RedisSource } from '../../models/cached/index.ts';
export type { CollectionSettings, Conditions, RecordError, RecordRule, StandardSchema, Stored } from '../../models/collections/index.ts';
export type { CallArguments, Credentials, ModelCallback, ModelHooks, RemoteOptions, Reply, RequestSettings } from '../../models/remote/index.ts';
