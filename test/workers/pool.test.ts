import { afterAll, expect, it } from 'vitest';
import { InputError, optimize, simulate, sweep } from '../../engine/index.js';
import { createPool } from '../../workers/pool.js';
import { synthetic, threePorts } from '../engine/support/scenarios.js';

const executor = createPool({ threads: 3 });
afterAll(() => executor.close());

it('three threads give the digits that the calling thread does', async () => {
  const scenario = synthetic('threads', { ports: 3, transit: 3 });
  const options = { periods: 500, method: 'balanced', fleet: { from: 300, to: 600, step: 100 } };
  expect(await optimize(scenario, { periods: 500 }, { executor })).toEqual(await optimize(scenario, { periods: 500 }));
  expect(await sweep(scenario, options, { executor })).toEqual(await sweep(scenario, options));
});

it('aborting ends a run in the middle of a task, and the pool takes the next one', async () => {
  const control = new AbortController();
  let reached = 0;
  const onProgress = ({ fraction }) => {
    reached = fraction;
    if (fraction > 0) control.abort();
  };
  const long = { policy: 'match-back', periods: 1_000_000, replications: 20 };
  await expect(
    simulate(synthetic('abort', { ports: 40 }), long, { executor, signal: control.signal, onProgress }),
  ).rejects.toThrow(/abort/i);
  expect(reached).toBeLessThan(0.5);
  expect((await simulate(threePorts(), { policy: 'match-back' }, { executor })).settled).toBe(true);
});

it('a refusal in a thread arrives as a refusal', async () => {
  const chain = synthetic('long chain', { ports: 30, lanes: 0 });
  const slow = { ...chain, lanes: chain.lanes.map((lane) => ({ ...lane, transitPeriods: 400 })) };
  await expect(simulate(slow, { policy: 'match-back' }, { executor })).rejects.toBeInstanceOf(InputError);
});
