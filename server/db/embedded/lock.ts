// A data folder belongs to one process at a time. Each contender leaves a file named after itself and then looks for
// others, so two that start together cannot both win, and the file of a killed one is simply passed over.
import { readdirSync, rmSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { StartupError } from '../../errors.js';
import { identify } from './processes.js';

const LOCK_FILE = /^lock-(\d+)-(\d*)$/;

/** The id of another process that holds the folder. */
export function lockHolder(folder: string): number | null {
  for (const name of readdirSync(folder)) {
    const [, pid, startedAt] = LOCK_FILE.exec(name) ?? [];
    if (!pid || Number(pid) === process.pid) continue;
    if (identify(Number(pid))?.startedAt === startedAt) return Number(pid);
    rmSync(join(folder, name), { force: true });
  }
  return null;
}

/** Returns the function that unlocks. */
export function lockFolder(folder: string): () => void {
  const file = join(folder, `lock-${process.pid}-${identify(process.pid)?.startedAt}`);
  const unlock = (): void => rmSync(file, { force: true });
  writeFileSync(file, '');
  const holder = lockHolder(folder);
  if (holder === null) return unlock;
  unlock();
  throw new StartupError(
    `The data folder ${folder} is in use by another Tare (process ${holder}): stop that one, or set TARE_DATA_DIR to another folder.`,
  );
}
