// The results of runs, as paragraphs for people.
import type {
  CostSplit,
  LaneOutcome,
  OptimizationResult,
  PortOutcome,
  RunSettings,
  SimulationResult,
  SweepPoint,
  SweepResult,
} from '../../../engine/results.js';
import type { ByPort, Scenario } from '../../../engine/scenario/types.js';
import { type Column, table } from './table.js';
import { figure, percent, withInterval } from './text.js';

const MOST_MOVES_SHOWN = 15;

const COST_PARTS: [string, keyof CostSplit][] = [
  ['Repositioning', 'repositioning'],
  ['Holding', 'holding'],
  ['Leasing', 'leasing'],
  ['Total', 'total'],
];

function heading({ name, ports, fleetSize, unit }: Scenario): string {
  return `${name}: ${ports.length} ports, a fleet of ${figure(fleetSize)}${unit ? ` ${unit}` : ''}`;
}

const costHeading = ({ currency }: Scenario): string => `${currency ?? 'Cost'} a period`;

function costTable(scenario: Scenario, costs: [string, CostSplit][]): string {
  return table(COST_PARTS, [
    [costHeading(scenario), ([label]) => label],
    ...costs.map(([policy, cost]): Column<(typeof COST_PARTS)[number]> => [policy, ([, part]) => cost[part]]),
  ]);
}

function portTable(ports: PortOutcome[], gradient?: ByPort): string {
  const threshold: Column<PortOutcome>[] = [['Threshold', (port) => port.threshold ?? '']];
  return table(ports, [
    ['Port', ({ code }) => code],
    ...(ports[0].threshold === null ? [] : threshold),
    ['Mean stock', ({ meanStock }) => meanStock],
    ['Exports', ({ meanExports }) => meanExports],
    ['In owned boxes', ({ ownedShare }) => percent(100 * ownedShare)],
    ['On hire', ({ leasedUnits }) => leasedUnits],
    ...(gradient ? [['Gradient', ({ code }) => gradient[code]] satisfies Column<PortOutcome>] : []),
  ]);
}

function moveTable(moves: LaneOutcome[]): string {
  if (moves.length === 0) return 'No empties are moved.';
  const shown = table(moves.slice(0, MOST_MOVES_SHOWN), [
    ['Mean moves', ({ from, via, to }) => [from, ...via, to].join(' → ')],
    ['Quantity', ({ quantity }) => quantity],
    ['Cost', ({ cost }) => cost],
  ]);
  const left = moves.length - MOST_MOVES_SHOWN;
  return left > 0 ? `${shown}\n… and ${figure(left)} smaller ones, which --json lists` : shown;
}

function runLength({ periods, warmup, replications }: RunSettings): string {
  const length = `${figure(periods)} periods, the first ${figure(warmup)} not counted`;
  return replications === 1 ? length : `${replications} replications of ${length}`;
}

const footnote = (settings: RunSettings): string =>
  `Simulated: ${runLength(settings)}; seed ${settings.seed}. Brackets hold 95% intervals.`;

export function simulationReport(scenario: Scenario, result: SimulationResult): string[] {
  const isReplay = 'periodCosts' in result;
  return [
    heading(scenario),
    costTable(scenario, [[result.policy === 'threshold' ? 'Thresholds' : 'Match-back', result.cost]]),
    `Total: ${withInterval(result.cost.total, result.costInterval)}\n` +
      `With expected, not drawn, holding and leasing: ${figure(result.expectedTotal)}`,
    portTable(result.ports, result.gradient),
    moveTable(result.moves),
    isReplay ? `Replayed: ${runLength(result.settings)}.` : footnote(result.settings),
  ];
}

export function optimizationReport(scenario: Scenario, result: OptimizationResult): string[] {
  const { cost, costInterval, saving, gap, lowerBound, matchBack } = result;
  const aboveBound = gap ? `; the thresholds cost ${withInterval(gap.percent, gap.interval, percent)} more` : '';
  return [
    heading(scenario),
    costTable(scenario, [
      ['Thresholds', cost],
      ['Match-back', matchBack.cost],
    ]),
    [
      `Total: ${withInterval(cost.total, costInterval)}`,
      `Saving: ${withInterval(saving.amount, saving.interval)}, or ${withInterval(saving.percent, saving.percentInterval, percent)}`,
      `No policy can cost less than ${figure(lowerBound)}${aboveBound}.`,
    ].join('\n'),
    portTable(result.ports),
    moveTable(result.moves),
    footnote(result.settings),
  ];
}

export function sweepReport(scenario: Scenario, { points, bestFleetSize }: SweepResult): string[] {
  const ownership: Column<SweepPoint>[] = [['With ownership', ({ totalWithOwnership }) => totalWithOwnership]];
  return [
    `${scenario.name}: ${costHeading(scenario)} by fleet size`,
    table(points, [
      ['Fleet', ({ fleetSize }) => fleetSize],
      ['Thresholds', ({ cost }) => cost.total],
      ['Match-back', ({ matchBack }) => matchBack.cost.total],
      ['Saving', ({ saving }) => percent(saving.percent)],
      ['Lower bound', ({ lowerBound }) => lowerBound],
      ...(points.some(({ ownershipCost }) => ownershipCost > 0) ? ownership : []),
      ['', ({ fleetSize }) => (fleetSize === bestFleetSize ? '← best' : '')],
    ]),
    `The best fleet size is ${figure(bestFleetSize)}.`,
  ];
}
