// `hof/frontend/themes/gov-uk/client-js`. Every page loads GOV.UK Frontend, so this serves only markup that services write for HOF.
import { cookie, cookieControls, cookieNotice, getCookie, setCookie } from './cookies.js';
import { formFocus } from './focus.js';
import { helpers } from './helpers.js';
import { progressiveReveal } from './reveals.js';
import { timeoutDialog } from './timeout-dialog.js';

window.GOVUK = { initAll: () => undefined, ...window.GOVUK, cookie, getCookie, setCookie };

helpers.documentReady(() => helpers.once(document.body, 'hof', () => {
  progressiveReveal();
  formFocus();
  cookieControls();
  cookieNotice();
  timeoutDialog();
}));
