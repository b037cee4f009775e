// Lane costs from distance and a rate, for those who have no costs of their own.
import { setImmediate as letOthersRun } from 'node:timers/promises';
import { z } from 'zod';
import { someOf } from '../../engine/history/warnings.js';
import { inFigures, numberFrom } from '../../engine/scenario/fields.js';
import type { Port } from '../db/client.js';
import { Refusal } from '../errors.js';
import { countOf } from '../tables/cells.js';
import type { ChangeSet } from './change-set.js';
import { inCostTable, putLaneCosts } from './costs.js';
import { hasPosition, sailingDays, USUAL_KNOTS } from './distance.js';
import { type LaneCostEntry, parseFields } from './entries.js';
import { DATA_LIMITS } from './limits.js';
import { rowId } from './master-tables.js';
import { seaDistanceFinder } from './sea-routes.js';

const MOST_PORTS = 500;

const requestSchema = z.object({
  costPerMile: numberFrom(0, 1e6),
  costPerMove: numberFrom(0, 1e9).nullish(),
  knots: numberFrom(1, 50).nullish(),
  portIds: z.array(z.string()).nullish(),
  existingLanesOnly: z.boolean().nullish(),
});

export type EstimateRequest = z.input<typeof requestSchema>;

async function portsToJoin({ db, workspaceId, tables }: ChangeSet, portIds?: string[] | null): Promise<Port[]> {
  const unknown = portIds?.findIndex((id) => !tables.ports.get(id)) ?? -1;
  if (unknown >= 0) throw new Refusal('INVALID', ['portIds', unknown], 'There is no such port.');
  const withDemand = await db.$queryRaw<{ id: string }[]>`
    SELECT unnest(ARRAY["fromPortId", "toPortId"]) AS id FROM "DemandFlow" WHERE "workspaceId" = ${workspaceId}
    UNION SELECT unnest(ARRAY["fromPortId", "toPortId"]) FROM "WeeklyDemand" WHERE "workspaceId" = ${workspaceId}`;
  const ids = new Set(portIds ?? withDemand.map(({ id }) => id));
  const ports = tables.ports.rows.filter(({ id }) => ids.has(id) || (!portIds && ids.size === 0));
  if (ports.length <= MOST_PORTS) return ports;
  throw new Refusal(
    'LIMIT_EXCEEDED',
    ['portIds'],
    `An estimate joins at most ${inFigures(MOST_PORTS)} ports. Choose some.`,
  );
}

/** Fills the gaps of a cost table, and renews its earlier estimates. Costs and transit times that a user gave stay. */
export async function estimateLaneCosts(
  changeSet: ChangeSet,
  costTableId: string,
  request: EstimateRequest,
): Promise<number> {
  const { costPerMile, costPerMove, knots, portIds, existingLanesOnly } = parseFields(requestSchema, request);
  const { lanes, laneCosts } = changeSet.tables;
  const ports = await portsToJoin(changeSet, portIds);
  await lanes.load(changeSet.db);
  await laneCosts.load(changeSet.db, undefined, inCostTable(costTableId));
  const seaDistance = seaDistanceFinder();
  const entries: LaneCostEntry[] = [];
  const unplaced = new Set<string>();
  let unknown = 0;
  for (const from of ports) {
    for (const to of ports) {
      const lane = lanes.get(rowId(from.id, to.id));
      if (
        from === to ||
        (existingLanesOnly && !lane) ||
        laneCosts.get(rowId(from.id, to.id, costTableId))?.estimated === false
      )
        continue;
      const stated = lane?.distance ?? lanes.get(rowId(to.id, from.id))?.distance;
      const miles = stated ?? (hasPosition(from) && hasPosition(to) ? seaDistance(from, to) : null);
      if (miles === null) {
        unknown++;
        for (const port of [from, to]) if (!hasPosition(port)) unplaced.add(port.code);
        continue;
      }
      const days = Math.min(DATA_LIMITS.transitDays, Number(sailingDays(miles, knots ?? USUAL_KNOTS).toFixed(1)));
      const needsTransit = !lane || lane.transitDays === null || lane.transitEstimated;
      const cost = Number(((costPerMove ?? 0) + costPerMile * miles).toFixed(2));
      entries.push({
        from: from.code,
        to: to.code,
        cost,
        estimated: true,
        ...(needsTransit && { transitDays: days, transitEstimated: true }),
      });
    }
    await letOthersRun();
  }
  await putLaneCosts(changeSet, costTableId, entries);
  if (unknown > 0) {
    changeSet.warnings.push(
      `${countOf(unknown, 'lane')} could not be estimated, for want of a position at ${someOf([...unplaced].sort())}.`,
    );
  }
  return entries.length;
}
