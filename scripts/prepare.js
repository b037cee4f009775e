// Builds all that the package ships. npm calls this for `npm pack` and for an install from git.
import { realpathSync, rmSync } from 'node:fs';
import { join, relative } from 'node:path';
import { fileURLToPath } from 'node:url';
import { writeLicenses } from './licenses.js';

const root = fileURLToPath(new URL('..', import.meta.url));
const { npm_command: command, INIT_CWD: calledFrom = root } = process.env;

// It also calls this after a plain install in a checkout, where each command builds just what it needs.
const isInCheckout = !relative(root, realpathSync(calledFrom)).startsWith('..');
if (['pack', 'publish'].includes(command) || !isInCheckout) {
  // Files whose sources are gone must not be shipped.
  for (const folder of ['apps', 'engine', 'server', 'workers', 'types'])
    rmSync(join(root, 'dist', folder), { recursive: true, force: true });
  await import('./setup.js');
  const { buildPages, buildServer, buildTypes } = await import('./builds.js');
  await buildServer();
  await buildTypes();
  await buildPages();
  writeLicenses(root);
}
