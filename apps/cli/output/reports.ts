// The results of runs, as paragraphs for people.
import type {
  CostSplit,
  LaneOutcome,
  LegOutcome,
  OptimizationResult,
  Policy,
  PolicyCosts,
  PortOutcome,
  RunSettings,
  Saving,
  SimulationResult,
  SweepPoint,
  SweepResult,
  TracedMove,
  ValuedLeg,
} from '../../../engine/results.js';
import type { ByPort, Scenario } from '../../../engine/scenario/types.js';
import { unitOf } from '../../../engine/scenario/unit.js';
import { type Column, table } from './table.js';
import { figure, percent, withInterval } from './text.js';

const MOST_ROWS_SHOWN = 15;

const POLICY_NAMES: Record<Policy, string> = {
  threshold: 'Thresholds',
  'match-back': 'Match-back',
  'look-ahead': 'Look-ahead',
};

const COST_PARTS: [string, keyof CostSplit][] = [
  ['Repositioning', 'repositioning'],
  ['Holding', 'holding'],
  ['Leasing', 'leasing'],
  ['Total', 'total'],
];

function heading({ name, ports, services = [], fleetSize, ...scenario }: Scenario): string {
  const unit = unitOf(scenario);
  const ships = services.length > 0 ? `${services.length} service${services.length > 1 ? 's' : ''}, ` : '';
  return `${name}: ${ports.length} ports, ${ships}a fleet of ${figure(fleetSize)}${unit ? ` ${unit}` : ''}`;
}

const costHeading = ({ currency }: Scenario): string => `${currency ?? 'Cost'} a period`;

function costTable(scenario: Scenario, costs: [string, CostSplit][]): string {
  return table(COST_PARTS, [
    [costHeading(scenario), ([label]) => label],
    ...costs.map(([policy, cost]): Column<(typeof COST_PARTS)[number]> => [policy, ([, part]) => cost[part]]),
  ]);
}

function portTable(
  ports: PortOutcome[],
  { gradient, safetyStock }: { gradient?: ByPort; safetyStock?: ByPort },
): string {
  const threshold: Column<PortOutcome>[] = [['Threshold', (port) => port.threshold ?? '']];
  return table(ports, [
    ['Port', ({ code }) => code],
    ...(ports[0].threshold === null ? [] : threshold),
    ...(safetyStock ? [['Safety stock', ({ code }) => safetyStock[code]] satisfies Column<PortOutcome>] : []),
    ['Mean stock', ({ meanStock }) => meanStock],
    ['Exports', ({ meanExports }) => meanExports],
    ['In owned boxes', ({ ownedShare }) => percent(100 * ownedShare)],
    ['On hire', ({ leasedUnits }) => leasedUnits],
    ...(gradient ? [['Gradient', ({ code }) => gradient[code]] satisfies Column<PortOutcome>] : []),
  ]);
}

/** The first rows, and a line that counts the rest. */
function shortTable<Row>(rows: Row[], rest: string, columns: Column<Row>[]): string {
  const shown = table(rows.slice(0, MOST_ROWS_SHOWN), columns);
  const left = rows.length - MOST_ROWS_SHOWN;
  return left > 0 ? `${shown}\n… and ${figure(left)} ${rest}, which --json lists` : shown;
}

function byColumn<Row extends { service?: string }>(rows: Row[]): Column<Row>[] {
  return rows.some(({ service }) => service) ? [['By', ({ service }) => service ?? 'lane']] : [];
}

function moveTable(moves: LaneOutcome[]): string {
  if (moves.length === 0) return 'No empties are moved.';
  return shortTable(moves, 'smaller ones', [
    ['Mean moves', ({ from, via, to }) => [from, ...via, to].join(' → ')],
    ...byColumn(moves),
    ['Quantity', ({ quantity }) => quantity],
    ['Cost', ({ cost }) => cost],
  ]);
}

function traceTable(trace: TracedMove[] = []): string {
  if (trace.length === 0) return '';
  return shortTable(trace, 'later ones', [
    ['Period', ({ period }) => period],
    ['Move', ({ from, via = [], to }) => [from, ...via, to].join(' → ')],
    ...byColumn(trace),
    ['Quantity', ({ quantity }) => quantity],
  ]);
}

/** The legs that have been full, those whose slots are worth most first. */
function legTable(legs: (LegOutcome & Partial<ValuedLeg>)[] = []): string {
  if (legs.length === 0) return '';
  const binding = legs
    .filter(({ fullShare, used, slotWorth = 0 }) => (fullShare > 0 && used > 0) || slotWorth > 0)
    .sort((one, other) => (other.slotWorth ?? 0) - (one.slotWorth ?? 0) || other.fullShare - one.fullShare);
  if (binding.length === 0) return 'No leg runs out of slots.';
  const worth: Column<(typeof legs)[number]>[] = [['One more TEU saves', ({ slotWorth = 0 }) => slotWorth]];
  return shortTable(binding, 'more', [
    ['Legs that fill up', ({ service, from, to }) => `${service} ${from} → ${to}`],
    ['TEU of room', ({ slots }) => slots],
    ['Used', ({ used }) => used],
    ['Full', ({ fullShare }) => percent(100 * fullShare)],
    ...(legs[0].slotWorth === undefined ? [] : worth),
  ]);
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
    costTable(scenario, [[POLICY_NAMES[result.policy], result.cost]]),
    `Total: ${withInterval(result.cost.total, result.costInterval)}\n` +
      `With expected, not drawn, holding and leasing: ${figure(result.expectedTotal)}`,
    portTable(result.ports, result),
    moveTable(result.moves),
    legTable(result.legs),
    traceTable(result.trace),
    isReplay ? `Replayed: ${runLength(result.settings)}.` : footnote(result.settings),
  ];
}

const savingText = ({ amount, interval, percent: share, percentInterval }: Saving): string =>
  `${withInterval(amount, interval)}, or ${withInterval(share, percentInterval, percent)}`;

/** Marks the baselines whose moves may not fit on the ships. */
const labelOf = (policy: Policy, { ignoresLimits }: Pick<PolicyCosts, 'ignoresLimits'>): string =>
  POLICY_NAMES[policy] + (ignoresLimits ? '*' : '');

const limitNote = ({ matchBack }: Pick<OptimizationResult, 'matchBack'>): string =>
  matchBack.ignoresLimits ? '\n* As if ships and lanes always had room.' : '';

export function optimizationReport(scenario: Scenario, result: OptimizationResult): string[] {
  const { policy = 'threshold', cost, costInterval, saving, gap, lowerBound, matchBack, thresholdPolicy } = result;
  const subject = thresholdPolicy ? 'the look-ahead policy costs' : 'the thresholds cost';
  const aboveBound = gap ? `; ${subject} ${withInterval(gap.percent, gap.interval, percent)} more` : '';
  const beside: [string, CostSplit][] = thresholdPolicy
    ? [[labelOf('threshold', thresholdPolicy), thresholdPolicy.cost]]
    : [];
  return [
    heading(scenario),
    costTable(scenario, [
      [labelOf(policy, result), cost],
      ...beside,
      [labelOf('match-back', matchBack), matchBack.cost],
    ]) + limitNote(result),
    [
      `Total: ${withInterval(cost.total, costInterval)}`,
      ...(thresholdPolicy
        ? [
            `Saving over thresholds: ${savingText(thresholdPolicy.saving)}`,
            `Saving over match-back: ${savingText(saving)}`,
          ]
        : [`Saving: ${savingText(saving)}`]),
      `No policy can cost less than ${figure(lowerBound)}${aboveBound}.`,
    ].join('\n'),
    portTable(result.ports, result),
    moveTable(result.moves),
    legTable(result.legs),
    footnote(result.settings),
  ];
}

export function sweepReport(scenario: Scenario, { points, bestFleetSize }: SweepResult): string[] {
  const ownership: Column<SweepPoint>[] = [['With ownership', ({ totalWithOwnership }) => totalWithOwnership]];
  const [first] = points;
  const beside: Column<SweepPoint>[] = first.thresholdPolicy
    ? [[labelOf('threshold', first.thresholdPolicy), ({ thresholdPolicy }) => thresholdPolicy?.cost.total ?? '']]
    : [];
  return [
    `${scenario.name}: ${costHeading(scenario)} by fleet size`,
    table(points, [
      ['Fleet', ({ fleetSize }) => fleetSize],
      [labelOf(first.policy ?? 'threshold', first), ({ cost }) => cost.total],
      ...beside,
      [labelOf('match-back', first.matchBack), ({ matchBack }) => matchBack.cost.total],
      ['Saving', ({ saving }) => percent(saving.percent)],
      ['Lower bound', ({ lowerBound }) => lowerBound],
      ...(points.some(({ ownershipCost }) => ownershipCost > 0) ? ownership : []),
      ['', ({ fleetSize }) => (fleetSize === bestFleetSize ? '← best' : '')],
    ]) + limitNote(first),
    `The best fleet size is ${figure(bestFleetSize)}.`,
  ];
}
