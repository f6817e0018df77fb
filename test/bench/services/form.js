// The form that every contender serves. The HOF and plain services repeat these names, since they run from copies.
export const BASE = '/apply';
export const SUMMARY = `${BASE}/confirm`;
export const COLOURS = ['amber', 'indigo', 'violet'];

export const numbersTo = (pages) => Array.from({ length: pages }, (_, index) => index + 1);
export const pathOf = (n) => `${BASE}/page-${n}`;
export const namesOf = (n) => [`text-${n}`, `colour-${n}`, `notes-${n}`];
export const questionOf = (n) => `What is thing ${n} called?`;

export function translations(count) {
  const fields = {};
  const pages = { confirm: { header: 'Check your answers' } };
  for (const n of numbersTo(count)) {
    const [text, colour, notes] = namesOf(n);
    pages[`page-${n}`] = { header: `About thing ${n}` };
    fields[text] = { label: questionOf(n), hint: 'Give its full name' };
    fields[colour] = { legend: `What colour is thing ${n}?`, options: Object.fromEntries(COLOURS.map((value) => [value, { label: `It is ${value}` }])) };
    fields[notes] = { label: `Describe thing ${n}` };
  }
  return { fields, pages, journey: { header: 'Register your things' } };
}
