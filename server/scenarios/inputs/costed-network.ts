// Puts ports, lanes and costs around a scenario's flows, in its periods and its unit.
import { type Day, isoOfDay } from '../../../engine/history/days.js';
import type { FittedFlow } from '../../../engine/history/fit.js';
import { byRoute } from '../../../engine/history/periods.js';
import { someOf } from '../../../engine/history/warnings.js';
import { SCENARIO_FORMAT_2, type Scenario, type Port as ScenarioPort } from '../../../engine/scenario/types.js';
import type { Port, Transaction } from '../../db/client.js';
import { tidyQuantity } from '../../demand/bookings.js';
import { USUAL_KNOTS } from '../../network/distance.js';
import type { Pool } from '../../network/pool.js';
import { loadTimetables } from '../../network/ships/load.js';
import { scenarioServices } from '../../network/ships/scenario-services.js';
import { type CostedLane, lanesByOrigin, transitFinder } from '../../network/transit-times.js';
import { countOf } from '../../tables/cells.js';
import { type Picked, refusePick } from './picked.js';
import { loadPrices, PORT_COSTS, type PoolPrices } from './prices.js';
import { type Link, shipLinks } from './ships.js';

export type CostedNetwork = Omit<Scenario, 'format' | 'name' | 'fleetSize'> & Partial<Pick<Scenario, 'format'>>;

/** What a network depends on beside the picks. */
export interface Frame {
  /** The first day of period 1. */
  startDay: Day;
  withShips: boolean;
}

function reachable(start: Iterable<string>, lanes: Link[]): Set<string> {
  const lanesFrom = lanesByOrigin(lanes);
  const reached = new Set(start);
  for (const port of reached) for (const { toPortId } of lanesFrom.get(port) ?? []) reached.add(toPortId);
  return reached;
}

const reversed = (lanes: Link[]): Link[] =>
  lanes.map((lane) => ({ fromPortId: lane.toPortId, toPortId: lane.fromPortId }));

/** The ports with demand, and hubs with none only where the others cannot reach each other without them. */
function neededPorts(withDemand: Set<string>, costed: Link[]): Set<string> {
  const own = costed.filter(({ fromPortId, toPortId }) => withDemand.has(fromPortId) && withDemand.has(toPortId));
  const [first] = withDemand;
  if ([own, reversed(own)].every((lanes) => reachable([first], lanes).size === withDemand.size)) return withDemand;
  const leadingBack = reachable(withDemand, reversed(costed));
  return new Set([...reachable(withDemand, costed)].filter((port) => leadingBack.has(port)));
}

function costedPorts({ costTable, picks }: Picked, prices: PoolPrices, ports: Port[]): ScenarioPort[] {
  const [holding, leasing] = PORT_COSTS.map((kind) => {
    const lacking = ports.filter(({ id }) => !prices.ofPort(id, kind)).map(({ code }) => code);
    if (lacking.length === 0)
      return ports.map(({ id }) => tidyQuantity((prices.ofPort(id, kind)?.cost ?? 0) * picks.periodDays));
    return refusePick(
      ['costTableId'],
      `The cost table “${costTable.name}” has no ${kind} cost for ${someOf(lacking)}. Add them, or give the table a default.`,
    );
  });
  return ports.map(({ code, name, latitude, longitude }, index) => ({
    code,
    ...(name !== null && { name }),
    ...(latitude !== null && longitude !== null && { latitude, longitude }),
    holdingCost: holding[index],
    leasingCost: leasing[index],
  }));
}

function lagWarnings({ estimated, unknown }: Record<'estimated' | 'unknown', Set<string>>): string[] {
  const pairs = (names: Set<string>): string =>
    `${countOf(names.size, 'pair')} of ports (${someOf([...names].sort())})`;
  return [
    estimated.size > 0 &&
      `Transit is an estimate from distance, at ${USUAL_KNOTS} knots unless estimated otherwise, for ${pairs(estimated)}.`,
    unknown.size > 0 &&
      `Transit counts as zero for ${pairs(unknown)}, which have no transit days, distance or position.`,
  ].filter((warning) => warning !== false);
}

export interface PoolFlows {
  pool: Pool;
  flows: FittedFlow[];
}

function guessWarnings(prices: PoolPrices[], ports: Port[], lanes: CostedLane[]): string[] {
  const estimates = lanes.filter((lane) => prices.some((each) => each.ofLane(lane).isGuess)).length;
  const guessed = PORT_COSTS.filter((kind) =>
    prices.some((each) => ports.some(({ id }) => each.ofPort(id, kind)?.isGuess)),
  );
  return [
    estimates > 0 &&
      `Costs are estimates from distance on ${countOf(estimates, 'lane')} of ${lanes.length.toLocaleString('en-US')}.`,
    guessed.length > 0 &&
      `The cost of ${guessed.join(' and of ')} is a guess of Tare’s. Enter your own in the cost table.`,
  ].filter((warning) => warning !== false);
}

/** One network for each pool. They differ only in their demand and their prices. */
export async function costedNetworks(
  db: Transaction,
  picked: Picked,
  pools: PoolFlows[],
  { startDay, withShips }: Frame,
): Promise<{ networks: CostedNetwork[]; warnings: string[]; restsOnGuesses: boolean }> {
  const { picks, costTable, allPorts } = picked;
  const { allLanes, prices } = await loadPrices(
    db,
    picked,
    pools.map(({ pool }) => pool),
  );
  const byCode = new Map([...allPorts.values()].map((port) => [port.code, port]));
  const portOf = (code: string): Port => byCode.get(code) as Port;
  const costed = allLanes.filter(({ cost }) => cost !== null);
  const withDemand = new Set(
    pools.flatMap(({ flows }) => flows).flatMap(({ from, to }) => [portOf(from).id, portOf(to).id]),
  );
  const isPriced = (id: string): boolean => prices.every((each) => PORT_COSTS.every((kind) => each.ofPort(id, kind)));
  // Ships take time, so the paper's world with no transit has none.
  const timetables = withShips && !picks.ignoreTransit ? await loadTimetables(db, picked.workspaceId, startDay) : [];
  const { hubs, links } = shipLinks(timetables, startDay, withDemand, isPriced);
  const portIds = picks.portIds
    ? new Set(picks.portIds)
    : neededPorts(new Set([...withDemand, ...hubs]), [...costed, ...links]);
  const portCodes = new Map([...portIds].map((id) => [id, allPorts.get(id)?.code ?? '']));
  const ships = pools.map(({ pool: { teuPerUnit } }) =>
    scenarioServices(timetables, { startDay, portCodes, teuPerUnit, currency: costTable.currency }),
  );
  const used = costed.filter(({ fromPortId, toPortId }) => portIds.has(fromPortId) && portIds.has(toPortId));
  if (used.length === 0 && ships[0].services.length === 0) {
    refusePick(
      ['costTableId'],
      `The cost table “${costTable.name}” has no lane costs between these ports. Import or estimate some.`,
    );
  }

  const transitOf = transitFinder(allLanes);
  const doubtful = { estimated: new Set<string>(), unknown: new Set<string>() };
  const lagOf = (from: string, to: string, extraDays: number): number => {
    if (picks.ignoreTransit) return 0;
    const { days, basis } = transitOf(portOf(from), portOf(to));
    if (basis !== 'stated') doubtful[basis].add(`${from} → ${to}`);
    return Math.round((days + extraDays) / picks.periodDays);
  };
  const ports = [...allPorts.values()].filter(({ id }) => portIds.has(id)).sort((a, b) => (a.code < b.code ? -1 : 1));
  const ways = used.map(({ fromPortId, toPortId, capacity }) => {
    const [from, to] = [fromPortId, toPortId].map((id) => allPorts.get(id)?.code ?? '');
    const transitDays = picks.ignoreTransit ? 0 : tidyQuantity(transitOf(portOf(from), portOf(to)).days);
    return {
      from,
      to,
      transitPeriods: lagOf(from, to, 0),
      transitDays,
      ...(withShips && capacity !== null && { capacity: tidyQuantity((capacity * picks.periodDays) / 7) }),
    };
  });
  const hasLimits = ships[0].services.length > 0 || ways.some(({ capacity }) => capacity !== undefined);
  const networks = pools.map(({ pool, flows }, index): CostedNetwork => {
    return {
      ...((hasLimits || picks.poolByType) && {
        format: SCENARIO_FORMAT_2,
        startsOn: isoOfDay(startDay),
        equipment: { code: pool.unit, teu: pool.teuPerUnit },
        services: ships[index].services,
      }),
      currency: costTable.currency,
      unit: pool.unit,
      periodDays: picks.periodDays,
      ports: costedPorts(picked, prices[index], ports),
      lanes: ways
        .map((way, lane) => ({ ...way, cost: tidyQuantity(prices[index].ofLane(used[lane]).cost) }))
        .sort(byRoute),
      demand: flows.map((flow) => ({ ...flow, returnPeriods: lagOf(flow.from, flow.to, picks.customerDays) })),
      ...(picks.demandModel === 'RESAMPLE' && { historyBlockPeriods: picks.blockPeriods }),
    };
  });
  const guesses = guessWarnings(prices, ports, used);
  return {
    networks,
    warnings: [...guesses, ...ships[0].warnings, ...lagWarnings(doubtful)],
    restsOnGuesses: guesses.length > 0,
  };
}
