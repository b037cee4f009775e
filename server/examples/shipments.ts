// Synthetic empties under way for the example trade, without which its first plan would start from an empty sea.
import { dayOfDate, isoOfDay } from '../../engine/history/days.js';
import { laneLinks, routesOver } from '../../engine/network/routes.js';
import { dayOfPeriod } from '../../engine/plan/calendar.js';
import { toGains } from '../../engine/transport/gains.js';
import { TransportSolver } from '../../engine/transport/solver.js';
import type { Scenario, Transaction } from '../db/client.js';
import { ShipmentEntry } from '../inventory/shipment-store.js';
import { View } from '../inventory/view.js';
import { scopeOf } from '../plans/scopes.js';
import { resolveRevision } from '../scenarios/resolve.js';
import { latestRevision } from '../scenarios/revisions.js';

/** As if every past period had evened out the mean imbalances. */
export async function addExampleShipments(tx: Transaction, scenario: Scenario): Promise<void> {
  const revision = await latestRevision(tx, scenario);
  const { ports, lanes, demand, periodDays } = (await resolveRevision(tx, revision)).file;
  const portIndex = new Map(ports.map(({ code }, port) => [code, port]));
  const imbalance = new Float64Array(ports.length);
  for (const { from, to, mean } of demand) {
    imbalance[portIndex.get(from) as number] -= mean;
    imbalance[portIndex.get(to) as number] += mean;
  }
  const routes = routesOver(laneLinks(lanes, portIndex), ports.length);
  const solver = new TransportSolver(toGains(routes.cost, ports.length));
  solver.solve(imbalance);

  const calendar = { start: dayOfDate(new Date()), periodDays };
  const shipments = solver.moves().flatMap(({ from, to, quantity }) => {
    const transit = routes.transit[from * ports.length + to];
    return Array.from({ length: quantity < 1 ? 0 : transit }, (_, period) => ({
      from: ports[from].code,
      to: ports[to].code,
      ordered: Math.round(quantity),
      departsOn: isoOfDay(dayOfPeriod(calendar, period - transit)),
      arrivesOn: isoOfDay(dayOfPeriod(calendar, period)),
    }));
  });
  const view = await View.open(tx, await scopeOf(tx, revision));
  const entry = new ShipmentEntry(view.scope);
  shipments.sort((one, other) => one.arrivesOn.localeCompare(other.arrivesOn));
  for (const [index, { to, ...figures }] of shipments.entries()) {
    const { fromPortId, toPortId } = view.routeOf(figures.from, to);
    entry.add({ reference: `Synthetic ${index + 1}`, to, toPortId, equipmentTypeId: null }, { ...figures, fromPortId });
  }
  await entry.store(tx, { source: 'EDIT', userId: null });
}
