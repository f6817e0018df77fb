import { join } from 'node:path';
import { pathToFileURL } from 'node:url';
import { expect, test } from 'vitest';
import { FROM_SOURCE, ROOT, runCommand } from '../support/processes.ts';

async function run(code) {
  const script = `import { hofLogger } from '${pathToFileURL(join(ROOT, 'bootstrap/compat/logger.ts'))}';\n${code}`;
  const options = { env: { LOG_LEVEL: 'debug' } };
  const result = await runCommand(process.execPath, [...FROM_SOURCE, '--input-type=module', '-e', script], options);
  return { code: result.code, messages: result.stdout.split('\n').filter(Boolean).map((line) => JSON.parse(line).msg) };
}

test('the logger writes from the level that it is given, or from info, and nothing in tests', async () => {
  const { messages } = await run(`
    hofLogger({ env: 'development' }).debug('hidden').log('info', 'one').log({ level: 'warn', message: 'two' });
    hofLogger({ loglevel: 'debug' }).logSession('secret')('debug', 'plot %d', 3);
    hofLogger({ env: 'test' }).error('hidden');`);
  expect(messages.sort()).toEqual(['one', 'plot 3', 'two']);
});

test('in production, a rejection that nothing handles is logged and the process carries on', async () => {
  const script = (env) => `const logger = hofLogger({ env: '${env}' });
    Promise.reject(new Error('Not sent'));
    setTimeout(() => logger.info('Still here'), 20);`;
  expect(await run(script('production'))).toEqual({ code: 1, messages: ['An error was not caught', 'Still here'] });
  expect(await run(script('development'))).toEqual({ code: 1, messages: [] });
});
