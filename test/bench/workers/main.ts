// npm run bench:workers: one sweep on one worker process with one thread, and on two.
import assert from 'node:assert/strict';
import { readResult } from '../../../server/runs/results.js';
import { syntheticNetwork } from '../../engine/support/synthetic-network.js';
import { openInstallation } from '../../support/installation.js';
import { createPerson } from '../../support/people.js';
import { startTare } from '../../support/processes.js';

const POINTS = 12;
const ROUNDS = 1;

const { db, environment, close } = await openInstallation();
try {
  const server = await startTare(['serve', '--no-worker'], environment);
  const ann = await createPerson(db, server.url);
  const file = syntheticNetwork('workers', { ports: 20, transit: 3 });
  const scenarioId = await ann.importScenario(file);
  const step = Math.round(file.fleetSize / 100);

  async function sweep(points: number) {
    const fleet = { from: 95 * step, to: (94 + points) * step, step };
    const began = performance.now();
    const { run } = await ann.mutate('startSweep', { scenarioId, fleet }, 'run { id }');
    assert.equal((await ann.finished(run.id)).status, 'SUCCEEDED');
    return { seconds: (performance.now() - began) / 1000, result: await readResult(db, { id: run.id, kind: 'SWEEP' }) };
  }

  async function timeWith(count: number) {
    const workers = await Promise.all(
      Array.from({ length: count }, () => startTare(['worker', '--threads', '1'], environment)),
    );
    // One point for each worker first, so that both sides are timed on compiled code.
    await sweep(count);
    const timed = await sweep(POINTS);
    await Promise.all(workers.map((worker) => worker.stop()));
    return timed;
  }

  for (let round = 0; round < ROUNDS; round++) {
    const [one, two] = [await timeWith(1), await timeWith(2)];
    assert.deepEqual(two.result, one.result);
    const ratio = (one.seconds / two.seconds).toFixed(2);
    console.log(
      `${POINTS} points on 20 ports: one worker ${one.seconds.toFixed(1)} s, two ${two.seconds.toFixed(1)} s, ratio ${ratio} (target: at least 1.7)`,
    );
  }
} finally {
  await close();
}
