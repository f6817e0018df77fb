import { behaviours } from 'waymark-forms';
import { QUICK } from '../submissions/helpers.ts';
import { project, serve } from '../support/service.ts';

export const SAVE = { 'waymark-save': 'yes' };
export const ADDRESS = { 'return-email': 'sam@example.com', 'return-email-again': 'sam@example.com' };

export const FIELDS = {
  name: { type: 'text', name: 'your name', label: 'Name' },
  born: { type: 'date', name: 'your date of birth', label: 'Date of birth', max: 'today' },
  'has-pets': { type: 'yesNo', name: 'whether you have pets', label: 'Pets' },
  pet: { type: 'text', name: 'a pet', label: 'Pet' },
  age: { type: 'number', name: 'its age', label: 'Age' },
  town: { type: 'text', name: 'your town', label: 'Town' },
};

export const BORN = { 'born-day': '1', 'born-month': '2', 'born-year': '1990' };

export function permitRoute(sent = [], { steps, ...changes } = {}) {
  return {
    name: 'permit',
    fields: FIELDS,
    steps: {
      '/name': { fields: ['name'], next: '/born' },
      '/born': { fields: ['born'], next: '/has-pets' },
      '/has-pets': { fields: ['has-pets'], next: '/town', forks: [{ target: '/pets', condition: { field: 'has-pets', value: 'yes' } }] },
      '/pets': { behaviours: behaviours.loop({ storeKey: 'pets', subSteps: { pet: { fields: ['pet'] }, age: { fields: ['age'] } } }), next: '/town' },
      '/town': { fields: ['town'], next: '/confirm' },
      '/confirm': { behaviours: ['summary', behaviours.submit({ outputs: [(submission) => sent.push(submission)] })], next: '/confirmation' },
      '/confirmation': { clearSession: true },
      ...steps,
    },
    ...changes,
  };
}

/** The permit form. What it sends gathers in `sent`. `again` starts another process's worth of it on the same stores. */
export async function servePermit(route = {}, options = {}) {
  const sent = [];
  const settings = { root: project(), dataFolder: project(), appName: 'Permits', session: { secret: 'sample' }, delivery: QUICK, routes: [permitRoute(sent, route)], ...options };
  return { ...(await serve(settings)), sent, settings, again: (changes = {}) => serve({ ...settings, routes: [permitRoute(sent, { ...route, ...changes })] }) };
}

/** The same with save and return, whose emails gather in `messages`. */
export async function serveSaving(settings = {}, options = {}) {
  const messages = [];
  const served = await servePermit({ behaviours: behaviours.saveAndReturn({ send: (message) => messages.push(message), ...settings }) }, options);
  return { ...served, messages, lastLink: () => pathOf(messages.at(-1).link) };
}

export const pathOf = (link) => new URL(link).pathname + new URL(link).search;

/** Posts to the API as another system does. */
export async function begin(origin, body, { key = 'the-key', form = 'permit' } = {}) {
  const headers = { 'content-type': 'application/json', ...(key && { authorization: `Bearer ${key}` }) };
  const reply = await fetch(`${origin}/session/${form}`, { method: 'POST', headers, body: typeof body === 'string' ? body : JSON.stringify(body) });
  return { status: reply.status, headers: reply.headers, json: await reply.json() };
}

export const asQuestions = (answers) => Object.entries(answers).map(([key, answer]) => ({ question: key, fields: [{ key, answer }] }));
