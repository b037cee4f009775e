// Compiles the Node side of Tare into dist/, file by file, skipping what is up to date.
import { existsSync, mkdirSync, readdirSync, readFileSync, renameSync, statSync, writeFileSync } from 'node:fs';
import { dirname, join } from 'node:path';

const SOURCE_FOLDERS = ['apps/cli', 'engine', 'server', 'workers'];

function filesIn(root, folder) {
  if (!existsSync(join(root, folder))) return [];
  return readdirSync(join(root, folder), { recursive: true }).map((name) => join(folder, name));
}

const isStale = (target, source) => !existsSync(target) || statSync(target).mtimeMs < statSync(source).mtimeMs;

// A running server or test may load the file at any moment, so it must never be half written.
function writeAtomically(target, content) {
  mkdirSync(dirname(target), { recursive: true });
  const draft = `${target}.${process.pid}`;
  writeFileSync(draft, content);
  renameSync(draft, target);
}

async function compileTypeScript(file, code) {
  const { transform } = await import('esbuild');
  return (await transform(code, { loader: 'ts', format: 'esm', target: 'node20', sourcefile: file })).code;
}

/** The engine reads no files, so its WebAssembly becomes a module of bytes. */
async function compileKernels(root) {
  const source = join(root, 'engine/simd/kernels.as.ts');
  const target = join(root, 'engine/simd/generated/binary.ts');
  if (!isStale(target, source)) return;
  const { default: asc } = await import('assemblyscript/asc');
  const options = { optimizeLevel: 3, shrinkLevel: 0, enable: ['simd'], runtime: 'stub', importMemory: true };
  const { binary, error, stderr } = await asc.compileString(readFileSync(source, 'utf8'), options);
  if (error) throw new Error(`${source} does not compile:\n${stderr}`);
  writeAtomically(target, `export const BINARY = Uint8Array.of(${binary.join(',')});\n`);
}

export async function compileSources(root) {
  await compileKernels(root);
  for (const file of SOURCE_FOLDERS.flatMap((folder) => filesIn(root, folder))) {
    if (!/(?<!\.d|\.as)\.ts$|\.json$/.test(file)) continue;
    const source = join(root, file);
    const target = join(root, 'dist', file.replace(/\.ts$/, '.js'));
    if (!isStale(target, source)) continue;
    const code = readFileSync(source, 'utf8');
    writeAtomically(target, file.endsWith('.ts') ? await compileTypeScript(file, code) : code);
  }
}
