// Short texts that change whenever something that a plan rests on does.
import type { Revision, Shipment, Transaction } from '../db/client.js';
import type { DataPicks } from '../scenarios/inputs/picks.js';
import { picksOf } from '../scenarios/resolve.js';

/** Whose shipments a plan counts. */
export type ShipmentScope = Pick<Shipment, 'workspaceId' | 'scenarioId' | 'pool'>;

/** Scenarios on the workspace's data share the boxes of their equipment. One with a file of its own stands alone. */
export function scopeOf(revision: Revision): ShipmentScope {
  const { workspaceId, scenarioId } = revision;
  const picks = picksOf(revision);
  const pool = picks ? ['equipment', ...new Set(picks.equipmentTypeIds.toSorted())].join(' ') : scenarioId;
  return { workspaceId, scenarioId, pool };
}

export function inputsFingerprintOf(revision: Revision, dataFingerprintOf: (picks: DataPicks) => string): string {
  const picks = picksOf(revision);
  return picks ? `${revision.inputsHash} ${dataFingerprintOf(picks)}` : revision.inputsHash;
}

export interface BoxFingerprints {
  stock: string;
  shipments(scope: ShipmentScope): string;
}

/** Two statements, for any number of plans. */
export async function loadBoxFingerprints(db: Transaction, workspaceId: string): Promise<BoxFingerprints> {
  const [{ stock }] = await db.$queryRaw<{ stock: string }[]>`
    SELECT coalesce(sum(hashtextextended(concat_ws(' ', id, quantity, "asOf"), 0)), 0)::text AS stock
    FROM "StockLevel" WHERE "workspaceId" = ${workspaceId}`;
  const groups = await db.$queryRaw<{ scenarioId: string; pool: string; isShared: boolean; versions: number }[]>`
    SELECT "scenarioId", pool, visibility = 'WORKSPACE' AS "isShared", sum(version)::float8 AS versions
    FROM "Shipment" shipment JOIN "Scenario" scenario ON scenario.id = "scenarioId"
    WHERE shipment."workspaceId" = ${workspaceId} GROUP BY 1, 2, 3 ORDER BY 1`;
  return {
    stock,
    shipments: (scope) =>
      groups
        .filter(
          ({ scenarioId, pool, isShared }) => pool === scope.pool && (isShared || scenarioId === scope.scenarioId),
        )
        .map(({ scenarioId, versions }) => `${scenarioId}:${versions}`)
        .join(' '),
  };
}
