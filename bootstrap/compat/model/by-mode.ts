import type { Attributes } from '../../../models/local.ts';
import { RemoteModel, type RemoteOptions } from '../../../models/remote/index.ts';
import { PdfConverter } from '../pdf-converter.ts';
import { isHofService } from '../settings.ts';
import { Model } from './index.ts';
import { PDFModel } from './pdf-converter.ts';

/** Services extend these classes as their files load, before `bootstrap()` is given any options. */
export const usesHofModels = isHofService({ routes: [] });

/** `RemoteModel` or, in a HOF service, hof's model. */
export const model = (usesHofModels ? Model : RemoteModel) as typeof RemoteModel;
export type model<A extends object = Attributes, Options extends RemoteOptions = RemoteOptions> =
  RemoteModel<A, Options>;

export const apis = { pdfConverter: (usesHofModels ? PDFModel : PdfConverter) as typeof PdfConverter };
