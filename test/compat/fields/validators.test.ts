import { expect, test } from 'vitest';
import { Controller } from 'waymark-forms';
import { hofFormatters } from '../../../bootstrap/compat/fields/formatters.ts';
import { sanitise } from '../../../bootstrap/compat/fields/sanitise.ts';
import { hofValidators } from '../../../bootstrap/compat/fields/validators.ts';

test.each([
  ['postcode', [], ['SW1A 1AA', 'm11ae', ''], ['SW1A-1AA', 'SW1A  1AA', 'ZZZ 1AA', null]],
  ['email', [], ['a.b+c@d-e.co.uk'], ['a..b@c.com', 'a@b', 'a@b-.com', 'é@b.com', `${'a'.repeat(65)}@b.com`, null]],
  ['decimal', [], ['12', '-0.5', '.5', '1.'], ['£1,250', '1.234', 1.5]],
  ['ukmobilephone', [], ['07911123456', '+447911123456'], ['07911 123456', '447911123456']],
  ['ukPhoneNumber', [], ['020 7946 0958'], ['07700 900123', '+33 1 23 45 67 89', ['1', '2']]],
  ['internationalPhoneNumber', [undefined], ['020 7946 0958', '+33 1 23 45 67 89'], ['12']],
  ['internationalPhoneNumber', ['FR'], ['01 23 45 67 89'], ['+44 20 7946 0958']],
  ['url', [], ['see www.example.com'], ['example', undefined]],
  ['equal', ['1', 'b'], ['1', ['1', 'b'], ''], [1, ['1', 'c']]],
  ['equal', [], [], ['']],
  ['required', [], [[], null, false], ['', undefined]],
  ['min', [5], ['10'], ['4', 'x']],
  ['min', ['5'], ['6'], ['10']],
  ['maxlength', [3], ['abc'], ['a\r\nb', ['a']]],
  ['maxword', [2], ['a b'], ['a b ']],
  ['date', [], ['2020-02-29', '20201-01-01'], ['2021-02-29', '2020-Jan-01', '2020-1-01']],
  ['date-month', [], ['12'], ['', '1', '13']],
  ['after', ['2015'], ['2015-01-02'], ['1990-06-02', '2015-01-01']],
  ['after', [1000, 'years'], ['1990-01-01'], ['0900-01-01']],
  ['before', [undefined], ['1990-01-01'], ['2999-01-01', 'soon']],
  ['over18', [], ['1990-01-01'], ['2999-01-01']],
])("%s with %j accepts and refuses what HOF's does", (name, args, accepted, refused) => {
  const passing = [...accepted, ...refused].filter((value) => hofValidators[name](value, ...args));
  expect(passing).toEqual(accepted);
});

test.each([
  ['boolean', 'yes', undefined],
  ['boolean', 'false', false],
  ['singlespaces', 'a\r\n b', 'a b'],
  ['hyphens', 'a–—-b', 'a-b'],
  ['ukPostcode', 'm1 1 ae', 'M1 1AE'],
  ['ukPostcode', 'ab', ' AB'],
  ['ukphoneprefix', '+44(0)20', '020'],
])('the formatter %s makes %j into %j', (name, given, tidied) => {
  expect(hofFormatters[name](given)).toBe(tidied);
});

test("sanitising rewrites what HOF's does", () => {
  expect(sanitise('<<b> a||b && [c] /* CMD.exe &#')).toBe('<-b>- a--b & [-c]- - - -');
});

test('outside a HOF service the validators still take any clear spelling', () => {
  expect(Controller.validators.postcode('SW1A-1AA')).toBe(true);
});
