// Brings a checkout to where `tare` can run. Uses only Node's own modules: it runs before anything is installed.
import { spawnSync } from 'node:child_process';
import { existsSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';

const root = fileURLToPath(new URL('..', import.meta.url));
const readJson = (...path) => JSON.parse(readFileSync(join(root, ...path), 'utf8'));

function isInstalled() {
  const { packages } = readJson('package-lock.json');
  const wanted = Object.keys({ ...packages[''].dependencies, ...packages[''].devDependencies });
  return wanted.every((name) => {
    const folder = `node_modules/${name}`;
    return (
      existsSync(join(root, folder, 'package.json')) &&
      readJson(folder, 'package.json').version === packages[folder].version
    );
  });
}

if (!isInstalled()) {
  console.error('Installing dependencies…');
  // Standard output stays clean for `tare --json`. Install scripts would only try downloads that Tare does not need.
  // An existing installation is brought up to date in place, because a running server may be using it.
  const action = existsSync(join(root, 'node_modules')) ? ['install', '--no-save'] : ['ci'];
  const install = spawnSync(
    'npm',
    [...action, '--include=dev', '--ignore-scripts', '--no-audit', '--no-fund', '--loglevel=error'],
    {
      cwd: root,
      stdio: ['ignore', 2, 2],
      shell: process.platform === 'win32',
    },
  );
  if (install.status !== 0) {
    console.error('The dependencies could not be installed. Run `npm ci` to see why.');
    process.exit(1);
  }
}

const { compileSources } = await import('./compile.js');
await compileSources(root);
