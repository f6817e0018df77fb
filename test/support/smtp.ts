import { once } from 'node:events';
import { SMTPServer } from 'smtp-server';
import { onTestFinished } from 'vitest';

/** A mail server on loopback for one test. `refuse` gives the error for an address that it does not take. */
export async function startSmtp(refuse = () => undefined) {
  const messages = [];
  const server = new SMTPServer({
    authOptional: true,
    disabledCommands: ['STARTTLS'],
    disableReverseLookup: true,
    onRcptTo: ({ address }, _session, done) => done(refuse(address)),
    onData: (stream, { envelope }, done) => stream.toArray().then((chunks) => (messages.push({ to: envelope.rcptTo.map(({ address }) => address), raw: chunks.join('') }), done())),
  });
  await once(server.listen(0, '127.0.0.1'), 'listening');
  onTestFinished(() => new Promise((resolve) => server.close(resolve)));
  return { messages, smtp: `smtp://127.0.0.1:${server.server.address().port}` };
}
