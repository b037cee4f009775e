import { type RunContext, runnerFor } from '../executor.js';
import type { ReplayOptions } from '../options.js';
import type { ReplayResult } from '../results.js';
import type { Scenario } from '../scenario/types.js';
import { checkRows, toTable, unlistedFlows } from './demand-rows.js';
import { checkPolicyOptions, checkRecordingFits, checkRunOptions, PAPER_LENGTH, refuse } from './settings.js';
import { runPolicy } from './simulate.js';

/** The cost of one policy on given demand. It runs to the table's last period, with no warm-up, unless told otherwise. */
export async function replay(
  scenario: Scenario,
  options: ReplayOptions,
  context: RunContext = {},
): Promise<ReplayResult> {
  const rows = options.demand;
  checkRows(scenario, rows);
  const lastPeriod = rows.reduce((last, { period }) => Math.max(last, period), 0);
  if (lastPeriod === 0 && options.periods === undefined) refuse(['demand'], 'has no rows');
  const settings = checkRunOptions(
    { periods: options.periods ?? lastPeriod, warmup: options.warmup ?? 0 },
    PAPER_LENGTH,
  );
  checkPolicyOptions(scenario, options);
  checkRecordingFits(scenario, settings.periods, 'a replay');

  const runner = runnerFor(context);
  const unlisted = unlistedFlows(scenario, rows);
  const network = await runner.run('compileNetwork', { ...scenario, demand: [...scenario.demand, ...unlisted] });
  const { result, evaluated } = await runPolicy(
    { network, runner, settings, demands: [toTable(network, rows)] },
    options,
    context,
  );

  // A replay claims nothing about the long run, so it does not warn of an unsettled start.
  const warnings: string[] = [];
  if (unlisted.length > 0) {
    warnings.push(
      `The demand has ${unlisted.length} flow(s) that the scenario lacks, such as ${unlisted[0].from} → ${unlisted[0].to}. ` +
        'Their boxes come back in the next period.',
    );
  }
  if (settings.periods > lastPeriod) warnings.push(`The demand ends in period ${lastPeriod}; later periods have none.`);
  return { ...result, warnings, periodCosts: evaluated.tallies[0].periodCosts };
}
