import { type ChildProcess, execFile, spawn } from 'node:child_process';
import { once } from 'node:events';
import { chmodSync, mkdtempSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { createInterface } from 'node:readline';
import { fileURLToPath } from 'node:url';
import { promisify } from 'node:util';

const TARE = fileURLToPath(new URL('../../../dist/apps/cli/main.js', import.meta.url));

/** The built product, as `tare serve` with an embedded database in a folder of its own. */
export class TareServer {
  url = '';
  private readonly folder = mkdtempSync(join(tmpdir(), 'tare-e2e-'));
  private child?: ChildProcess;

  constructor(private readonly settings: Record<string, string> = {}) {
    // Under root, Postgres runs as another user, who must be able to get in.
    chmodSync(this.folder, 0o755);
  }

  private get env() {
    const inherited = Object.entries(process.env).filter(([name]) => !/^(TARE_|DATABASE_URL$|HOST$)/.test(name));
    return {
      ...Object.fromEntries(inherited),
      PORT: this.url ? new URL(this.url).port : '0',
      TARE_DATA_DIR: join(this.folder, 'data'),
      TARE_THREADS: '1',
      TARE_SIGN_INS_PER_MINUTE: '1000',
      ...this.settings,
    };
  }

  /** A second start takes the same port and data. */
  async start() {
    const child = spawn(process.execPath, [TARE, 'serve'], { env: this.env, stdio: ['ignore', 'pipe', 'inherit'] });
    this.child = child;
    for await (const line of createInterface(child.stdout)) {
      const url = /running at (\S+)/.exec(line)?.[1];
      if (!url) continue;
      child.stdout.resume();
      this.url = url;
      return;
    }
    throw new Error('The server did not start. Has `npm run build` been run?');
  }

  async stop() {
    if (!this.child || this.child.exitCode !== null || this.child.signalCode !== null) return;
    this.child.kill('SIGTERM');
    await once(this.child, 'exit');
  }

  /** Runs another `tare` command on the same data, and gives what it printed. */
  async tare(...args: string[]) {
    return (await promisify(execFile)(process.execPath, [TARE, ...args], { env: this.env })).stdout;
  }

  async remove() {
    await this.stop();
    rmSync(this.folder, { recursive: true, force: true });
  }
}
