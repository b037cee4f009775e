// Fails where an import runs against the floors of docs/architecture.md, or closes a cycle of files.
//   node scripts/check-imports.js [ROOT]
import { existsSync, readdirSync, readFileSync } from 'node:fs';
import { isBuiltin } from 'node:module';
import { posix } from 'node:path';
import { fileURLToPath } from 'node:url';

const { dirname, join } = posix;
const root = process.argv[2] ?? fileURLToPath(new URL('..', import.meta.url));
const { dependencies } = JSON.parse(readFileSync(new URL('../package.json', import.meta.url), 'utf8'));

/** What each layer may import beside itself. The installed package has only its `dependencies`. */
const LAYERS = {
  engine: { layers: [], packages: ['zod', 'seedrandom', 'jsonc-parser'], node: false },
  workers: { layers: ['engine'], packages: ['piscina'], node: true },
  server: { layers: ['workers', 'engine'], packages: Object.keys(dependencies), node: true },
  'apps/cli': { layers: ['server', 'workers', 'engine'], packages: Object.keys(dependencies), node: true },
  'apps/web': { layers: [], node: true },
};

/** The top folders and files of server/, from the roof down. Each may import only those of the floors below it. */
const SERVER_FLOORS = [
  ['serve', 'work', 'work-thread'],
  ['app'],
  ['examples'],
  ['schedules', 'activity', 'notices', 'webhooks'],
  ['plans'],
  ['runs'],
  ['scenarios'],
  ['imports'],
  ['inventory'],
  ['demand'],
  ['network'],
  ['accounts'],
  ['http'],
  ['graphql'],
  ['outbox'],
  ['access', 'queue'],
  ['services', 'backup'],
  ['events'],
  ['db'],
  ['settings', 'log', 'text'],
  ['errors', 'package-root'],
  ['tables', 'concurrency'],
];

const IMPORT = /(?:^(?:import|export)\s[^;'"]*?\bfrom\s*|^import\s*|\b(?:import|require)\(\s*)['"]([^'"\n]+)['"]/gm;
const NOT_SOURCE = /^(\.next|node_modules|generated|fixtures)$|\.d\.ts$/;

function sourcesIn(folder) {
  if (!existsSync(join(root, folder))) return [];
  return readdirSync(join(root, folder), { withFileTypes: true })
    .filter(({ name }) => !NOT_SOURCE.test(name))
    .flatMap((entry) => (entry.isDirectory() ? sourcesIn(join(folder, entry.name)) : join(folder, entry.name)))
    .filter((file) => /\.[jt]sx?$/.test(file));
}

const withoutEnding = (path) => path.replace(/\.[jt]sx?$/, '');

/** `target` is the imported file without its ending, or null for a package. Imports of types count like any other. */
function importsOf(file) {
  return [...readFileSync(join(root, file), 'utf8').matchAll(IMPORT)].map(([, specifier]) => {
    if (specifier.startsWith('@/')) return { specifier, target: withoutEnding(join('apps/web', specifier.slice(2))) };
    return { specifier, target: specifier.startsWith('.') ? withoutEnding(join(dirname(file), specifier)) : null };
  });
}

const layerOf = (path) => Object.keys(LAYERS).find((layer) => path.startsWith(`${layer}/`));
const partOf = (path) => withoutEnding(path.split('/')[1]);
const floorOf = (path) => SERVER_FLOORS.findIndex((parts) => parts.includes(partOf(path)));

/** Why the import is wrong, or null. */
function objectionTo(file, { specifier, target }) {
  const layer = layerOf(file);
  if (!layer) return null;
  const { layers, packages, node } = LAYERS[layer];
  if (isBuiltin(specifier)) return node ? null : `${layer} does no I/O`;
  if (target === null) {
    const isListed = packages?.includes(/^(@[^/]+\/)?[^/]+/.exec(specifier)[0]) ?? true;
    return isListed ? null : `it is no dependency of ${layer}`;
  }
  if (layerOf(target) !== layer) return layers.includes(layerOf(target)) ? null : `it does not lie below ${layer}`;
  if (layer !== 'server' || partOf(target) === partOf(file) || floorOf(target) > floorOf(file)) return null;
  return `${partOf(target)} does not lie below ${partOf(file)}`;
}

function cyclesIn(imports) {
  const fileNamed = new Map([...imports.keys()].map((file) => [withoutEnding(file), file]));
  const cycles = [];
  const finished = new Set();
  function visit(file, trail) {
    if (trail.includes(file)) return void cycles.push([...trail.slice(trail.indexOf(file)), file]);
    if (finished.has(file)) return;
    const imported = imports.get(file).map(({ target }) => fileNamed.get(target) ?? fileNamed.get(`${target}/index`));
    for (const next of new Set(imported)) if (next) visit(next, [...trail, file]);
    finished.add(file);
  }
  for (const file of imports.keys()) visit(file, []);
  return cycles;
}

const files = ['engine', 'workers', 'server', 'apps', 'scripts', 'test'].flatMap(sourcesIn);
const imports = new Map(files.map((file) => [file, importsOf(file)]));
const homeless = new Set(files.filter((file) => layerOf(file) === 'server' && floorOf(file) < 0).map(partOf));

const breaches = [
  ...[...homeless].map((part) => `server/${part} has no floor. Give it one in scripts/check-imports.js.`),
  ...files.flatMap((file) =>
    imports.get(file).flatMap((imported) => {
      const objection = objectionTo(file, imported);
      return objection ? [`${file} may not import ${imported.specifier}: ${objection}.`] : [];
    }),
  ),
  ...cyclesIn(imports).map((cycle) => `These files form a cycle: ${cycle.join(' → ')}`),
];

if (breaches.length === 0) console.log('Imports run one way.');
else {
  console.error(breaches.join('\n'));
  process.exitCode = 1;
}
