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

const UNCHECKED = ['--uncheckedBehavior', 'always', '--noAssert'];

/** Each folder's AssemblyScript: its entry, and the compiler's flags. */
const KERNELS = {
  'engine/simd': ['kernels.as.ts', '--enable', 'simd', '--importMemory'],
  'engine/flow': ['kernel/simplex.as.ts', ...UNCHECKED],
  'engine/linear': ['kernel/simplex.as.ts', ...UNCHECKED],
};

/** The engine reads no files, so its WebAssembly becomes a module of bytes. */
async function compileKernel(root, folder, [entry, ...flags]) {
  const target = join(root, folder, 'generated/binary.ts');
  const sources = filesIn(root, 'engine').filter((file) => file.endsWith('.as.ts'));
  if (!sources.some((source) => isStale(target, join(root, source)))) return;
  const { default: asc } = await import('assemblyscript/asc');
  const options = ['--baseDir', join(root, folder), '--outFile', 'binary', '--optimizeLevel', '3', '--runtime', 'stub'];
  const writeFile = (_, binary) =>
    writeAtomically(target, `export const BINARY = Uint8Array.of(${binary.join(',')});\n`);
  const { error, stderr } = await asc.main([entry, ...options, ...flags], { writeFile });
  if (error) throw new Error(`${folder}/${entry} does not compile:\n${stderr}`);
}

export async function compileSources(root) {
  for (const [folder, kernel] of Object.entries(KERNELS)) await compileKernel(root, folder, kernel);
  for (const file of SOURCE_FOLDERS.flatMap((folder) => filesIn(root, folder))) {
    if (!/(?<!\.d|\.as)\.ts$|\.json$/.test(file)) continue;
    const source = join(root, file);
    const target = join(root, 'dist', file.replace(/\.ts$/, '.js'));
    if (!isStale(target, source)) continue;
    const code = readFileSync(source, 'utf8');
    writeAtomically(target, file.endsWith('.ts') ? await compileTypeScript(file, code) : code);
  }
}
