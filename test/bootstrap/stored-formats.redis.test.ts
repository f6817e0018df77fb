import { readFileSync } from 'node:fs';
import { createClient } from 'redis';
import { expect, onTestFinished, test } from 'vitest';
import { another, noMore, servePeople, valuesOf } from '../behaviours/loop-helpers.ts';
import { startRedis } from '../support/redis.ts';

// Written by the release that the file is named after, and never to be made again.
const stored = JSON.parse(readFileSync(new URL('stored/0.1.0.json', import.meta.url), 'utf8'));

test('a session that 0.1.0 left in Redis opens with its answers, its items and its half-entered item', async () => {
  const redis = await startRedis();
  onTestFinished(() => redis.stop());
  const client = await createClient({ url: redis.url }).connect();
  await client.set(stored.key, stored.value);
  client.destroy();
  const { user } = await servePeople({}, { options: { redis: redis.url, session: { secret: stored.secret } } });
  user.jar = new Map(stored.cookies);

  expect(valuesOf(await user.open('/people'), 'Name')).toEqual(['Bo']);
  expect((await user.submit(another)).values).toEqual({ name: 'Cy' });
  const summary = await user.complete({}, { 'has-passport': 'no' }, noMore);
  expect([summary.answers.Applicant, valuesOf(summary, 'Name'), valuesOf(summary, 'Passport number')]).toEqual(['Siân', ['Bo', 'Cy'], ['123']]);
});
