import type { LinkedFile } from '../uploads/links.ts';

/** An upload, with the link that downloads it. */
export interface SubmittedFile extends LinkedFile {
  /** In a loop, the id of its item. */
  item?: string;
  [detail: string]: unknown;
}

/** A sent form, as outputs get it and as it is stored. A change of shape needs a new `schemaVersion` and a migration. */
export interface Submission<Main = Record<string, unknown>> {
  meta: {
    schemaVersion: '1';
    /** The key by which a receiver drops repeats. */
    id: string;
    /** What the user was shown. */
    reference: string;
    timestamp: string;
    /** The route's name. */
    form: string;
    /** The service's name, in the user's language. */
    title: string;
    language: string;
  };
  data: {
    main: Main;
    repeaters: Record<string, Record<string, unknown>[]>;
    /** By field. */
    files: Record<string, SubmittedFile[]>;
  };
  /** The answers as the user checked them. */
  sections: { heading: string; rows: { label: string; value: string; item?: string }[] }[];
}

/** How far one output has got with one submission. */
export interface Delivery {
  state: 'pending' | 'delivered' | 'failed';
  /** How many have been begun. */
  attempts: number;
  /** How many had been made when it was last retried by hand. */
  earlierAttempts?: number;
  /** When the next is due, or when it ended. In milliseconds since 1970. */
  at: number;
  /** It never holds an answer. */
  error?: string;
}
