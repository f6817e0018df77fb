import { stepsBefore } from '../../../journey/links.ts';

const offered = { getRouteSteps: stepsBefore };
export { offered as default, offered as 'module.exports' };
