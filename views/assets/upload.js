// Uploads files as soon as they are chosen. The server's own page is the reply, so there is one way to show files and errors.
const SPOKEN_STEP = 25;

let lastUpload = Promise.resolve();
let waiting = 0;

function element(name, className, parent) {
  return parent.appendChild(Object.assign(document.createElement(name), { className }));
}

/** Resolves with the page that the server ends on, or with nothing if the connection failed. */
function send(form, body, onProgress) {
  return new Promise((resolve) => {
    const request = new XMLHttpRequest();
    request.open('POST', form.getAttribute('action') || location.href);
    request.responseType = 'document';
    request.upload.addEventListener('progress', ({ loaded, total }) => onProgress(Math.floor((100 * loaded) / total)));
    request.addEventListener('loadend', () => resolve(request.status > 0 && request.status < 500 && request.status !== 413 ? request : undefined));
    request.send(body);
  });
}

/** The form as it is now, with these files and no others. */
function bodyOf(form, key, files) {
  const body = new FormData();
  for (const [name, value] of new FormData(form)) if (typeof value === 'string') body.append(name, value);
  body.append('waymark-upload', key);
  for (const file of files) body.append(key, file);
  return body;
}

/** The box itself stays, since GOV.UK Frontend has built its button round it. */
function showErrors(root, messages) {
  const group = root.querySelector('.govuk-form-group');
  const box = group.querySelector('.govuk-file-upload-wrapper');
  const control = box.querySelector('button') || box.querySelector('input');
  const errorId = `${root.dataset.upload}-error`;
  for (const old of group.querySelectorAll('.govuk-error-message')) old.remove();
  box.before(...messages);
  group.classList.toggle('govuk-form-group--error', messages.length > 0);
  const others = (control.getAttribute('aria-describedby') || '').split(' ').filter((id) => id && id !== errorId);
  control.setAttribute('aria-describedby', [...others, ...(messages.length ? [errorId] : [])].join(' '));
}

function showPage(root, page, fresh) {
  showErrors(root, [...fresh.querySelectorAll('.govuk-error-message')]);
  root.querySelector('.waymark-upload__files').replaceWith(fresh.querySelector('.waymark-upload__files'));
  document.title = page.title;
  document.querySelector('.govuk-error-summary')?.remove();
  const summary = page.querySelector('.govuk-error-summary');
  if (!summary) return;
  (root.closest('[class*="govuk-grid-column"]') || root).prepend(summary);
  summary.tabIndex = -1;
  summary.focus();
}

function enhance(root) {
  const key = root.dataset.upload;
  const words = JSON.parse(root.dataset.words);
  const input = root.querySelector('input[type="file"]');
  const { form } = input;
  const status = element('p', 'govuk-visually-hidden', root);
  status.setAttribute('role', 'status');
  root.classList.add('waymark-upload--automatic');

  async function upload(files, panel, label, bar) {
    let spoken = 0;
    const reply = await send(form, bodyOf(form, key, files), (percent) => {
      bar.value = percent;
      if (percent === 100) status.textContent = label.textContent = words.checking;
      else if (percent >= spoken + SPOKEN_STEP) status.textContent = words.progress.replace('%{percent}', (spoken = percent));
    });
    panel.remove();
    if (!reply) {
      const message = Object.assign(document.createElement('p'), { className: 'govuk-error-message', id: `${key}-error`, textContent: words.failed });
      status.textContent = words.failed;
      return showErrors(root, [message]);
    }
    const fresh = [...(reply.response?.querySelectorAll('[data-upload]') ?? [])].find((other) => other.dataset.upload === key);
    // Some other page, such as the one that says that the session has ended.
    if (!fresh) return location.assign(reply.responseURL);
    const news = fresh.querySelector('[data-news]');
    news?.remove();
    showPage(root, reply.response, fresh);
    status.textContent = news?.textContent ?? '';
    document.dispatchEvent(new Event('waymark-session-renewed'));
  }

  input.addEventListener('change', () => {
    const files = [...input.files];
    if (!files.length) return;
    input.value = '';
    // So that GOV.UK Frontend's button says again that no file is chosen.
    setTimeout(() => input.dispatchEvent(new Event('change')));
    const panel = Object.assign(document.createElement('label'), { className: 'govuk-label waymark-upload__progress' });
    root.querySelector('.waymark-upload__files').before(panel);
    const label = element('span', '', panel);
    const bar = Object.assign(element('progress', '', panel), { max: 100, value: 0 });
    status.textContent = label.textContent = words.uploading.replace('%{name}', () => files.map(({ name }) => name).join(', '));
    waiting++;
    lastUpload = lastUpload.then(() => upload(files, panel, label, bar)).catch(() => location.reload()).finally(() => waiting--);
  });

  // Leaving the page would stop the upload, so a button waits for it. It does nothing if there is an error to read.
  form.addEventListener('submit', (event) => {
    if (!waiting || event.defaultPrevented) return;
    event.preventDefault();
    void lastUpload.then(() => form.querySelector('[data-upload] .govuk-error-message') || form.requestSubmit(event.submitter?.isConnected ? event.submitter : null));
  });
}

if (document.body.classList.contains('govuk-frontend-supported')) document.querySelectorAll('[data-upload]').forEach(enhance);
if (!document.querySelector('.govuk-error-summary')) document.querySelector('[data-news]')?.focus();
