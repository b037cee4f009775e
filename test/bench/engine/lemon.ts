import { execFileSync } from 'node:child_process';
import { writeFileSync } from 'node:fs';
import { basename, join } from 'node:path';
import { fileURLToPath } from 'node:url';

/** Compiles a peer into `folder`, and returns the program's path. */
export function compileWithLemon(url, folder) {
  const source = fileURLToPath(url);
  const program = join(folder, basename(source, '.cpp'));
  try {
    execFileSync('g++', ['-O3', '-DNDEBUG', '-std=c++17', '-w', source, '-llemon', '-o', program], {
      stdio: 'inherit',
    });
  } catch {
    throw new Error('The peer needs g++ and LEMON. On Debian: apt-get install g++ liblemon-dev');
  }
  return program;
}

/** Returns a function that times the peer on a workload. */
export function buildLemonLoop(folder) {
  const program = compileWithLemon(new URL('lemon-loop.cpp', import.meta.url), folder);
  return ({ network, thresholds, startStock, demand }, periods) => {
    const { portCount, longestTransit, routes, holdingCost, leasingCost } = network;
    const columns = [
      [portCount, periods, longestTransit],
      routes.cost,
      routes.transit,
      holdingCost,
      leasingCost,
      thresholds,
      startStock,
      demand.exports.subarray(0, periods * portCount),
      demand.returns.subarray(0, periods * portCount),
    ];
    const file = join(folder, 'workload');
    writeFileSync(file, Buffer.concat(columns.map((column) => Buffer.from(Float64Array.from(column).buffer))));
    return JSON.parse(execFileSync(program, [file], { encoding: 'utf8' }));
  };
}
