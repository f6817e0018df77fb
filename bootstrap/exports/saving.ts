import type { Express } from 'express';
import { resourcesOf } from '../../behaviours/core/resources.ts';
import { saveAndReturn } from '../../behaviours/save-and-return/index.ts';
import { upload } from '../../behaviours/upload/index.ts';
import type { Uploads } from '../../models/uploads/index.ts';

export const behaviours = { saveAndReturn, upload };

/** Reads and erases the uploads of a service, or of the one that a request is to. */
export function uploadsOf(owner: { app: Pick<Express, 'get'> }): Pick<Uploads, 'open' | 'erase'> {
  const { uploads } = resourcesOf(owner as { app: Express });
  return { open: (id) => uploads.open(id), erase: (id) => uploads.erase(id) };
}

export { restoreState } from '../../behaviours/save-and-return/index.ts';
export type { FormState } from '../../behaviours/answers/state.ts';
export type { ReturnMessage, SaveAndReturnSettings, SaveContext } from '../../behaviours/save-and-return/settings.ts';
export type { FileSettings } from '../../components/file/rules.ts';
export type { SubmittedFile } from '../../models/submissions/submission.ts';
export type { StoredFile } from '../../models/uploads/index.ts';
