import type { Response } from 'express';
import type { Answers } from '../../components/field.ts';
import { namedOutputs, type Output, type OutputSource } from '../../models/outputs/output.ts';
import { complete } from '../complete/index.ts';
import { compose } from '../core/compose.ts';
import { sendTo } from '../core/controller/checks.ts';
import { resourcesOf } from '../core/resources.ts';
import type { BehaviourFor, FormRequest, Next, StepOptions } from '../core/types.ts';
import { CALLBACK, callbackOf } from '../session-init/callback.ts';
import { KEEP_FILES, secureFiles } from '../upload/submitted.ts';
import { submissionOf, type Reference } from './submission.ts';

export interface SubmitSettings<Main = Answers> {
  outputs?: readonly (OutputSource<Main> | readonly OutputSource<Main>[])[];
  reference?: Reference;
}

/** The controller of a step that has `submit`. */
export interface Submits {
  outputs: Map<string, Output>;
}

/** Stores the submission before the user is told that it is sent. Its outputs get it afterwards. */
export const submit = <Main = Answers>({ outputs = [], reference }: SubmitSettings<Main> = {}): BehaviourFor<Main> => (Base) =>
  class extends compose(Base, [complete]) implements Submits {
    outputs = namedOutputs(outputs as readonly OutputSource[]);

    constructor(options: StepOptions) {
      super(options);
      this.options.returnsToReceipt = true;
    }

    override async successHandler(req: FormRequest, res: Response, next?: Next): Promise<void> {
      const { submission: fresh, files } = submissionOf(req, this, reference);
      const uploadAgain = files.length ? await secureFiles(files, req) : undefined;
      if (uploadAgain) return sendTo(uploadAgain, req, res);
      const callback = callbackOf(req, fresh);
      const names = [...this.outputs.keys(), ...(files.length ? [KEEP_FILES] : []), ...(callback ? [CALLBACK] : [])];
      const { submission } = await resourcesOf(req).courier.accept({ version: 1, submission: fresh, step: this.options.route, outputs: names, callback });
      req.sessionModel.set('reference', submission.meta.reference);
      req.log.info({ reference: submission.meta.reference }, 'Submission stored');
      return super.successHandler(req, res, next);
    }
  };
