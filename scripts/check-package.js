// Installs Tare as a user would, in an empty folder, and tries it: node scripts/check-package.js [pack] [git]
// `pack` takes the working tree through `npm pack`; `git` takes the last commit through a git URL.
import assert from 'node:assert/strict';
import { execFileSync, spawn } from 'node:child_process';
import { once } from 'node:events';
import { mkdirSync, mkdtempSync, readdirSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { setTimeout as sleep } from 'node:timers/promises';
import { fileURLToPath, pathToFileURL } from 'node:url';

const root = fileURLToPath(new URL('..', import.meta.url));
// Neither npm's view of this package nor the developer's own settings may reach the installed one.
const env = Object.fromEntries(
  Object.entries(process.env).filter(
    ([name]) => !/^(npm_config_local_prefix|TARE_.*|DATABASE_URL|HOST|PORT)$/.test(name),
  ),
);
const run = (cwd, command, ...args) =>
  execFileSync(command, args, { cwd, env, encoding: 'utf8', stdio: 'pipe', maxBuffer: 2 ** 26 });

const SCRIPT = `
import { readFileSync } from 'node:fs';
import { type OptimizationResult, optimize, parseScenario } from 'tare';
import { createPool } from 'tare/pool';
const scenario = parseScenario(JSON.parse(readFileSync('node_modules/tare/examples/three-ports.json', 'utf8')));
const executor = createPool({ threads: 1 });
const result: OptimizationResult = await optimize(scenario, { method: 'balanced' }, { executor });
// @ts-expect-error: were the types missing or loose, this line would pass
const wrong: string = result.cost.total;
console.log(wrong);
await executor.close();
`;

function tryModel(folder, tare) {
  const args = ['optimize', 'node_modules/tare/examples/three-ports.json', '--method', 'balanced', '--json'];
  const { cost, matchBack } = JSON.parse(run(folder, tare, ...args));
  assert(cost.total < matchBack.cost.total);
  writeFileSync(join(folder, 'script.mts'), SCRIPT);
  const flags = [
    '--strict',
    '--module',
    'nodenext',
    '--target',
    'es2023',
    '--types',
    'node',
    '--typeRoots',
    join(root, 'node_modules/@types'),
  ];
  run(folder, join(root, 'node_modules/.bin/tsc'), ...flags, 'script.mts');
  assert.equal(Number(run(folder, process.execPath, 'script.mjs')), cost.total);
}

async function tryPages(url) {
  for (const path of ['/', '/sign-in', '/w/some-workspace/scenarios', '/graphiql']) {
    const page = await fetch(url + path);
    assert.equal(page.status, 200, path);
    const assets = [...(await page.text()).matchAll(/(?:src|href)="(\/[^"]+\.(?:js|css))"/g)];
    assert(assets.length > 0, path);
    for (const [, asset] of assets) assert.equal((await fetch(url + asset, { method: 'HEAD' })).status, 200, asset);
  }
}

async function tryRun(url) {
  const post = (path, body, cookie = '') =>
    fetch(url + path, {
      method: 'POST',
      headers: { 'content-type': 'application/json', cookie },
      body: JSON.stringify(body),
    });
  const signedUp = await post('/api/auth/sign-up/email', {
    name: 'Ann',
    email: 'ann@example.com',
    password: 'a long password',
  });
  const cookie = signedUp.headers.getSetCookie()[0].split(';')[0];
  const ask = async (query, variables) => (await (await post('/graphql', { query, variables }, cookie)).json()).data;
  const { viewer } = await ask('{ viewer { workspaces { id } } }');
  // The workspace's own example would take minutes on a machine that runs the tests as well.
  const file = readFileSync(join(root, 'examples/three-ports.json'), 'utf8');
  const { importScenario } = await ask(
    'mutation ($input: ImportScenarioInput!) { importScenario(input: $input) { scenario { id } } }',
    { input: { workspaceId: viewer.workspaces[0].id, file } },
  );
  const input = `{ scenarioId: "${importScenario.scenario.id}", method: BALANCED, periods: 200 }`;
  const { id } = (await ask(`mutation { startOptimization(input: ${input}) { run { id } } }`)).startOptimization.run;
  let status = 'QUEUED';
  for (let tries = 0; tries < 3000 && ['QUEUED', 'RUNNING'].includes(status); tries++) {
    await sleep(200);
    ({ status } = (await ask(`{ run(id: "${id}") { status } }`)).run);
  }
  assert.equal(status, 'SUCCEEDED');
}

async function tryServer(folder, tare) {
  const server = spawn(tare, ['serve'], {
    cwd: folder,
    env: { ...env, PORT: '0', TARE_DATA_DIR: 'data' },
    stdio: ['ignore', 'pipe', 'inherit'],
  });
  const exited = once(server, 'exit');
  try {
    const [line] = await Promise.race([once(server.stdout, 'data'), exited]);
    const [url] = /http:\S+/.exec(line) ?? assert.fail('tare serve printed no URL');
    await tryPages(url);
    await tryRun(url);
  } finally {
    server.kill();
    await exited;
  }
  assert.equal(server.exitCode, 0);
}

const SOURCES = {
  pack(scratch) {
    run(root, 'npm', 'pack', '--pack-destination', scratch);
    return join(
      scratch,
      readdirSync(scratch).find((name) => name.endsWith('.tgz')),
    );
  },
  git: () => `git+${pathToFileURL(root).href.replace(/\/$/, '')}`,
};

assert.doesNotMatch(
  readFileSync(join(root, 'package-lock.json'), 'utf8'),
  /"resolved"/,
  'The lockfile names a registry host.',
);

for (const way of process.argv.length > 2 ? process.argv.slice(2) : Object.keys(SOURCES)) {
  const scratch = mkdtempSync(join(tmpdir(), 'tare-package-'));
  try {
    const folder = join(scratch, 'project');
    mkdirSync(folder);
    writeFileSync(join(folder, 'package.json'), '{ "private": true }');
    run(folder, 'npm', 'install', '--prefer-offline', '--no-audit', '--no-fund', SOURCES[way](scratch));
    const tare = join(folder, 'node_modules/.bin/tare');
    tryModel(folder, tare);
    await tryServer(folder, tare);
    console.log(`Installed by ${way}: optimize, the typed engine and serve all work.`);
  } finally {
    rmSync(scratch, { recursive: true, force: true });
  }
}
