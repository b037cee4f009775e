import { fileURLToPath } from 'node:url';
import { defineConfig } from 'vitest/config';

const WITH_DATABASE = 'test/server/**/*.test.ts';
const TABLES = 'test/server/tables/**/*.test.ts';

const ALIASES = [
  // graphql has two builds, and its types refuse to mix. Node gives libraries this one, so the sources must get it too.
  { find: /^graphql$/, replacement: 'graphql/index.js' },
  { find: /^@\//, replacement: fileURLToPath(new URL('apps/web/', import.meta.url)) },
];

export default defineConfig({
  resolve: { alias: ALIASES },
  test: {
    // Generous, for loaded machines: tests wait for conditions, and never for the clock.
    testTimeout: 120_000,
    hookTimeout: 120_000,
    expect: { poll: { timeout: 60_000, interval: 50 } },
    // On two cores, a third fills the time in which the others wait for a process or a timeout.
    maxWorkers: 3,
    globalSetup: 'test/support/compile.ts',
    projects: [
      { extends: true, test: { name: 'unit', globalSetup: [], include: ['test/!(server|e2e)/**/*.test.ts', TABLES] } },
      {
        extends: true,
        test: {
          name: 'server',
          include: [WITH_DATABASE],
          exclude: [TABLES],
          globalSetup: 'test/support/postgres.ts',
          // Loading the server takes seconds. Files share it, and each has a database of its own.
          isolate: false,
        },
      },
    ],
  },
});
