// Short texts that change whenever something that a plan rests on does.
import type { Plan, Revision, Transaction } from '../db/client.js';
import { stockFingerprint } from '../inventory/count-store.js';
import type { Scope } from '../inventory/scope.js';
import { shipmentFingerprints } from '../inventory/shipment-store.js';
import type { DataPicks } from '../scenarios/inputs/picks.js';
import { picksOf } from '../scenarios/resolve.js';

export function inputsFingerprintOf(revision: Revision, dataFingerprintOf: (picks: DataPicks) => string): string {
  const picks = picksOf(revision);
  return picks ? `${revision.inputsHash} ${dataFingerprintOf(picks)}` : revision.inputsHash;
}

export async function loadBoxFingerprints(
  db: Transaction,
  scope: Scope,
): Promise<Pick<Plan, 'stockStamp' | 'shipmentStamp'>> {
  const [shipmentStamp] = await shipmentFingerprints(db, [scope]);
  return { stockStamp: await stockFingerprint(db, scope.workspaceId), shipmentStamp };
}
