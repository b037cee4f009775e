// Redoes a build step only when the files it is made from have changed.
import { createHash } from 'node:crypto';
import { existsSync, readdirSync, readFileSync, statSync, writeFileSync } from 'node:fs';
import { basename, join, relative } from 'node:path';

const BUILD_PRODUCTS = /^(\.next|node_modules|.*\.d\.ts|.*\.tsbuildinfo)$/;

function filesUnder(path) {
  if (!existsSync(path) || BUILD_PRODUCTS.test(basename(path))) return [];
  if (!statSync(path).isDirectory()) return [path];
  return readdirSync(path)
    .sort()
    .flatMap((name) => filesUnder(join(path, name)));
}

export async function buildIfStale(root, { sources, output }, build) {
  const hash = createHash('sha256');
  for (const file of sources.flatMap((source) => filesUnder(join(root, source)))) {
    hash.update(relative(root, file)).update(readFileSync(file));
  }
  const digest = hash.digest('hex');
  const stamp = join(root, output, 'sources.sha256');
  if (existsSync(stamp) && readFileSync(stamp, 'utf8') === digest) return;
  await build();
  writeFileSync(stamp, digest);
}
