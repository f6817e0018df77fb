import { initAll } from 'govuk-frontend';
import { initCookieBanner } from './cookie-banner.js';
import { initSessionTimeout } from './session-timeout.js';

const frontendWords = JSON.parse(document.getElementById('waymark-frontend-words')?.textContent ?? '{}');

initAll(Object.fromEntries(Object.entries(frontendWords).map(([component, i18n]) => [component, { i18n }])));
initCookieBanner();
initSessionTimeout();

// GOV.UK Frontend marks a radio that reveals a field as expanded, which ARIA does not allow. `aria-controls` stays.
document.querySelectorAll('input[type="radio"][aria-controls]').forEach((radio) => {
  const unmark = () => radio.removeAttribute('aria-expanded');
  unmark();
  new MutationObserver(unmark).observe(radio, { attributeFilter: ['aria-expanded'] });
});

// Its file button has no space between two of its texts, so voice control and axe read them as one word.
document.querySelectorAll('.govuk-file-upload-button__status').forEach((status) => status.after(' '));
