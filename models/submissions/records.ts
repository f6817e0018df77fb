import type { Sealer } from '../stores/sealing.ts';
import { BODY, type SubmissionStore } from './store.ts';
import type { Delivery, Submission } from './submission.ts';

/** What is stored when a form is sent. */
export interface Filed {
  version: 1;
  submission: Submission;
  /** The step that sent it, whose outputs these are. */
  step: string;
  outputs: string[];
  /** For a form that another system began: where its result goes, and what goes with it. */
  callback?: { url: string; additions: object };
}

export interface SubmissionRecord extends Filed {
  deliveries: Record<string, Delivery>;
}

/** Submissions and their deliveries, sealed on the way in and opened on the way out. */
export class Records {
  readonly store: SubmissionStore;
  private readonly sealer: Sealer;

  constructor(store: SubmissionStore, sealer: Sealer) {
    this.store = store;
    this.sealer = sealer;
  }

  /** Gives the earlier one, if this id has been stored already. */
  async add(filed: Filed): Promise<Filed> {
    const { id } = filed.submission.meta;
    return this.opened(await this.store.add(id, this.sealer.seal(JSON.stringify(filed), id)), id);
  }

  /** Rejects for one that cannot be read, which is left as it is. */
  async read(id: string): Promise<SubmissionRecord | undefined> {
    const entries = await this.store.read(id);
    if (!entries[BODY]) return undefined;
    const filed = this.opened(entries[BODY], id);
    // A delivery whose record is missing or damaged is made again.
    const deliveryOf = (output: string): Delivery => {
      const text = this.sealer.open(entries[`to-${output}`] ?? '', `${id} ${output}`);
      return text ? (JSON.parse(text) as Delivery) : { state: 'pending', attempts: 0, at: 0 };
    };
    return { ...filed, deliveries: Object.fromEntries(filed.outputs.map((output) => [output, deliveryOf(output)])) };
  }

  note(id: string, output: string, delivery: Delivery): Promise<void> {
    return this.store.write(id, `to-${output}`, this.sealer.seal(JSON.stringify(delivery), `${id} ${output}`));
  }

  private opened(sealed: string, id: string): Filed {
    const filed = JSON.parse(this.sealer.open(sealed, id) ?? 'null') as Filed | null;
    if (filed?.version === 1) return filed;
    throw Object.assign(new Error(`The submission ${id} is damaged, or was stored with another secret or by a later release`), { code: 'UNREADABLE' });
  }
}
