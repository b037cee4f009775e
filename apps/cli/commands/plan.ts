import { type Command, InvalidArgumentError } from 'commander';
import { type Day, dayOfIso, dayOfParts, isoOfDay } from '../../../engine/history/days.js';
import { planReport } from '../output/plan-report.js';

interface PlanFlags {
  thresholds: string;
  stock: string;
  underWay?: string;
  locked?: string;
  date?: Day;
  seed?: string;
  json?: boolean;
}

function toDay(text: string): Day {
  const day = /^\d{4}-\d\d-\d\d$/.test(text) ? dayOfIso(text) : Number.NaN;
  if (Number.isNaN(day) || isoOfDay(day) !== text) throw new InvalidArgumentError('It must be a date like 2026-03-02.');
  return day;
}

function today(): Day {
  const now = new Date();
  return dayOfParts(now.getFullYear(), now.getMonth() + 1, now.getDate()) as Day;
}

async function run(file: string, flags: PlanFlags): Promise<void> {
  const { runModel } = await import('../model-run.js');
  const { plan } = await import('../../../engine/plan/plan.js');
  const { readByPort } = await import('../input/files.js');
  const { readArrivals, readLockedMoves } = await import('../input/plan-files.js');
  const { thresholds, stock, underWay, locked, seed, date: start = today() } = flags;
  await runModel(
    {
      files: { scenario: file, thresholds, stock, underWay, locked },
      prepare: async (scenario) => ({
        thresholds: await readByPort(thresholds, 'threshold', scenario),
        stock: await readByPort(stock, 'stock', scenario),
        underWay: underWay === undefined ? [] : await readArrivals(underWay, scenario, start),
        locked: locked === undefined ? [] : await readLockedMoves(locked, scenario),
        seed,
      }),
      async compute(scenario, options, context) {
        const result = await plan(scenario, options, context);
        const moves = result.moves.map((move) => ({
          ...move,
          arrivesOn: isoOfDay(start + move.transitDays),
        }));
        return { startsOn: isoOfDay(start), ...result, moves };
      },
      report: planReport,
    },
    { threads: 1, json: flags.json },
  );
}

export function registerPlan(program: Command): void {
  program
    .command('plan')
    .description('work out this period’s moves from real stock')
    .argument('<scenario>', 'a scenario file')
    .requiredOption('--thresholds <file>', 'each port’s threshold')
    .requiredOption('--stock <file>', 'each port’s empties on hand; below zero, boxes on hire')
    .option('--under-way <file>', 'empties on their way: to, quantity, and an arrival date or periods to go')
    .option('--locked <file>', 'moves to keep as they are: from, to, quantity; 0 rules a pair out')
    .option('--date <day>', 'the first day of the period (default: today)', toDay)
    .option('--seed <text>', 'of the projection; the moves do not depend on it (default: 1)')
    .option('--json', 'print the whole result as one JSON object')
    .action(run);
}
