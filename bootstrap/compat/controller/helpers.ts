import { isSharedClass } from '../../../behaviours/core/compose.ts';
import { Controller } from '../../../behaviours/core/controller/index.ts';

/** Methods of ours that HOF does not have, and whose names a service might well have chosen for its own. */
type Name = 'checkSession' | 'checkComplete' | 'validateFields';

/** A class that calls the method itself, and never its parent's, did not mean to override ours. */
function isHelper({ constructor }: object, name: Name): boolean {
  if (isSharedClass(constructor)) return false;
  const source = String(constructor);
  return source.includes(`this.${name}`) && !source.includes(`super.${name}`);
}

/** The method for the lifecycle to call, passing over any helper of the service's that has the same name. */
export function pastHelpers<Key extends Name>(controller: Controller, name: Key): Controller[Key] {
  let owner = controller;
  while (owner instanceof Controller && (!Object.hasOwn(owner, name) || isHelper(owner, name))) {
    owner = Object.getPrototypeOf(owner) as Controller;
  }
  return owner[name];
}
