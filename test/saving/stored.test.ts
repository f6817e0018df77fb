import { cpSync, readdirSync, readFileSync, utimesSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { behaviours } from 'waymark-forms';
import { ROOT } from '../support/processes.ts';
import { idsOn, inFolder, servePlans } from '../uploads/helpers.ts';

test('a draft with its upload, and an invitation, that release 0.3.0 stored open whole', async () => {
  const storage = inFolder();
  cpSync(join(ROOT, 'test/bootstrap/stored/0.3.0'), storage.dataFolder, { recursive: true });
  // A record lapses at its file's time, which Git does not keep.
  const tomorrow = new Date(Date.now() + 86_400_000);
  for (const name of readdirSync(join(storage.dataFolder, 'saved'))) utimesSync(join(storage.dataFolder, 'saved', name), tomorrow, tomorrow);
  const links = JSON.parse(readFileSync(join(storage.dataFolder, 'links.json'), 'utf8'));
  const { user, newUser } = await servePlans({}, { storage, session: { secret: 'sample' }, sessionInit: { apiKey: 'the-key' }, route: { behaviours: behaviours.saveAndReturn() } });

  expect((await user.complete(links.draft, {})).answers).toEqual({ Plans: 'Tŷ.pdf', Note: 'Siân' });
  const [id] = idsOn(await user.open('/plans'));
  expect((await user.send(`/plans?download=${id}`)).html).toBe('%PDF-1.7\nA plan');
  expect((await newUser().complete(links.invitation, {})).values.note).toBe('From a case');
});
