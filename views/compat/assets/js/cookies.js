const PREFERENCES = 'cookie_preferences';
const NOTICE_SEEN = 'seen_cookie_message';
const DAY_SECONDS = 24 * 60 * 60;

export function getCookie(name) {
  const pair = document.cookie.split('; ').find((item) => item.startsWith(`${name}=`));
  return pair === undefined ? null : decodeURIComponent(pair.slice(name.length + 1));
}

export function setCookie(name, value, { days } = {}) {
  const attributes = ['path=/', 'samesite=lax', days && `max-age=${days * DAY_SECONDS}`, location.protocol === 'https:' && 'secure'];
  document.cookie = [`${name}=${encodeURIComponent(value)}`, ...attributes.filter(Boolean)].join('; ');
}

/** Reads a cookie, sets it, or with `null` or `false` removes it. */
export function cookie(name, value, options) {
  if (value === undefined) return getCookie(name);
  return value === null || value === false ? setCookie(name, '', { days: -1 }) : setCookie(name, value, options);
}

function choose(usage) {
  setCookie(PREFERENCES, JSON.stringify({ essential: true, usage }), { days: 365 });
  if (!usage) for (const name of document.cookie.match(/\b_g(a|at|id)\w*(?==)/g) ?? []) cookie(name, null);
}

const byId = (id) => document.getElementById(id);

function display(id, shown) {
  const element = byId(id);
  if (!element) return;
  element.hidden = !shown;
  element.style.display = shown ? 'block' : 'none';
  if (shown) element.focus();
}

function onClick(id, act) {
  byId(id)?.addEventListener('click', (event) => {
    event.preventDefault();
    act();
  });
}

/** A layout's own message that offers no choice cannot be dismissed, so it is shown on one page only. */
export function cookieNotice() {
  const notice = byId('global-cookie-message');
  if (!notice?.textContent.trim() || notice.querySelector('button, form, #cookie-banner')) return;
  if (getCookie(NOTICE_SEEN) !== null) display(notice.id, false);
  else setCookie(NOTICE_SEEN, 'yes', { days: 28 });
}

/** For a banner or a settings page that a service has written with HOF's ids, and so with no form to post. */
export function cookieControls() {
  if (getCookie(PREFERENCES) !== null && !byId('cookie-banner')?.querySelector('form')) display('cookie-banner', false);
  for (const [verb, usage] of [['accept', true], ['reject', false]]) {
    if (byId(`${verb}-cookies-button`)?.form) continue;
    onClick(`${verb}-cookies-button`, () => {
      choose(usage);
      for (const id of ['cookie-banner-info', 'cookie-banner-actions']) display(id, false);
      display(byId('cookie-banner-submitted') ? 'cookie-banner-submitted' : `cookie-banner-submitted-${verb}ed`, true);
    });
    onClick(`hide-${verb}-cookie-banner`, () => display('cookie-banner', false));
  }

  const [accept, reject] = [byId('radio-1'), byId('radio-2')];
  if (!byId('save-cookie-settings') || !accept || !reject) return;
  (/"usage":\s*true/.test(getCookie(PREFERENCES) ?? '') ? accept : reject).checked = true;
  onClick('save-cookie-settings', () => {
    choose(accept.checked);
    for (const banner of document.querySelectorAll('.govuk-cookie-banner')) banner.hidden = true;
    display('cookie-notification', true);
  });
}
