// Installs a checkout's dependencies. Uses only Node's own modules: it runs before anything is installed.
import { spawnSync } from 'node:child_process';
import { copyFileSync, existsSync, mkdirSync, readFileSync, renameSync, rmSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';

const root = fileURLToPath(new URL('..', import.meta.url));
const readJson = (...path) => JSON.parse(readFileSync(join(root, ...path), 'utf8'));

/** The largest of what Tare is built and run without. npm itself can leave out only all development packages or none. */
const NOT_FOR_SERVING = [
  ...['@axe-core/playwright', '@biomejs/biome', '@playwright/test', '@prisma/schema-engine-wasm'],
  ...['@sparticuz/chromium', 'read-excel-file', 'vitest', 'write-excel-file'],
  // The icons as pictures, beside the components that hold them too; and Next's resizer of images.
  ...['@tabler/icons', 'sharp'],
];

function isInstalled(leftOut) {
  const { packages } = readJson('package-lock.json');
  const wanted = Object.keys({ ...packages[''].dependencies, ...packages[''].devDependencies });
  return wanted
    .filter((name) => !leftOut.includes(name))
    .map((name) => `node_modules/${name}`)
    .every(
      (folder) =>
        existsSync(join(root, folder, 'package.json')) &&
        readJson(folder, 'package.json').version === packages[folder].version,
    );
}

function npm(cwd, ...action) {
  // Standard output stays clean for `tare --json`. Install scripts would only try downloads that Tare does not need.
  const flags = ['--include=dev', '--ignore-scripts', '--no-audit', '--no-fund', '--loglevel=error'];
  const options = { cwd, stdio: ['ignore', 2, 2], shell: process.platform === 'win32' };
  if (spawnSync('npm', [...action, ...flags], options).status === 0) return;
  console.error('The dependencies could not be installed. Run `npm ci` to see why.');
  process.exit(1);
}

/** `npm ci` on copies of the manifest and the lockfile in which nothing asks for those packages. */
function installWithout(leftOut) {
  const folder = join(root, '.install');
  mkdirSync(folder, { recursive: true });
  copyFileSync(join(root, '.npmrc'), join(folder, '.npmrc'));
  for (const file of ['package.json', 'package-lock.json'])
    writeFileSync(
      join(folder, file),
      JSON.stringify(readJson(file), (key, value) => (leftOut.includes(key) ? undefined : value)),
    );
  npm(folder, 'ci');
  renameSync(join(folder, 'node_modules'), join(root, 'node_modules'));
  rmSync(folder, { recursive: true });
}

export function installDependencies({ forServing = false } = {}) {
  const leftOut = forServing ? NOT_FOR_SERVING : [];
  if (isInstalled(leftOut)) return;
  console.error('Installing dependencies…');
  // An existing installation is brought up to date in place, because a running server may be using it.
  if (existsSync(join(root, 'node_modules'))) npm(root, 'install', '--no-save');
  else installWithout(leftOut);
}
