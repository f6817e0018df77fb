// The least that a safe form on Express can cost: no validation, journey, layout, translations or logs.
import { createCipheriv, createDecipheriv, createHash, randomBytes, randomUUID } from 'node:crypto';
import express from 'express-5';
import session from 'express-session';
import helmet from 'helmet';
import { questionPage, summaryPage } from '../bare-page.js';
import { BASE, namesOf, pathOf, SUMMARY } from '../form.js';
import { sessionOptions, sessionStore } from '../session-store.js';

const pages = Number(process.env.PAGES);
const key = createHash('sha256').update(process.env.SESSION_SECRET).digest();

const encrypted = {
  stringify(data) {
    const iv = randomBytes(12);
    const cipher = createCipheriv('aes-256-gcm', key, iv);
    const body = [cipher.update(JSON.stringify(data)), cipher.final()];
    return Buffer.concat([iv, cipher.getAuthTag(), ...body]).toString('base64');
  },
  parse(text) {
    const sealed = Buffer.from(text, 'base64');
    const decipher = createDecipheriv('aes-256-gcm', key, sealed.subarray(0, 12)).setAuthTag(sealed.subarray(12, 28));
    return JSON.parse(Buffer.concat([decipher.update(sealed.subarray(28)), decipher.final()]).toString());
  },
};

express()
  .set('trust proxy', 1)
  // A form's pages are never cached, so hashing each would be waste.
  .set('etag', false)
  .use(helmet(), session(sessionOptions(await sessionStore(encrypted))))
  .get(`${BASE}/page-:n`, ({ session, params }, res) => res.send(questionPage(params.n, (session.answers ??= {}), (session.token ??= randomUUID()))))
  .post(`${BASE}/page-:n`, express.urlencoded(), ({ session, params, body }, res) => {
    if (!session.token || body['x-csrf-token'] !== session.token) return res.sendStatus(403);
    const n = Number(params.n);
    for (const name of namesOf(n)) session.answers[name] = body[name];
    res.redirect(n < pages ? pathOf(n + 1) : SUMMARY);
  })
  .get(SUMMARY, ({ session }, res) => res.send(summaryPage(pages, session.answers, session.token)))
  .listen(process.env.PORT, process.env.HOST);
