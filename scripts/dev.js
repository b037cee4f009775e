// `npm run dev`: Next reloads the pages by itself, and this restarts the server when its sources change.
import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { watch } from 'node:fs';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';

const root = fileURLToPath(new URL('..', import.meta.url));
const WATCHED = ['apps/cli', 'engine', 'server', 'workers', 'prisma'];
const SETTLE_MILLISECONDS = 200;

await import('./setup.js');
await (await import('./builds.js')).buildGraphiql();

let server;
let isStopping = false;
let turn = Promise.resolve();
let timer;

async function restart() {
  if (server?.kill()) await once(server, 'exit');
  if (isStopping) process.exit(0);
  const env = { ...process.env, TARE_WEB: process.env.TARE_WEB || 'dev' };
  server = spawn(process.execPath, [join(root, 'scripts/tare.js'), 'serve'], { env, stdio: 'inherit' });
}

function restartInTurn() {
  turn = turn.then(restart);
}

for (const folder of WATCHED) {
  watch(join(root, folder), { recursive: true }, (_event, file) => {
    if (!/\.(ts|json|prisma|sql)$/.test(file) || file.includes('generated')) return;
    clearTimeout(timer);
    timer = setTimeout(restartInTurn, SETTLE_MILLISECONDS);
  });
}

for (const signal of ['SIGINT', 'SIGTERM', 'SIGHUP']) {
  process.on(signal, () => {
    isStopping = true;
    restartInTurn();
  });
}

restartInTurn();
