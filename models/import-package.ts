import Module from 'node:module';

/**
 * Jest gives a test a subclass of Node's `Module`, whose loader cannot read an ES module. Elsewhere this has no
 * `createRequire`.
 */
const outsideJest = Object.getPrototypeOf(Module) as Partial<typeof Module>;

/** Loads a dependency that is published only as an ES module, such as got, in a way that also works in a Jest test. */
export async function importPackage<Exports>(name: string): Promise<Exports> {
  if (outsideJest.createRequire) return outsideJest.createRequire(import.meta.url)(name) as Exports;
  return (await import(name)) as Exports;
}
