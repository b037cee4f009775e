// The built pages hold copies of other packages, whose licences must travel with them.
import { existsSync, readdirSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';

const PAGE_FOLDERS = ['apps/web', 'apps/graphiql'];
const PACKAGE_IMPORT = /(?:from|import)\s*\(?['"]((?:@[\w-]+\/)?\w[\w.-]*)/g;

function importedPackages(folder) {
  return readdirSync(folder, { withFileTypes: true }).flatMap((entry) => {
    if (entry.isDirectory())
      return /^(\.next|node_modules)$/.test(entry.name) ? [] : importedPackages(join(folder, entry.name));
    return [...readFileSync(join(folder, entry.name), 'utf8').matchAll(PACKAGE_IMPORT)].map(([, name]) => name);
  });
}

export function writeLicenses(root) {
  const names = new Set(PAGE_FOLDERS.flatMap((folder) => importedPackages(join(root, folder))));
  const texts = [];
  // The set grows while it is walked, until it holds every dependency of a dependency.
  for (const name of names) {
    const folder = join(root, 'node_modules', name);
    if (!existsSync(folder)) continue;
    const { version, license, dependencies = {} } = JSON.parse(readFileSync(join(folder, 'package.json'), 'utf8'));
    for (const dependency of Object.keys(dependencies)) names.add(dependency);
    const files = readdirSync(folder, { withFileTypes: true }).filter(
      (file) => file.isFile() && /^(licen[cs]e|notice|thirdparty)/i.test(file.name),
    );
    texts.push(
      [
        `==== ${name} ${version} (${license})`,
        ...files.map((file) => readFileSync(join(folder, file.name), 'utf8')),
      ].join('\n\n'),
    );
  }
  writeFileSync(join(root, 'dist/THIRD-PARTY-LICENSES.txt'), texts.sort().join('\n\n'));
}
