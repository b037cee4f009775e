import { type RunContext, runnerFor } from '../executor.js';
import type { ReplayOptions } from '../options.js';
import type { ReplayResult } from '../results.js';
import { pileUpWarnings } from '../scenario/circulation.js';
import type { Scenario } from '../scenario/types.js';
import { contenderOf } from './contender.js';
import { checkRows, toTable, unlistedFlows } from './demand-rows.js';
import { limitWarnings } from './evaluate.js';
import { checkPolicyOptions } from './policies.js';
import { checkRevisions, compileRevisions } from './revisions.js';
import { checkRecordingFits, checkRunOptions, PAPER_LENGTH, refuse } from './settings.js';
import { checkRecordings, runPolicy } from './simulate.js';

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
  const policy = checkPolicyOptions(scenario, options);
  checkRecordingFits(scenario, settings.periods, 'a replay');
  checkRecordings(scenario, options, settings.periods);
  const { revisions } = options;
  if (revisions && policy !== 'look-ahead')
    refuse(['revisions'], 'need the look-ahead policy: no other reads a forecast');
  if (revisions) checkRevisions(scenario, revisions);

  const runner = runnerFor(context);
  const unlisted = unlistedFlows(scenario, rows);
  const widened = { ...scenario, demand: [...scenario.demand, ...unlisted] };
  const contender = await contenderOf(widened, runner, policy, options.thresholds ?? options.safetyStock);
  const { network } = contender;
  const { result, evaluated } = await runPolicy(
    { network, runner, settings, demands: [toTable(network, rows)] },
    contender,
    { ...options, revisions: revisions && compileRevisions(network, revisions) },
    context,
  );

  // A replay claims nothing about the long run, so it does not warn of an unsettled start.
  const warnings = [...(network.hasLimits ? pileUpWarnings(scenario) : []), ...limitWarnings(evaluated)];
  if (unlisted.length > 0) {
    warnings.push(
      `The demand has ${unlisted.length} flow(s) that the scenario lacks, such as ${unlisted[0].from} → ${unlisted[0].to}. ` +
        'Their boxes come back in the next period.',
    );
  }
  if (settings.periods > lastPeriod) warnings.push(`The demand ends in period ${lastPeriod}; later periods have none.`);
  return { ...result, warnings, periodCosts: evaluated.tallies[0].periodCosts };
}
