import { expect, test } from 'vitest';
import { useHofService } from '../compat/hof-service.ts';
import { drive, useChromium } from '../support/browser.ts';

const newPage = useChromium();
const { start } = useHofService();

test("a HOF service's styles, script and reveals work, with no console error", { timeout: 180_000 }, async () => {
  const page = await newPage((await start()).origin);
  const { fill, follow, press } = drive(page);
  await page.goto('/start');
  expect(await page.evaluate("[document.body.dataset.bundled, getComputedStyle(document.querySelector('.plot-number')).paddingLeft]")).toEqual(['no secret', '20px']);
  await follow('Start');
  for (const answers of [{ Name: 'Sam', Email: 'sam@example.com' }, { Postcode: 'M1 1AE' }, { Sharer: 'Al' }]) {
    await fill(answers);
    await press('Continue');
  }
  await page.getByLabel('no', { exact: true }).check();
  await press('Continue');

  for (const [option, box] of [['A shed', '#shed-date-day'], ['Beehives', '#hive-count'], ['A pond', '#pond-depth'], ['Something else', '#notes']]) {
    expect(await page.locator(box).isVisible(), `${box} before`).toBe(false);
    await page.getByLabel(option).check();
    expect(await page.locator(box).isVisible(), `${box} after`).toBe(true);
  }
  await press('Continue');
  expect(page.problems).toEqual([]);
});

/** Opens the first question, with `markup` put in after the opening tag that `place` matches. */
async function openWith(place, markup) {
  const page = await newPage((await start()).origin);
  await page.goto('/start');
  await page.route('**/name', async (route) => {
    const response = await route.fetch();
    await route.fulfill({ response, body: (await response.text()).replace(place, `$&${markup}`) });
  });
  await page.goto('/name');
  return page;
}

test('radios are side by side when their form group has the inline class', { timeout: 180_000 }, async () => {
  const item = (id) => `<div class="govuk-radios__item" id="${id}"><label class="govuk-radios__label">${id}</label></div>`;
  const radios = `<fieldset class="govuk-fieldset"><div class="govuk-radios">${item('yes')}${item('no')}</div></fieldset>`;
  const page = await openWith(/<main[^>]*>/, `<div class="govuk-form-group govuk-radios--inline">${radios}</div>`);
  const [yes, no] = await Promise.all(['#yes', '#no'].map((id) => page.locator(id).boundingBox()));
  expect([no.y, no.x > yes.x]).toEqual([yes.y, true]);
});

test('the timeout dialog fits a phone', { timeout: 180_000 }, async () => {
  const page = await openWith(/<main[^>]*>/, `<dialog class="modal-dialog" id="wide">${'Some words. '.repeat(30)}</dialog>`);
  await page.setViewportSize({ width: 320, height: 600 });
  await page.evaluate("document.getElementById('wide').showModal()");
  const { x, width } = await page.locator('#wide').boundingBox();
  expect([x >= 0, x + width <= 320]).toEqual([true, true]);
});

test("a layout's own cookie message that offers no choice is shown once", { timeout: 180_000 }, async () => {
  const page = await openWith(/<div id="global-cookie-message">/, '<p>We use cookies</p>');
  expect(await page.getByText('We use cookies').isVisible()).toBe(true);
  await page.reload();
  expect(await page.getByText('We use cookies').isVisible()).toBe(false);
});
