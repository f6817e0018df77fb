const KEEP_ALIVE_LIMIT_MS = 10000;
const SPOKEN_STEP_SECONDS = 20;

/** When the session ends. Every tab shares it, since a request from any of them renews the session. */
function sharedDeadline({ content: name, dataset }) {
  const key = `waymark-session-ends:${name}`;
  let own;
  return {
    renew() {
      own = Date.now() + dataset.ttl * 1000;
      try {
        localStorage.setItem(key, own);
      } catch {
        // With storage off or full, each tab keeps its own time.
      }
    },
    // Read from the clock each time, as timers stop while a device sleeps.
    secondsLeft() {
      try {
        own = Math.max(own, Number(localStorage.getItem(key)) || 0);
      } catch {
        // As above.
      }
      return Math.ceil((own - Date.now()) / 1000);
    },
  };
}

function countdownText(seconds, words) {
  const [forms, count] = seconds >= 60 ? [words.minutes, Math.ceil(seconds / 60)] : [words.seconds, seconds];
  // A page's language need not be a tag that Intl accepts, but its first part is.
  const form = new Intl.PluralRules(/^[a-z]{2,3}/i.exec(document.documentElement.lang)?.[0]).select(count);
  return words.message.replace('%{time}', (forms[form] ?? forms.other).replace('%{count}', count));
}

/** Writing the same words again would have them read out again. */
function setText(element, text) {
  if (element.textContent !== text) element.textContent = text;
}

/** A modal dialog makes the page inert, but would let Tab leave for the browser's own controls. */
function keepFocusIn(dialog, event) {
  const stops = [...dialog.querySelectorAll('a[href], button')];
  const at = stops.indexOf(document.activeElement);
  event.preventDefault();
  stops[event.shiftKey ? (at > 0 ? at : stops.length) - 1 : (at + 1) % stops.length].focus();
}

function runTimeoutDialog(dialog, deadline) {
  const { warnBefore, keepAlive, timedOut } = dialog.dataset;
  const words = JSON.parse(dialog.dataset.words);
  const [button, shown, spoken, failure] = ['button', '[data-countdown]', '#waymark-timeout-spoken', '[data-failure]'].map((part) => dialog.querySelector(part));
  let isAsking = false;
  let hasLeft = false;

  function leave() {
    if (!hasLeft) location.replace(timedOut);
    hasLeft = true;
  }

  function update() {
    const seconds = deadline.secondsLeft();
    if (seconds > warnBefore) return dialog.close();
    // A request that was sent in time may yet succeed.
    if (seconds <= 0) return isAsking || leave();
    setText(shown, countdownText(seconds, words));
    // A screen reader hears each minute, then every 20 seconds.
    setText(spoken, countdownText(Math.ceil(seconds / SPOKEN_STEP_SECONDS) * SPOKEN_STEP_SECONDS, words));
    if (dialog.open) return;
    failure.textContent = '';
    dialog.showModal();
    button.focus();
  }

  async function askForMoreTime(event) {
    event.preventDefault();
    if (isAsking) return;
    isAsking = true;
    failure.textContent = '';
    const limit = new AbortController();
    const timer = setTimeout(() => limit.abort(), KEEP_ALIVE_LIMIT_MS);
    const reply = await fetch(keepAlive, { cache: 'no-store', redirect: 'error', signal: limit.signal }).catch(() => undefined);
    clearTimeout(timer);
    isAsking = false;
    // Only 204 will do: a proxy or a sign-in page may answer 200 without reaching the session.
    if (reply?.status === 204) deadline.renew();
    else if (reply?.status === 401) leave();
    else failure.textContent = words.failed;
    update();
  }

  button.addEventListener('click', askForMoreTime);
  dialog.addEventListener('cancel', askForMoreTime);
  document.addEventListener('keydown', (event) => {
    if (dialog.open && event.key === 'Escape') askForMoreTime(event);
    if (dialog.open && event.key === 'Tab') keepFocusIn(dialog, event);
  });
  document.addEventListener('visibilitychange', update);
  for (const name of ['storage', 'pageshow']) addEventListener(name, update);
  setInterval(update, 1000);
}

export function initSessionTimeout() {
  const session = document.querySelector('meta[name="waymark-session"]');
  if (!session) return;
  // A page with no dialog has renewed the session too, which the other tabs need to know.
  const deadline = sharedDeadline(session);
  deadline.renew();
  document.addEventListener('waymark-session-renewed', deadline.renew);
  const dialog = document.querySelector('.waymark-timeout');
  if (dialog?.showModal) runTimeoutDialog(dialog, deadline);
  else document.querySelector('.waymark-timeout-notice')?.setAttribute('data-needed', '');
}
