import { spawnSync } from 'node:child_process';
import { mkdirSync, mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { dirname, join } from 'node:path';
import { expect, onTestFinished, test } from 'vitest';

/** Each file of the tree imports a type from the one module given for it. */
function check(tree: Record<string, string>) {
  const root = mkdtempSync(join(tmpdir(), 'tare-imports-'));
  onTestFinished(() => rmSync(root, { recursive: true }));
  for (const [file, specifier] of Object.entries(tree)) {
    mkdirSync(dirname(join(root, file)), { recursive: true });
    writeFileSync(join(root, file), `import type {\n  Thing,\n} from ${JSON.stringify(specifier)};\n`);
  }
  const { status, stderr } = spawnSync(process.execPath, ['scripts/check-imports.js', root], { encoding: 'utf8' });
  return { status, stderr: stderr.trim() };
}

test('imports that run down pass', () => {
  const tree = { 'server/plans/a.ts': '../runs/b.js', 'server/runs/b.ts': '../../engine/c.js', 'engine/c.ts': 'zod' };
  expect(check(tree)).toEqual({ status: 0, stderr: '' });
});

test.each([
  [
    { 'server/queue/a.ts': '../runs/b.js' },
    'server/queue/a.ts may not import ../runs/b.js: runs does not lie below queue.',
  ],
  [
    { 'server/notices/a.ts': '../webhooks/b.js' },
    'server/notices/a.ts may not import ../webhooks/b.js: webhooks does not lie below notices.',
  ],
  [{ 'engine/a.ts': '../server/log.js' }, 'engine/a.ts may not import ../server/log.js: it does not lie below engine.'],
  [{ 'engine/a.ts': 'node:fs' }, 'engine/a.ts may not import node:fs: engine does no I/O.'],
  [{ 'server/db/a.ts': 'vitest' }, 'server/db/a.ts may not import vitest: it is no dependency of server.'],
  [{ 'server/attic/a.ts': 'zod' }, 'server/attic has no floor. Give it one in scripts/check-imports.js.'],
  [
    { 'apps/web/a.tsx': './b', 'apps/web/b.ts': '@/c', 'apps/web/c.ts': './a' },
    'These files form a cycle: apps/web/a.tsx → apps/web/b.ts → apps/web/c.ts → apps/web/a.tsx',
  ],
])('%j fails, and the import is named', (tree, stderr) => {
  expect(check(tree)).toEqual({ status: 1, stderr });
});
