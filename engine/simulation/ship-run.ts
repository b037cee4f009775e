// One run of a policy that heeds slots and capacities.
import type { Forecasts } from '../demand/calendar.js';
import { BLOCK } from '../demand/sources.js';
import { DemandStream } from '../demand/stream.js';
import type { LookAheadNetwork } from '../network/shipping.js';
import { type Timetable, timetableOf } from '../network/timetable.js';
import type { TracedMove } from '../results.js';
import type { Policy, ShipSituation } from './policy.js';
import { type Findings, type Replication, runPeriods, sourceOf } from './replication.js';
import { type Carriage, type Passage, ShipSimulation } from './ship-simulation.js';

export interface ShipReplication extends Replication {
  network: LookAheadNetwork;
  startStock: Float64Array;
  /** Forecasts that the policy comes to believe, each from its first period on. */
  revisions?: Forecasts[];
}

/** The counted moves between two ports by one lane, or by one service's ships. */
export interface MoveTotal {
  from: number;
  to: number;
  /** One of the two is −1. */
  lane: number;
  service: number;
  /** Sums over the boxes. */
  quantity: number;
  cost: number;
  periods: number;
}

/** By pattern call, sums over the counted sailings of the leg that leaves it. */
export interface LegTotals {
  sailings: Float64Array;
  slots: Float64Array;
  used: Float64Array;
  full: Float64Array;
}

export interface ShipFindings extends Findings {
  moves: Map<number, MoveTotal>;
  legs: LegTotals;
}

export interface ShipRun {
  policy: Policy<ShipSituation>;
  /** How many periods beyond the current one the policy looks at. */
  reach: number;
  /** In place of the network's own. */
  timetable?: Timetable;
  /** Where to keep the slopes of the expected cost, by `[period][port]`. */
  slopes?: Float64Array;
  afterMoves?(period: number): void;
}

/** Names a move for people. */
export function describeMove(
  { codes, shipping }: Pick<LookAheadNetwork, 'codes' | 'shipping'>,
  timetable: Timetable,
  carriage: Carriage,
  { from, to, legs }: Passage,
): Omit<TracedMove, 'period' | 'quantity'> {
  const ends = { from: codes[from], to: codes[to] };
  if ('lane' in carriage) {
    const via = shipping.lanes.via.get(carriage.lane);
    return via ? { ...ends, via: via.map((port) => codes[port]) } : ends;
  }
  const { service, voyage = null } = timetable.voyages[timetable.voyage[carriage.loadCall]];
  const loadCall = timetable.position[carriage.loadCall];
  return { ...ends, service: shipping.services[service].code, voyage, loadCall, legs: legs.length };
}

function countMove(
  moves: Map<number, MoveTotal>,
  { timetable, stock }: ShipSimulation,
  carriage: Carriage,
  { from, to, unitCost, periods }: Passage,
  quantity: number,
): void {
  const [lane, service] =
    'lane' in carriage ? [carriage.lane, -1] : [-1, timetable.voyages[timetable.voyage[carriage.loadCall]].service];
  const key = ((service + 1) * stock.length + from) * stock.length + to;
  const total = moves.get(key) ?? { from, to, lane, service, quantity: 0, cost: 0, periods: 0 };
  total.quantity += quantity;
  total.cost += quantity * unitCost;
  total.periods += quantity * periods;
  moves.set(key, total);
}

/** Once this period's ships are loaded, nothing more can join the legs that leave its calls. */
function countLegs(legs: LegTotals, { timetable, room, period }: ShipSimulation): void {
  const { firstCall, pattern, slots } = timetable;
  for (let call = firstCall[period]; call < firstCall[period + 1]; call++) {
    if (pattern[call] < 0) continue;
    legs.sailings[pattern[call]]++;
    legs.slots[pattern[call]] += slots[call];
    legs.used[pattern[call]] += slots[call] - room[call];
    if (room[call] <= 1e-6 * slots[call]) legs.full[pattern[call]]++;
  }
}

export function runWithShips(
  replication: ShipReplication,
  { policy, reach, slopes, afterMoves, ...given }: ShipRun,
): ShipFindings {
  const { network, startStock, periods, warmup } = replication;
  const timetable = given.timetable ?? timetableOf(network, periods + reach);
  const simulation = new ShipSimulation(network, timetable, startStock, reach);
  const demand = new DemandStream(network.flows, network.portCount, sourceOf(replication), true);

  const moves = new Map<number, MoveTotal>();
  const byLeg = (): Float64Array => new Float64Array(network.shipping.patternCalls);
  const legs = { sailings: byLeg(), slots: byLeg(), used: byLeg(), full: byLeg() };
  const trace: TracedMove[] | undefined = replication.withTrace ? [] : undefined;
  simulation.onMove = (carriage, passage, quantity) => {
    if (quantity === 0) return;
    if (simulation.period >= warmup) countMove(moves, simulation, carriage, passage, quantity);
    trace?.push({ period: simulation.period + 1, ...describeMove(network, timetable, carriage, passage), quantity });
  };
  const revisions = new Map(replication.revisions?.map((forecasts) => [forecasts.firstPeriod, forecasts]));
  const reviseFor = (period: number): void => {
    const forecasts = revisions.get(period);
    if (forecasts) simulation.outlook.revise(forecasts);
  };

  reviseFor(0);
  const tally = runPeriods<ShipSimulation>(replication, {
    simulation,
    policy,
    demand,
    slopes,
    hasControlVariate: true,
    afterMoves(period, step): void {
      if (period >= warmup) countLegs(legs, simulation);
      afterMoves?.(period);
      simulation.outlook.advance(demand.quantities, BLOCK, step);
      reviseFor(period + 1);
    },
  });
  return { ...tally, moves, legs, trace };
}
