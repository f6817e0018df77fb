import { hofDefaults } from '../defaults.ts';
import { Model } from './index.ts';
import type { Callback, Reply, Settings } from './types.ts';

const isPdf = (data: unknown): boolean => Buffer.from(data as Buffer).subarray(0, 1024).includes('%PDF');

/**
 * `apis.pdfConverter` in a HOF service. It posts its attributes, such as `template`, and `save()` gives the
 * PDF's bytes.
 */
export class PDFModel extends Model {
  override url(_options?: Settings): string | undefined {
    return hofDefaults.apis.pdfConverter || process.env.PDF_CONVERTER_URL || this.options.url?.toString();
  }

  override requestConfig(options: Settings): Settings {
    if (!this.url(options)) throw new Error('apis.pdfConverter has no address. Set PDF_CONVERTER_URL');
    return Object.assign(super.requestConfig(options), { responseType: 'arraybuffer' });
  }

  override async handleResponse({ status, statusText, data }: Reply, callback?: Callback): Promise<unknown> {
    if (isPdf(data)) return this.parseResponse(status, data, callback);
    const details = Number(status) === 400 ? { title: status, message: statusText } : { body: data };
    const error = Object.assign(new Error(`The PDF converter answered ${status} without a PDF`), details, { status });
    if (callback) return callback(error, null, status);
    // A status of 200 would pass for success.
    throw Object.assign(error, { status: status < 400 ? 503 : status });
  }
}
