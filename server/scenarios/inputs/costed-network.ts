// Puts ports, lanes and costs around a scenario's flows, in its periods and its unit.
import { type Day, isoOfDay } from '../../../engine/history/days.js';
import type { FittedFlow } from '../../../engine/history/fit.js';
import { byRoute } from '../../../engine/history/periods.js';
import { someOf } from '../../../engine/history/warnings.js';
import { SCENARIO_FORMAT_2, type Scenario, type Port as ScenarioPort } from '../../../engine/scenario/types.js';
import type { Port, PortCost, Transaction } from '../../db/client.js';
import { tidyQuantity } from '../../demand/bookings.js';
import { USUAL_KNOTS } from '../../network/distance.js';
import { loadTimetables } from '../../network/ships/load.js';
import { scenarioServices } from '../../network/ships/scenario-services.js';
import { lanesByOrigin, readLanes, transitFinder } from '../../network/transit-times.js';
import { countOf } from '../../tables/cells.js';
import { type Picked, refusePick } from './picked.js';
import { type Link, shipLinks } from './ships.js';

export type CostedNetwork = Omit<Scenario, 'format' | 'name' | 'fleetSize'> & Partial<Pick<Scenario, 'format'>>;

/** What a network depends on beside the picks. */
export interface Frame {
  /** The first day of period 1. */
  startDay: Day;
  withShips: boolean;
}

/** What one of the pool's units costs for each unit that the cost table prices. */
function costScale({ costTable, pool }: Picked): number {
  if (costTable.equipmentTypeId === null) return pool.teuPerUnit;
  if (pool.types.length === 1 && pool.types[0].id === costTable.equipmentTypeId) return 1;
  return refusePick(
    ['equipmentTypeIds'],
    `The cost table “${costTable.name}” prices one equipment type. Pick just that type.`,
  );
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

function costedPorts(picked: Picked, own: Map<string, PortCost>, ports: Port[]): ScenarioPort[] {
  const { costTable, picks } = picked;
  const scale = costScale(picked) * picks.periodDays;
  const costsOf = (kind: 'holding' | 'leasing', fallback: number | null): number[] => {
    const costs = ports.map(({ id }) => own.get(id)?.[`${kind}CostPerDay`] ?? fallback);
    const lacking = ports.filter((_, index) => costs[index] === null).map(({ code }) => code);
    if (lacking.length === 0) return costs.map((cost) => tidyQuantity((cost ?? 0) * scale));
    return refusePick(
      ['costTableId'],
      `The cost table “${costTable.name}” has no ${kind} cost for ${someOf(lacking)}. Add them, or give the table a default.`,
    );
  };
  const holding = costsOf('holding', costTable.defaultHoldingCostPerDay);
  const leasing = costsOf('leasing', costTable.defaultLeasingCostPerDay);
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

export async function costedNetwork(
  db: Transaction,
  picked: Picked,
  flows: FittedFlow[],
  { startDay, withShips }: Frame,
): Promise<{ network: CostedNetwork; warnings: string[] }> {
  const { picks, pool, costTable, allPorts } = picked;
  const scale = costScale(picked);
  const allLanes = await readLanes(db, picked.workspaceId, costTable.id);
  const byCode = new Map([...allPorts.values()].map((port) => [port.code, port]));
  const portOf = (code: string): Port => byCode.get(code) as Port;
  const costed = allLanes.filter(({ cost }) => cost !== null);
  const withDemand = new Set(flows.flatMap(({ from, to }) => [portOf(from).id, portOf(to).id]));
  const portCosts = new Map(
    (await db.portCost.findMany({ where: { costTableId: costTable.id } })).map((row) => [row.portId, row]),
  );
  const isPriced = (id: string): boolean =>
    (portCosts.get(id)?.holdingCostPerDay ?? costTable.defaultHoldingCostPerDay) !== null &&
    (portCosts.get(id)?.leasingCostPerDay ?? costTable.defaultLeasingCostPerDay) !== null;
  // Ships take time, so the paper's world with no transit has none.
  const timetables = withShips && !picks.ignoreTransit ? await loadTimetables(db, picked.workspaceId, startDay) : [];
  const { hubs, links } = shipLinks(timetables, startDay, withDemand, isPriced);
  const portIds = picks.portIds
    ? new Set(picks.portIds)
    : neededPorts(new Set([...withDemand, ...hubs]), [...costed, ...links]);
  const portCodes = new Map([...portIds].map((id) => [id, allPorts.get(id)?.code ?? '']));
  const ships = scenarioServices(timetables, {
    startDay,
    portCodes,
    teuPerUnit: pool.teuPerUnit,
    currency: costTable.currency,
  });
  const used = costed.filter(({ fromPortId, toPortId }) => portIds.has(fromPortId) && portIds.has(toPortId));
  if (used.length === 0 && ships.services.length === 0) {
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
  const lanes = used.map(({ fromPortId, toPortId, cost, capacity }) => {
    const [from, to] = [fromPortId, toPortId].map((id) => allPorts.get(id)?.code ?? '');
    const transitDays = picks.ignoreTransit ? 0 : tidyQuantity(transitOf(portOf(from), portOf(to)).days);
    return {
      from,
      to,
      cost: tidyQuantity((cost ?? 0) * scale),
      transitPeriods: lagOf(from, to, 0),
      transitDays,
      ...(withShips && capacity !== null && { capacity: tidyQuantity((capacity * picks.periodDays) / 7) }),
    };
  });
  const hasLimits = ships.services.length > 0 || lanes.some(({ capacity }) => capacity !== undefined);
  const network: CostedNetwork = {
    ...(hasLimits && {
      format: SCENARIO_FORMAT_2,
      startsOn: isoOfDay(startDay),
      equipment: { code: pool.unit, teu: pool.teuPerUnit },
      services: ships.services,
    }),
    currency: costTable.currency,
    unit: pool.unit,
    periodDays: picks.periodDays,
    ports: costedPorts(picked, portCosts, ports),
    lanes: lanes.sort(byRoute),
    demand: flows.map((flow) => ({ ...flow, returnPeriods: lagOf(flow.from, flow.to, picks.customerDays) })),
    ...(picks.demandModel === 'RESAMPLE' && { historyBlockPeriods: picks.blockPeriods }),
  };
  const estimates = used.filter(({ costEstimated }) => costEstimated).length;
  const estimated =
    estimates > 0
      ? [
          `Costs are estimates from distance on ${countOf(estimates, 'lane')} of ${used.length.toLocaleString('en-US')}.`,
        ]
      : [];
  return { network, warnings: [...estimated, ...ships.warnings, ...lagWarnings(doubtful)] };
}
