import { spawnSync } from 'node:child_process';
import { fileURLToPath } from 'node:url';

const MAIN = fileURLToPath(new URL('../../../dist/apps/cli/main.js', import.meta.url));
// From Linux's own count: Node's maxRSS would start at the size of the process that spawned it.
const USAGE = `data:text/javascript,import { readFileSync } from "node:fs";
  process.on("exit", () => console.error(
    /VmHWM:\\s*(\\d+)/.exec(readFileSync("/proc/self/status", "utf8"))[1], process.cpuUsage().user + process.cpuUsage().system))`;

/** A whole `tare` command, from the start of Node to the printed result. */
export function measureCommand(...args) {
  const start = performance.now();
  const { status, stdout, stderr } = spawnSync(process.execPath, ['--import', USAGE, MAIN, ...args, '--json'], {
    encoding: 'utf8',
    maxBuffer: 2 ** 30,
  });
  const seconds = (performance.now() - start) / 1000;
  if (status !== 0) throw new Error(stderr);
  const [kilobytes, microseconds] = stderr.trim().split('\n').at(-1).split(' ').map(Number);
  return { seconds, cpuSeconds: microseconds / 1e6, megabytes: kilobytes / 1024, result: JSON.parse(stdout) };
}

export function fastestCommand(tries, ...args) {
  const runs = Array.from({ length: tries }, () => measureCommand(...args));
  return runs.sort((one, other) => one.seconds - other.seconds)[0];
}
