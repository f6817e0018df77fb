import type { BuildOptions } from '../compat/build/settings.ts';
import { addressLookup } from '../compat/components/address-lookup.ts';
import { amountWithUnitSelect } from '../compat/components/amount-with-unit-select.ts';
import { clearSession } from '../compat/components/clear-session.ts';
import { combineAndLoopFields } from '../compat/components/combine-and-loop-fields.ts';
import { emailer } from '../compat/components/emailer.ts';
import { homeOfficeCountries } from '../compat/components/home-office-countries.ts';
import { notify } from '../compat/components/notify.ts';
import { sessionTimeoutWarning } from '../compat/components/session-timeout-warning.ts';
import { hofSummary } from '../compat/components/summary.ts';
import { controllers } from '../compat/controllers.ts';

export const components = { addressLookup, amountWithUnitSelect, clearSession, combineAndLoopFields, emailer, homeOfficeCountries, notify, sessionTimeoutWarning, summary: hofSummary };
export const controller = controllers.base;
export const build = async (options?: BuildOptions): Promise<void> => (await import('../compat/build/index.ts')).build(options);

export { transpiler } from '../compat/build/translations.ts';
export { middleware } from '../compat/middleware.ts';
export { apis, model } from '../compat/model/by-mode.ts';
export { configure } from '../compat/settings.ts';
export { utils } from '../compat/utils/index.ts';
export { controllers };
