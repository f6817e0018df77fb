import type { Address, AddressFinder } from '../../models/addresses/finder.ts';
import { codeOf } from '../../models/remote/error.ts';
import { peek } from '../core/lazy-copy.ts';
import type { FormRequest } from '../core/types.ts';
import { visitOf } from '../core/visit.ts';

export interface AddressLookupSettings {
  finder: AddressFinder;
  /** How long the user waits for it, in milliseconds: 5,000 unless set. */
  timeout?: number;
}

/** The user's last search on this step. It is stored in the session. */
export interface Search {
  postcode: string;
  /** Kept only until an address is stored, since the list can be long. */
  found: Address[];
  problem: 'none' | 'failed';
}

export function searchOf(req: FormRequest): Partial<Search> {
  const { journey, step } = visitOf(req);
  return journey.notes<Search>(step, 'address-lookup');
}

/** It never rejects: whatever goes wrong, the user can type the address. */
export async function search(postcode: string, req: FormRequest): Promise<void> {
  const { finder, timeout = 5000 } = peek(req.form.options).addressLookup as AddressLookupSettings;
  const result = Object.assign(searchOf(req), { postcode, found: undefined, problem: undefined }) as Partial<Search>;
  let timer: NodeJS.Timeout | undefined;
  try {
    const tooSlow = new Promise<never>((_, reject) => (timer = setTimeout(() => reject(Object.assign(new Error(), { code: 'ETIMEDOUT' })), timeout)));
    const found = await Promise.race([finder.find(postcode), tooSlow]);
    Object.assign(result, found.length ? { found } : { problem: 'none' });
  } catch (error) {
    // Its message could hold the postcode.
    req.log.warn({ code: codeOf(error), status: (error as { status?: unknown } | undefined)?.status }, 'The address look-up failed');
    result.problem = 'failed';
  } finally {
    clearTimeout(timer);
  }
}
