// Fails where an import runs against the layering that docs/architecture.md describes.
import { readdirSync, readFileSync } from 'node:fs';
import { isBuiltin } from 'node:module';
import { dirname, join, relative } from 'node:path';
import { fileURLToPath } from 'node:url';

const root = fileURLToPath(new URL('..', import.meta.url));
const { dependencies } = JSON.parse(readFileSync(join(root, 'package.json'), 'utf8'));

/** What each layer may import beside itself. The installed package has only its `dependencies`. */
const LAYERS = {
  engine: { layers: [], packages: ['zod', 'seedrandom', 'jsonc-parser'], node: false },
  workers: { layers: ['engine'], packages: ['piscina'], node: true },
  server: { layers: ['workers', 'engine'], packages: Object.keys(dependencies), node: true },
  'apps/cli': { layers: ['server', 'workers', 'engine'], packages: Object.keys(dependencies), node: true },
  'apps/web': { layers: [], node: true },
};

const IMPORT = /(?:^(?:import|export)\s[^;'"]*?\bfrom\s*|^import\s*|\b(?:import|require)\(\s*)['"]([^'"\n]+)['"]/gm;
const NOT_SOURCE = /^(\.next|node_modules|generated)$|\.d\.ts$/;

function sourcesIn(folder) {
  return readdirSync(join(root, folder), { withFileTypes: true })
    .filter(({ name }) => !NOT_SOURCE.test(name))
    .flatMap((entry) => (entry.isDirectory() ? sourcesIn(join(folder, entry.name)) : join(folder, entry.name)))
    .filter((file) => /\.[jt]sx?$/.test(file));
}

function isAllowed(layer, file, specifier) {
  const { layers, packages, node } = LAYERS[layer];
  if (isBuiltin(specifier)) return node;
  if (!/^(\.|@\/)/.test(specifier)) return packages?.includes(/^(@[^/]+\/)?[^/]+/.exec(specifier)[0]) ?? true;
  const base = specifier.startsWith('@/') ? layer : dirname(file);
  const target = join(base, specifier.replace(/^@\//, ''));
  return [layer, ...layers].some((allowed) => !relative(allowed, target).startsWith('..'));
}

const breaches = Object.keys(LAYERS).flatMap((layer) =>
  sourcesIn(layer).flatMap((file) =>
    [...readFileSync(join(root, file), 'utf8').matchAll(IMPORT)]
      .filter(([, specifier]) => !isAllowed(layer, file, specifier))
      .map(([, specifier]) => `${file} may not import ${specifier}`),
  ),
);

if (breaches.length === 0) console.log('Imports run one way.');
else {
  console.error(breaches.join('\n'));
  process.exitCode = 1;
}
