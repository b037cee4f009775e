import { type Command, Option } from 'commander';
import { POLICIES, type Policy } from '../../../engine/results.js';
import { type RunFlags, withRunFlags } from '../input/flags.js';
import { simulationReport } from '../output/reports.js';
import { warn } from '../output/text.js';

interface SimulateFlags extends RunFlags {
  policy: Policy;
  thresholds?: string;
  demand?: string;
  gradient?: boolean;
}

async function run(file: string, flags: SimulateFlags, command: Command): Promise<void> {
  const { demand, policy, replications = 1 } = flags;
  const thresholds = policy === 'threshold' ? flags.thresholds : undefined;
  if (thresholds !== flags.thresholds) warn(['Match-back has no thresholds, so --thresholds is not read.']);
  if (policy === 'threshold' && thresholds === undefined) {
    command.error('Error: give --thresholds FILE, or --policy match-back.');
  }
  if (demand !== undefined && replications !== 1) warn(['A replay runs once, whatever --replications says.']);
  const { runModel } = await import('../model-run.js');
  const { replay, simulate } = await import('../../../engine/index.js');
  const { readByPort, readDemand } = await import('../input/files.js');
  await runModel(
    {
      files: { scenario: file, thresholds, demand },
      prepare: async (scenario) => ({
        ...flags,
        thresholds: thresholds === undefined ? undefined : await readByPort(thresholds, 'threshold', scenario),
        demand: demand === undefined ? undefined : await readDemand(demand, scenario),
      }),
      compute: (scenario, { demand: rows, ...options }, context) =>
        rows ? replay(scenario, { ...options, demand: rows }, context) : simulate(scenario, options, context),
      report: simulationReport,
    },
    flags,
  );
}

export function registerSimulate(program: Command): void {
  const command = program
    .command('simulate')
    .description('measure the cost of given thresholds, or of match-back')
    .option('--thresholds <file>', 'each port’s threshold, as JSON or a table')
    .addOption(new Option('--policy <policy>', 'how empties are moved').choices(POLICIES).default('threshold'))
    .option('--gradient', 'add the slope of the expected cost in each threshold')
    .option('--demand <file>', 'replay a period,from,to,quantity table in place of random demand');
  withRunFlags(command).action(run);
}
