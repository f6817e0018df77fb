import { hasCode } from './stores/atomic-file.ts';

/** Loads a package that Waymark does not install, or says how to install it. `purpose` begins the sentence, as in "Storage on S3", and `needed` is all that it needs. */
export async function importPeer<Module>(name: string, purpose: string, needed = [name]): Promise<Module> {
  try {
    return (await import(name)) as Module;
  } catch (cause) {
    if (!hasCode(cause, 'ERR_MODULE_NOT_FOUND', 'MODULE_NOT_FOUND') || !(cause as Error).message.includes(name)) throw cause;
    throw Object.assign(new Error(`${purpose} needs a package that is not installed. Run: npm install ${needed.join(' ')}`, { cause }), { code: 'MISSING_PEER' });
  }
}
