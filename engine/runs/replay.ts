import { sharedInts, shareFloats, shareInts } from '../arrays.js';
import type { DemandTable } from '../demand/sources.js';
import { type RunContext, runnerFor } from '../executor.js';
import { type InputProblem, MOST_PROBLEMS_REPORTED, problemAt, refuseIfAny } from '../input-error.js';
import { LIMITS } from '../limits.js';
import type { Network } from '../network/network.js';
import type { ReplayOptions } from '../options.js';
import type { ReplayResult } from '../results.js';
import { inFigures, numberFrom, shown, wholeNumberFrom } from '../scenario/fields.js';
import type { DemandRow, Flow, Scenario } from '../scenario/types.js';
import { checkPolicyOptions, checkRecordingFits, checkRunOptions, PAPER_LENGTH, refuse } from './settings.js';
import { runPolicy } from './simulate.js';

const pairKey = ({ from, to }: { from: string; to: string }): string => `${from}\n${to}`;

function checkRows({ ports }: Scenario, rows: DemandRow[]): void {
  if (rows.length > LIMITS.replayRows) refuse(['demand'], `has more than ${inFigures(LIMITS.replayRows)} rows`);
  const codes = new Set(ports.map(({ code }) => code));
  const numbers = [
    ['period', wholeNumberFrom(1, LIMITS.periods)],
    ['quantity', numberFrom(0, LIMITS.quantity)],
  ] as const;
  const problems: InputProblem[] = [];
  for (const [index, row] of rows.entries()) {
    const complain = (key: string, cause: string): number =>
      problems.push(problemAt(['demand', index, key], cause, `period ${row.period}, ${row.from} → ${row.to}`));
    for (const end of ['from', 'to'] as const)
      if (!codes.has(row[end])) complain(end, `unknown port ${shown(row[end])}`);
    if (row.from === row.to) complain('to', 'a flow cannot lead from a port to itself');
    for (const [key, schema] of numbers) {
      const issue = schema.safeParse(row[key]).error?.issues[0];
      if (issue) complain(key, issue.message);
    }
    if (problems.length >= MOST_PROBLEMS_REPORTED) break;
  }
  refuseIfAny(problems);
}

/** Flows that the table has and the scenario lacks. They are expected to be 0 and come back at once. */
function unlistedFlows({ demand }: Scenario, rows: DemandRow[]): Flow[] {
  const listed = new Set(demand.map(pairKey));
  const unlisted = new Map(rows.filter((row) => !listed.has(pairKey(row))).map((row) => [pairKey(row), row]));
  return [...unlisted.values()].map(({ from, to }) => ({
    from,
    to,
    mean: 0,
    sd: 0,
    distribution: 'normal',
    returnPeriods: 0,
  }));
}

function toTable({ flows, codes }: Network, rows: DemandRow[]): DemandTable {
  const flowIndex = new Map(
    [...flows.from].map((from, flow) => [pairKey({ from: codes[from], to: codes[flows.to[flow]] }), flow]),
  );
  const sorted = rows
    .map((row) => ({ flow: flowIndex.get(pairKey(row)) as number, period: row.period - 1, quantity: row.quantity }))
    .sort((one, other) => one.flow - other.flow || one.period - other.period || one.quantity - other.quantity);
  const firstRow = sharedInts(flowIndex.size + 1);
  for (const { flow } of sorted) firstRow[flow + 1]++;
  for (let flow = 0; flow < flowIndex.size; flow++) firstRow[flow + 1] += firstRow[flow];
  return {
    firstRow,
    period: shareInts(sorted.map(({ period }) => period)),
    quantity: shareFloats(sorted.map(({ quantity }) => quantity)),
  };
}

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
