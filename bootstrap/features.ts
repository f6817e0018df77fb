import type { Needs } from '../behaviours/core/resources.ts';
import type { Behaviour } from '../behaviours/core/types.ts';
import { sessionInit } from '../behaviours/session-init/index.ts';
import { file } from '../components/file/index.ts';
import { typeOf } from '../components/types.ts';
import { S3_PACKAGE } from '../models/uploads/s3-store.ts';
import type { Config } from './config/index.ts';
import { requireHere } from './config/package.ts';
import { readUploads } from './config/saving.ts';
import type { Problems } from './definitions/problems.ts';
import type { Site } from './definitions/site.ts';

/** The behaviours that options switch on for every step. */
export const behavioursFromOptions = (config: Config): Behaviour[] => (config.sessionInit ? [sessionInit] : []);

function isInstalled(name: string): boolean {
  try {
    return Boolean(requireHere.resolve(name));
  } catch {
    return false;
  }
}

/** What the site's steps need of the service. It reports any setting that they lack. */
export function checkNeeds({ routes }: Site, config: Config, problems: Problems): Needs {
  const steps = routes.flatMap(({ graph }) => [...(graph?.steps.values() ?? [])]).flatMap((step) => [step, ...(step.inner?.steps.values() ?? [])]);
  const controllers = steps.map(({ controller }) => controller as Needs);
  const takesUploads = controllers.some((controller) => controller.takesUploads);
  const drafting = controllers.map(({ keepsDrafts }) => keepsDrafts);
  const keepsDrafts = drafting.includes('prints') ? 'prints' : drafting.find(Boolean);

  for (const { options: { name, route, fields } } of steps) {
    for (const [key, field] of Object.entries(fields)) {
      if (typeOf(field) !== file || field.uploadState || !(field.component ?? field.accept ?? field.maxSize)) continue;
      problems.warn(`route '${name}', step '${route}', field '${key}'`, 'only the name of its file would be kept. Add `behaviours.upload` to the step');
    }
  }
  // A service that takes no uploads may have a setting of its own by that name.
  const { s3, scanner } = takesUploads ? readUploads(config.options, config.session.ttl, problems) : {};
  if (s3 && !isInstalled(S3_PACKAGE)) problems.error('uploads.s3', `it needs a package that is not installed. Run: npm install ${S3_PACKAGE}`);
  if (config.isProduction) {
    if (keepsDrafts === 'prints') problems.error('saveAndReturn', 'production needs a way to send its links. Give it `notify`, `email` or `send`');
    const hasLinks = keepsDrafts ?? (takesUploads && steps.some(({ options }) => options.returnsToReceipt));
    if (hasLinks && !config.publicUrl) problems.error('publicUrl', 'production needs it for links to drafts and uploads. Set it, or PUBLIC_URL, as in https://permits.example.com');
    if (takesUploads && !s3) problems.warn('uploads.s3', 'it is not set, so uploads go in the data folder, which must last and be shared by every instance');
    if (takesUploads && !scanner) problems.warn('uploads.scanner', 'it is not set, so uploads are not scanned for viruses');
  }
  return { takesUploads, keepsDrafts };
}
