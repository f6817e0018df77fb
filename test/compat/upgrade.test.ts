import { readFileSync } from 'node:fs';
import { expect, test } from 'vitest';
import { serveHof } from './journey-helpers.ts';
import routes from './upgrade-routes.cjs';

// Written by 0.3.0 part-way through a change, and never to be made again.
const stored = JSON.parse(readFileSync(new URL('../bootstrap/stored/0.3.0-hof-session.json', import.meta.url), 'utf8'));

test("a HOF service's session from 0.3.0 opens with the answers that were set aside, and those of a second route of its name", async () => {
  const { user, service } = await serveHof(routes);
  service.use('/restore', (req, res) => res.json(Boolean(Object.assign(req.session, structuredClone(stored)))));
  await user.open('/restore');

  expect((await user.complete('/recent/edit', { recent: 'no' })).path).toBe('/confirm');
  expect((await user.open('/name')).values).toEqual({ name: 'Siân' });
  expect((await user.open('/more/vet')).values).toEqual({ vet: 'Jo' });
  expect((await user.complete('/moved', { moved: 'no' })).values).toEqual({ old: 'Mill Lane' });
});
