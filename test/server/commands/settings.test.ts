import { readFileSync } from 'node:fs';
import { expect, test } from 'vitest';
import { readSettings, SETTING_NAMES } from '../../../server/settings.js';

test('the docs list every setting once', () => {
  const docs = readFileSync(new URL('../../../docs/settings.md', import.meta.url), 'utf8');
  expect([...docs.matchAll(/^\| `(\w+)` +\|/gm)].map(([, name]) => name).sort()).toEqual(SETTING_NAMES.toSorted());
});

test('an empty value counts as none', () => {
  expect(readSettings({ PORT: '', DATABASE_URL: '' })).toMatchObject({ PORT: 3000, HOST: '127.0.0.1' });
});

test.each([
  [{ PORT: 'eighty' }, 'The setting PORT must be a whole number from 0 to 65535.'],
  [{ TARE_THREADS: '0' }, 'The setting TARE_THREADS must be a whole number from 1 to 256.'],
  [{ DATABASE_URL: 'mysql://root:hunter2@db' }, 'The setting DATABASE_URL must start with postgresql://.'],
  [{ TARE_URL: 'https://example.com/tare' }, 'The setting TARE_URL must have no path.'],
  [{ TARE_SECRET: 'short' }, 'The setting TARE_SECRET must have at least 32 characters.'],
  [
    { TARE_OIDC_CLIENT_ID: 'tare' },
    'Set all of TARE_OIDC_ISSUER, TARE_OIDC_CLIENT_ID and TARE_OIDC_CLIENT_SECRET, or none.',
  ],
])('%j is refused in one sentence', (environment, message) => {
  expect(() => readSettings(environment)).toThrow(message);
});
