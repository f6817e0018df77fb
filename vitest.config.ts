import { fileURLToPath } from 'node:url';
import { defaultExclude, defineConfig } from 'vitest/config';

// These need redis-server, PostgreSQL, clamd, Chromium or the npm registry. Everything else needs only Node.
const SYSTEM = ['test/browser/**/*.test.ts', 'test/**/*.redis.test.ts', 'test/**/*.postgres.test.ts', 'test/**/*.install.test.ts', 'test/**/*.clamd.test.ts'];

export default defineConfig({
  resolve: { alias: { 'waymark-forms': fileURLToPath(new URL('bootstrap/index.ts', import.meta.url)) } },
  test: {
    testTimeout: 60_000,
    hookTimeout: 60_000,
    expect: { requireAssertions: true },
    projects: [
      { extends: true, test: { name: 'node', include: ['test/**/*.test.ts'], exclude: [...defaultExclude, ...SYSTEM] } },
      { extends: true, test: { name: 'system', include: SYSTEM } },
    ],
  },
});
