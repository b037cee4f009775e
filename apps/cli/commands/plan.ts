import type { Command } from 'commander';
import { TUNABLE_POLICIES } from '../../../engine/results.js';
import { policyOption, safetyStockOption, toDate, toNumber } from '../input/flags.js';
import { type PlanFlags, repeated, toMinimumLot, toSubstitution } from '../input/plan-flags.js';

async function run(files: string[], flags: PlanFlags): Promise<void> {
  const { runPlan } = await import('../plan-run.js');
  await runPlan(files, flags);
}

export function registerPlan(program: Command): void {
  const files = repeated(String);
  program
    .command('plan')
    .description('work out this period’s moves from real stock')
    .argument('<scenario...>', 'a scenario file, or one for each kind of equipment that shares the ships')
    .requiredOption('--stock <file>', 'each port’s empties on hand; below zero, boxes on hire', files)
    .addOption(policyOption(TUNABLE_POLICIES))
    .option('--thresholds <file>', 'each port’s threshold')
    .addOption(safetyStockOption().argParser(files))
    .option('--under-way <file>', 'empties on their way: to, quantity, and an arrival date or periods to go', files)
    .option(
      '--locked <file>',
      'moves to make exactly so: from, to, quantity, and on ships equipment, service, departure; 0 leaves one out',
    )
    .option(
      '--substitute <rule>',
      'GIVE:FOR:COST[:PORT,PORT] lets one type serve another’s exports',
      repeated(toSubstitution),
    )
    .option(
      '--minimum-lot <boxes>',
      'the fewest boxes in a move: 5 for all, or 40RF=3 for one type',
      repeated(toMinimumLot),
    )
    .option('--previous <file>', 'the last plan’s --json, whose moves stay unless a change pays')
    .option('--tolerance <share>', 'of a move’s cost, what a change must save (default: 0.02)', toNumber)
    .option('--date <day>', 'the first day to plan for (default: the scenario’s startsOn, or today)', toDate)
    .option('--seed <text>', 'of the thresholds’ projection; the moves do not depend on it (default: 1)')
    .option('--json', 'print the whole result as one JSON object')
    .action(run);
}
