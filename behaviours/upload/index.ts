import type { Response } from 'express';
import type { Answers } from '../../components/field.ts';
import { acceptedInWords, file, type UploadState } from '../../components/file/index.ts';
import { countsOf, fileRulesOf } from '../../components/file/rules.ts';
import { typeOf } from '../../components/types.ts';
import { ownAddress } from '../core/addresses.ts';
import { sendTo } from '../core/controller/checks.ts';
import { pageFields } from '../core/hooks.ts';
import { formOf } from '../core/page-form.ts';
import type { Needs } from '../core/resources.ts';
import { withTypedAsText } from '../core/typed-references.ts';
import type { Behaviour, Errors, FieldDefinition, FormRequest, Locals, Next, Outcome, StepOptions } from '../core/types.ts';
import { ValidationError } from '../core/validation-error.ts';
import { routeVisitOf, visitOf } from '../core/visit.ts';
import { sendFile } from './download.ts';
import { applyRemoval, listedFiles, listsBeforeUpload, notesOf, REMOVE_BUTTON, storeLists, thoseStored, UPLOAD_BUTTON, uploadFields } from './lists.ts';
import { Multipart } from './multipart.ts';
import { receiveFiles, type Changes } from './receive.ts';

/** `of` is the field, since each error after a field's first needs a key of its own. */
type FileError = ValidationError & { of?: string; fileName?: string };

const posts = new WeakMap<FormRequest, Multipart>();

function asUpload(key: string, field: FieldDefinition): FieldDefinition {
  const { least, most } = countsOf(field);
  if (!(Number.isInteger(least) && Number.isInteger(most) && least >= 0 && most >= Math.max(1, least))) {
    throw new TypeError(`the field '${key}' needs whole numbers for \`min\`, \`max\` and \`length\`, with max at least 1 and not under min`);
  }
  fileRulesOf(field);
  // `length` takes the place of both limits.
  const limits = field.length === undefined ? {} : { min: least, max: most };
  return { defaultMessages: 'waymark.uploads.errors', ...(least === 0 && { optional: true }), ...field, ...limits, 'ignore-defaults': true, uploadState: {} };
}

function errorsOf(changes: ReadonlyMap<string, Pick<Changes, 'added' | 'faults'>>): Errors {
  return Object.fromEntries([...changes].flatMap(([of, { added, faults }]) => faults.map(({ fileName, ...fault }, index) => {
    const key = index ? `${of}--${index}` : of;
    // With one file, the user knows which is meant.
    return [key, Object.assign(new ValidationError(key, fault), { of, errorLinkId: of }, added.length + faults.length > 1 && { fileName })] as const;
  })));
}

/** Drops some of the answers that are kept to show a refused page again. */
function forgetTyped({ sessionModel }: FormRequest, isDropped: (key: string) => boolean): void {
  const typed = sessionModel.get<Answers>('errorValues');
  if (typed) sessionModel.set('errorValues', Object.fromEntries(Object.entries(typed).filter(([key]) => !isDropped(key))));
}

/** Makes each `file` field of a step take uploads. On a step with none it does nothing, so a route can have it. */
export const upload: Behaviour = (Base) =>
  class extends Base implements Needs {
    takesUploads = false;

    constructor(options: StepOptions) {
      super(options);
      for (const [key, field] of Object.entries(this.options.fields)) {
        if (typeOf(field)?.view !== file.view && !(field.type === 'file' && !field.mixin && !field.component)) continue;
        this.options.fields[key] = asUpload(key, typeOf(field) ? field : { ...field, component: 'file' });
        this.takesUploads = true;
      }
    }

    /** The usual checks see the CSRF token, which comes first in the form, before a byte of any file is read. */
    override middlewareSetup(): void {
      super.middlewareSetup();
      if (!this.takesUploads) return;
      this.use(async (req, res, next) => {
        if (req.method !== 'POST' || !req.is('multipart/form-data')) return next();
        const post = new Multipart(req, res);
        posts.set(req, post);
        await post.readText();
        next();
      });
    }

    /** Files are taken after `configure`, which may change what a field accepts. */
    override _configure(req: FormRequest, res: Response, next: Next): unknown {
      if (!this.takesUploads || req.method !== 'POST') return super._configure(req, res, next);
      return super._configure(req, res, (error) => void (error ? next(error) : this.takeFiles(req, res, next).catch(next)));
    }

    private async takeFiles(req: FormRequest, res: Response, next: Next): Promise<void> {
      if (visitOf(req).isRehearsal) {
        for (const key of Object.keys(uploadFields(req))) req.body[key] = await thoseStored(req.body[key], req);
        return next();
      }
      const post = posts.get(req);
      const changes = listsBeforeUpload(req);
      if (post) await receiveFiles(post, pageFields(req), changes, req);
      applyRemoval(changes, req);
      storeLists(changes, req, res);
      for (const [key, { files }] of changes) req.body[key] = files;
      const errors = errorsOf(changes);
      const stays = req.body[UPLOAD_BUTTON] ?? req.body[REMOVE_BUTTON] ?? Object.keys(errors).length;
      withTypedAsText(req, routeVisitOf(req).journey.progress, () => (stays ? this.showAgain(changes, errors, req, res) : next()));
    }

    /** The page's other answers are shown as they were typed, and are not yet checked. */
    private showAgain(changes: ReadonlyMap<string, Changes>, errors: Errors, req: FormRequest, res: Response): void {
      const key = req.body[UPLOAD_BUTTON] as string;
      const pressed = changes.get(key);
      if (pressed && !pressed.added.length) errors[key] ??= new ValidationError(key, { type: 'required', reasons: ['missingFile'] });
      const isCut = posts.get(req)?.isCut;
      formOf(req).read(req.body);
      this.setErrors(errors, req, res);
      // What never arrived was not left blank.
      if (isCut) forgetTyped(req, (other) => !Object.hasOwn(req.body, other));
      delete routeVisitOf(req).insteadOfLeaving;
      sendTo(ownAddress(req), req, res);
    }

    /** The lists are stored already, and another tab may add to them. */
    override setErrors(errors: Errors | null, req: FormRequest, res?: Response): void {
      super.setErrors(errors, req, res);
      if (this.takesUploads) forgetTyped(req, (key) => key in uploadFields(req));
    }

    override successHandler(req: FormRequest, res: Response, next?: Next): Outcome {
      if (this.takesUploads) delete notesOf(req).news;
      return super.successHandler(req, res, next);
    }

    override get(req: FormRequest, res: Response, next: Next): Outcome {
      const { download } = this.takesUploads ? req.query : {};
      if (download === undefined) return super.get(req, res, next);
      return sendFile(Object.keys(uploadFields(req)).flatMap((key) => listedFiles(key, req)).find(({ id }) => id === download), req, res);
    }

    override getErrors(req: FormRequest, res?: Response): Errors {
      const errors = super.getErrors(req, res);
      const { lost = [] } = this.takesUploads ? notesOf(req) : {};
      if (!lost.length) return errors;
      const faultsIn = (key: string) => listedFiles(key, req).filter(({ id }) => lost.includes(id)).map(({ name }) => ({ type: 'filesLost', arguments: [name] }));
      const gone = Object.entries(errorsOf(new Map(Object.keys(uploadFields(req)).map((key) => [key, { added: [], faults: faultsIn(key) }]))));
      return { ...Object.fromEntries(gone), ...errors };
    }

    override getErrorMessage(error: FileError, req: FormRequest, res?: Response): string {
      const { of, fileName, type } = error;
      const field = of && pageFields(req)[of];
      if (!field) return super.getErrorMessage(error, req, res);
      const about = { ...(error as object), key: of, ...(type === 'filesMimes' && { arguments: [acceptedInWords(field, req.wording)] }) };
      return [fileName, super.getErrorMessage(about as ValidationError, req, res)].filter(Boolean).join(': ');
    }

    override locals(req: FormRequest, res: Response): Locals | Promise<Locals> {
      if (!this.takesUploads) return super.locals(req, res);
      const notes = notesOf(req);
      const errors: FileError[] = Object.values(req.form.errors);
      for (const [key, { files }] of listsBeforeUpload(req)) {
        const said = Object.entries(notes.news?.[key] ?? {}).filter(([, names]) => names.length);
        const news = said.map(([what, names]) => req.wording.find(`waymark.uploads.${what}`)?.text({ names: names.join(', ') })).join('. ');
        const moreErrors = errors.filter((error) => error.of === key && error.key !== key).map(({ message }) => message ?? '');
        Object.assign(req.form.options.fields[key] as FieldDefinition, { uploadState: { news, moreErrors } satisfies UploadState });
        req.form.values[key] = files;
      }
      delete notes.news;
      res.locals.isMultipart = true;
      return super.locals(req, res);
    }
  };
