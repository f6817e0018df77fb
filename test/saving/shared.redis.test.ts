import { expect, test } from 'vitest';
import { redisForTest } from '../submissions/helpers.ts';
import { ADDRESS, asQuestions, begin, SAVE, serveSaving } from './helpers.ts';

async function serveTwo() {
  const redis = await redisForTest();
  const first = await serveSaving({}, { redis: { url: redis.url }, sessionInit: { apiKey: 'the-key' } });
  return { first, second: await first.again() };
}

test('a draft that one process saved opens in another', async () => {
  const { first, second } = await serveTwo();
  await first.user.complete('/name', { name: 'Siân', ...SAVE }, ADDRESS);
  await first.service.stop();
  expect((await second.user.complete(first.lastLink(), {}, '/name')).values.name).toBe('Siân');
});

test('a token is used once, when users race for it across processes', async () => {
  const { first, second } = await serveTwo();
  const { json } = await begin(first.origin, { questions: asQuestions({ name: 'Siân' }) });
  const users = [first, second].flatMap(({ newUser }) => [newUser(), newUser(), newUser()]);
  for (const user of users) await user.open(`/session/${json.token}`);
  const pages = await Promise.all(users.map((user) => user.submit()));
  expect(pages.map(({ status }) => status).toSorted()).toEqual([200, 404, 404, 404, 404, 404]);
});
