// `hof/frontend/toolkit`
export { formFocus } from './focus.js';
export { helpers } from './helpers.js';
export { progressiveReveal } from './reveals.js';

// GOV.UK Frontend, which every page loads, does these jobs.
const doneAlready = () => undefined;
export { doneAlready as characterCount, doneAlready as detailsSummary, doneAlready as validation };
