// Short texts that change whenever something that a plan rests on does.
import type { Plan, Revision, ScenarioPolicy, Transaction } from '../db/client.js';
import { bookedFingerprint } from '../inventory/booked-slots.js';
import { stockFingerprint } from '../inventory/count-store.js';
import type { Scope } from '../inventory/scope.js';
import { shipmentFingerprints } from '../inventory/shipment-store.js';
import { readDataRevision } from '../network/revisions.js';
import type { DataPicks } from '../scenarios/inputs/picks.js';
import { picksOf } from '../scenarios/resolve.js';

export type Fingerprints = Pick<Plan, 'inputsStamp' | 'stockStamp' | 'shipmentStamp'>;

export function inputsFingerprintOf(revision: Revision, dataFingerprintOf: (picks: DataPicks) => string): string {
  const picks = picksOf(revision);
  return picks ? `${revision.inputsHash} ${dataFingerprintOf(picks)}` : revision.inputsHash;
}

type Extension = (db: Transaction, scope: Scope, common: Fingerprints) => Promise<Fingerprints>;

/** What each kind of plan rests on beside the scenario, its stock and its shipments. */
export const EXTEND_FINGERPRINTS: Record<ScenarioPolicy, Extension> = {
  THRESHOLD: async (_, __, common) => common,
  LOOK_AHEAD: async (db, scope, { inputsStamp, stockStamp, shipmentStamp }) => ({
    inputsStamp: `${inputsStamp} ${(await readDataRevision(db, scope.workspaceId)).planRules}`,
    stockStamp,
    shipmentStamp: `${shipmentStamp} ${await bookedFingerprint(db, scope)}`,
  }),
};

export async function loadFingerprints(
  db: Transaction,
  { view: { scope }, inputsStamp }: { view: { scope: Scope }; inputsStamp: string },
  kind: ScenarioPolicy,
): Promise<Fingerprints> {
  const [shipmentStamp] = await shipmentFingerprints(db, [scope]);
  const stockStamp = await stockFingerprint(db, scope.workspaceId);
  return EXTEND_FINGERPRINTS[kind](db, scope, { inputsStamp, stockStamp, shipmentStamp });
}

export const isSame = (one: Fingerprints, other: Fingerprints): boolean =>
  one.inputsStamp === other.inputsStamp &&
  one.stockStamp === other.stockStamp &&
  one.shipmentStamp === other.shipmentStamp;
