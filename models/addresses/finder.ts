export interface Address {
  id: string;
  line1: string;
  /** Empty when one line is enough. */
  line2: string;
  town: string;
  county?: string;
  postcode: string;
  /** The whole address on one line, for a list to pick from. */
  label: string;
}

export interface AddressFinder {
  /** Gives `[]` for a postcode with no addresses, and rejects if it cannot tell. */
  find(postcode: string): Promise<Address[]>;
}
