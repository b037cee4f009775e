import { existsSync, readFileSync } from 'node:fs';

export interface ProcessIdentity {
  name: string;
  /** Tells a process from a later one with the same id. */
  startedAt: string;
}

const HAS_PROC = existsSync('/proc/self/stat');

/** Null where no such process runs. Without /proc only its existence is known, and the identity is blank. */
export function identify(pid: number): ProcessIdentity | null {
  if (!Number.isInteger(pid) || pid <= 0) return null;
  try {
    if (!HAS_PROC) return process.kill(pid, 0) && { name: '', startedAt: '' };
    const stat = readFileSync(`/proc/${pid}/stat`, 'utf8');
    const nameEnd = stat.lastIndexOf(')');
    const [state, ...fields] = stat.slice(nameEnd + 2).split(' ');
    return state === 'Z' ? null : { name: stat.slice(stat.indexOf('(') + 1, nameEnd), startedAt: fields[18] };
  } catch (error) {
    return (error as NodeJS.ErrnoException).code === 'EPERM' ? { name: '', startedAt: '' } : null;
  }
}
