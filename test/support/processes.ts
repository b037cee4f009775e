// Real `tare` processes, from the compiled files.
import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { fileURLToPath } from 'node:url';
import { SETTING_NAMES } from '../../server/settings.js';
import { until } from './until.js';

const MAIN = fileURLToPath(new URL('../../dist/apps/cli/main.js', import.meta.url));

type Environment = Record<string, string>;

const running = new Set<TareProcess>();

export class TareProcess {
  stdout = '';
  stderr = '';
  readonly child;
  /** Its exit code, or the signal that killed it. */
  readonly exited: Promise<number | string>;

  constructor(args: string[], environment: Environment, command = [process.execPath, MAIN]) {
    // A developer's own settings must not point a test at their own database.
    const inherited = Object.entries(process.env).filter(([name]) => !SETTING_NAMES.includes(name));
    const env = { ...Object.fromEntries(inherited), PORT: '0', TARE_WEB: 'off', TARE_THREADS: '1', ...environment };
    this.child = spawn(command[0], [...command.slice(1), ...args], { env });
    this.child.stdout.on('data', (chunk) => (this.stdout += chunk));
    this.child.stderr.on('data', (chunk) => (this.stderr += chunk));
    running.add(this);
    this.exited = once(this.child, 'close').then(([code, signal]) => {
      running.delete(this);
      return code ?? signal;
    });
  }

  get url() {
    return /http:\S+/.exec(this.stdout)?.[0] as string;
  }

  async ready() {
    await until('tare is running', () => this.stdout.includes('is running') || !running.has(this));
    if (!running.has(this)) throw new Error(`tare ended early: ${this.stderr}`);
    return this;
  }

  stop(signal: NodeJS.Signals = 'SIGTERM') {
    this.child.kill(signal);
    this.child.kill('SIGCONT');
    return this.exited;
  }
}

export const startTare = (args: string[], environment: Environment) => new TareProcess(args, environment).ready();

export async function runTare(args: string[], environment: Environment, input = '') {
  const tare = new TareProcess(args, environment);
  tare.child.stdin.end(input);
  return { code: await tare.exited, stdout: tare.stdout, stderr: tare.stderr };
}

export async function stopAllTares() {
  await Promise.all([...running].map((tare) => tare.stop()));
}
