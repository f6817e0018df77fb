/** @jest-environment jsdom */

test("the theme's script runs", () => {
  require('hof/frontend/themes/gov-uk/client-js');
  expect([globalThis.GOVUK.getCookie, require('hof/frontend/toolkit').helpers.documentReady]).toEqual([
    expect.any(Function),
    expect.any(Function),
  ]);
});

test('validators and request doubles work', () => {
  expect(require('hof/controller/validation/validators').postcode('LS1 4AP')).toBeTruthy();
  expect(require('hof').utils.reqres.req().translate('key')).toBe('key');
});
