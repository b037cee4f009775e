// What the platform needs beyond the model commands. Each step is skipped while its sources are unchanged.
import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { compileSources } from './compile.js';
import { buildIfStale } from './stale.js';

const root = fileURLToPath(new URL('..', import.meta.url));
const STOP_SIGNALS = ['SIGINT', 'SIGTERM', 'SIGHUP'];

// A tool's chatter is shown only when it fails.
async function runTool(doing, script, args) {
  console.error(`${doing}…`);
  const ownGroup = process.platform !== 'win32';
  const tool = spawn(process.execPath, [join(root, 'node_modules', script), ...args], {
    cwd: root,
    detached: ownGroup,
    stdio: ['ignore', 'pipe', 'pipe'],
    env: { ...process.env, NEXT_TELEMETRY_DISABLED: '1', CHECKPOINT_DISABLE: '1', NODE_ENV: 'production' },
  });
  let output = '';
  for (const stream of [tool.stdout, tool.stderr]) stream.on('data', (chunk) => (output = `${output}${chunk}`));
  // The tool starts processes of its own, and none may outlive an interrupted build.
  const interrupt = () => {
    process.kill(ownGroup ? -tool.pid : tool.pid, 'SIGKILL');
    process.exit(130);
  };
  for (const signal of STOP_SIGNALS) process.once(signal, interrupt);
  const [status] = await once(tool, 'close');
  for (const signal of STOP_SIGNALS) process.off(signal, interrupt);
  if (status === 0) return;
  console.error(`${output}\n${doing} failed.`);
  process.exit(1);
}

async function bundleGraphiql() {
  const { build } = await import('esbuild');
  await build({
    absWorkingDir: root,
    entryPoints: {
      main: 'apps/graphiql/main.js',
      'editor.worker': 'monaco-editor/esm/vs/editor/editor.worker.js',
      'json.worker': 'monaco-editor/esm/vs/language/json/json.worker.js',
      'graphql.worker': 'monaco-graphql/esm/graphql.worker.js',
    },
    outdir: 'dist/graphiql',
    bundle: true,
    minify: true,
    loader: { '.ttf': 'file' },
    define: { 'process.env.NODE_ENV': '"production"' },
    logLevel: 'error',
  });
}

export async function buildServer() {
  const sources = ['prisma/schema.prisma', 'prisma/models', 'node_modules/prisma/package.json'];
  await buildIfStale(root, { sources, output: 'server/db/generated' }, () =>
    runTool('Generating the database client', 'prisma/build/index.js', ['generate']),
  );
  await compileSources(root);
}

export function buildTypes() {
  return runTool('Writing the engine’s types', 'typescript/bin/tsc', ['--project', 'tsconfig.types.json']);
}

export function buildGraphiql() {
  const sources = ['apps/graphiql', 'node_modules/graphiql/package.json'];
  return buildIfStale(root, { sources, output: 'dist/graphiql' }, bundleGraphiql);
}

export async function buildPages() {
  await buildGraphiql();
  await buildIfStale(root, { sources: ['apps/web', 'package-lock.json'], output: 'apps/web/.next' }, () =>
    runTool('Building the web app (about a minute)', 'next/dist/bin/next', ['build', 'apps/web']),
  );
}
