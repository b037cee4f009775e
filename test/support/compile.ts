// Threads and child processes run the compiled files, which must therefore be up to date.
import { execFileSync } from 'node:child_process';

export default function compile() {
  execFileSync(process.execPath, ['scripts/build.js', 'server'], { stdio: 'inherit' });
}
