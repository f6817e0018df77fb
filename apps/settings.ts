import { loadDefinition, type Options } from 'waymark-forms';
import fieldGallery from './field-gallery/index.ts';
import marketOperator from './market-operator/index.ts';
import streetTrading from './street-trading/index.ts';

// The folders above this one are the framework's, so the example keeps its shared views in `common`.
export const settings: Options = {
  root: `${import.meta.dirname}/..`,
  views: 'apps/common/views',
  translations: false,
  routes: [fieldGallery, marketOperator, loadDefinition(new URL('skip-permit/form.yaml', import.meta.url)), streetTrading],
  // With a key, another system can begin a form for its user.
  sessionInit: process.env.SESSION_INIT_KEY ? { apiKey: process.env.SESSION_INIT_KEY, safelist: ['localhost', '127.0.0.1'] } : undefined,
};
