import type { Options } from 'waymark-forms';
import marketOperator from './market-operator/index.ts';
import streetTrading from './street-trading/index.ts';

// The folders above this one are the framework's, so the example names none at project level.
export const settings: Options = { root: `${import.meta.dirname}/..`, views: false, translations: false, routes: [marketOperator, streetTrading] };
