// A real Postgres in the data folder, on loopback, behind a random password.
import {
  chmodSync,
  chownSync,
  existsSync,
  mkdirSync,
  readFileSync,
  renameSync,
  rmSync,
  statSync,
  writeFileSync,
} from 'node:fs';
import { type AddressInfo, createServer } from 'node:net';
import { join } from 'node:path';
import { repeat } from '../../concurrency/repeat.js';
import { StartupError } from '../../errors.js';
import { newSecret } from '../ids.js';
import { POSTGRES_USER, runProgram } from './binaries.js';
import { lockFolder, lockHolder } from './lock.js';
import { identify } from './processes.js';

export interface EmbeddedPostgres {
  url: string;
  stop(): Promise<void>;
}

interface Connection {
  password: string;
  /** Kept across restarts where it is still free, so that workers find the database again. */
  port: number;
}

const WATCH_MILLISECONDS = 2_000;

const connectionFile = (dataFolder: string): string => join(dataFolder, 'connection.json');
const readConnection = (dataFolder: string): Connection => JSON.parse(readFileSync(connectionFile(dataFolder), 'utf8'));
const urlOf = ({ password, port }: Connection): string => `postgresql://tare:${password}@127.0.0.1:${port}/postgres`;

function writeConnection(dataFolder: string, connection: Connection): void {
  const file = connectionFile(dataFolder);
  writeFileSync(`${file}.new`, JSON.stringify(connection), { mode: 0o600, flush: true });
  renameSync(`${file}.new`, file);
}

function handOver(path: string): void {
  if (POSTGRES_USER) chownSync(path, POSTGRES_USER.uid, POSTGRES_USER.gid);
}

// Made under another name, so that a first start that is killed halfway leaves nothing that looks like a database.
async function createCluster(dataFolder: string, cluster: string): Promise<void> {
  const draft = `${cluster}.new`;
  rmSync(draft, { recursive: true, force: true });
  mkdirSync(draft, { mode: 0o700 });
  handOver(draft);
  const password = newSecret();
  const passwordFile = join(dataFolder, 'first-password');
  writeFileSync(passwordFile, password, { mode: 0o600 });
  handOver(passwordFile);
  try {
    await runProgram('initdb', draft, [
      ...['--username=tare', '--pwfile=../first-password', '--auth=scram-sha-256', '--encoding=UTF8'],
      ...['--locale=C', '--locale-provider=builtin', '--builtin-locale=C.UTF-8'],
    ]);
  } finally {
    rmSync(passwordFile);
  }
  writeConnection(dataFolder, { password, port: 0 });
  renameSync(draft, cluster);
}

export function freePort(preferred = 0): Promise<number> {
  return new Promise((resolve, reject) => {
    const probe = createServer().once('error', (error) => (preferred ? resolve(freePort()) : reject(error)));
    probe.listen(preferred, '127.0.0.1', () => {
      const { port } = probe.address() as AddressInfo;
      probe.close(() => resolve(port));
    });
  });
}

const pidFileOf = (cluster: string): string => join(cluster, 'postmaster.pid');

function isRunning(cluster: string): boolean {
  try {
    const running = identify(Number.parseInt(readFileSync(pidFileOf(cluster), 'utf8'), 10));
    return running !== null && ['postgres', ''].includes(running.name);
  } catch {
    return false;
  }
}

/** Stops the cluster's Postgres where one runs, such as one that a killed server left behind. */
async function stopCluster(cluster: string): Promise<void> {
  if (!isRunning(cluster)) return rmSync(pidFileOf(cluster), { force: true });
  await runProgram('pg_ctl', cluster, ['stop', '--mode=fast', '--wait', '--timeout=120']).catch((error: unknown) => {
    if (isRunning(cluster)) throw error;
  });
}

/** Nobody else looks after this Postgres. Two misses in a row leave time for an operator's own restart. */
function restartWhenGone(
  cluster: string,
  start: () => Promise<void>,
  onTrouble: (message: string) => void,
): () => Promise<void> {
  const stopper = new AbortController();
  let misses = 0;
  async function check(): Promise<void> {
    misses = isRunning(cluster) ? 0 : misses + 1;
    if (misses < 2) return;
    onTrouble('The embedded Postgres has stopped; starting it again');
    await stopCluster(cluster);
    await start();
  }
  const watching = repeat(WATCH_MILLISECONDS, stopper.signal, check, (error) => onTrouble((error as Error).message));
  return () => {
    stopper.abort();
    return watching;
  };
}

async function startCluster(cluster: string, port: number, settings: string[]): Promise<void> {
  const all = [`port=${port}`, 'listen_addresses=127.0.0.1', 'unix_socket_directories=', 'jit=off', ...settings];
  const options = all.map((setting) => `-c ${setting}`).join(' ');
  const log = join(cluster, 'postgres.log');
  if (existsSync(log)) renameSync(log, `${log}.old`);
  await runProgram('pg_ctl', cluster, ['start', '--wait', '--timeout=600', '--log=postgres.log', '-o', options]).catch(
    (error: Error) => {
      const reason = existsSync(log) && /(?:FATAL|PANIC):\s*(.*)/.exec(readFileSync(log, 'utf8'))?.[1];
      throw new Error(reason || error.message);
    },
  );
}

/** With `onTrouble`, a Postgres that dies is started again. */
export async function startEmbeddedPostgres(
  dataFolder: string,
  settings: string[] = [],
  onTrouble?: (message: string) => void,
): Promise<EmbeddedPostgres> {
  const cluster = join(dataFolder, 'postgres');
  let unlock = (): void => {};
  try {
    mkdirSync(dataFolder, { recursive: true });
    unlock = lockFolder(dataFolder);
    // The Postgres user may pass through the folder; each secret in it is closed on its own.
    if (POSTGRES_USER) chmodSync(dataFolder, statSync(dataFolder).mode | 0o001);
    if (!existsSync(cluster)) await createCluster(dataFolder, cluster);
    await stopCluster(cluster);
    const last = readConnection(dataFolder);
    const connection = { ...last, port: await freePort(last.port) };
    writeConnection(dataFolder, connection);
    const start = (): Promise<void> => startCluster(cluster, connection.port, settings);
    await start();
    const stopWatching = onTrouble && restartWhenGone(cluster, start, onTrouble);
    async function stop(): Promise<void> {
      await stopWatching?.();
      await stopCluster(cluster).finally(unlock);
    }
    return { url: urlOf(connection), stop };
  } catch (error) {
    unlock();
    if (error instanceof StartupError) throw error;
    throw new StartupError(`The database in ${dataFolder} could not start: ${(error as Error).message.split('\n')[0]}`);
  }
}

/** The address of the embedded database, where another Tare process is running it. */
export function runningEmbeddedUrl(dataFolder: string): string | null {
  if (!hasEmbeddedDatabase(dataFolder) || lockHolder(dataFolder) === null) return null;
  return urlOf(readConnection(dataFolder));
}

export const hasEmbeddedDatabase = (dataFolder: string): boolean => existsSync(connectionFile(dataFolder));
