// An approved policy, pool by pool, held against the scenario as it stands now.
import type { ByPort, Scenario } from '../../engine/scenario/types.js';
import { unitOf } from '../../engine/scenario/unit.js';
import type { Approval, Transaction } from '../db/client.js';
import { recode } from '../network/recode.js';
import { type FrozenPool, frozenPoolsOf } from '../scenarios/frozen-pools.js';
import type { Outline } from '../scenarios/outline.js';
import type { PoolIdentity } from '../scenarios/pools.js';

/** Stored with approvals, so keys are for keeps. */
export interface PoolPolicy {
  /** Null for the threshold policy. */
  safetyStock: ByPort | null;
  thresholds: ByPort;
  fleetSize: number;
}

type PoolNow = Pick<PoolIdentity, 'key'> & { file: Pick<Scenario, 'ports' | 'periodDays' | 'unit' | 'equipment'> };

/** In the order of its run's pools. */
export const poolPoliciesOf = ({ pools, safetyStock, thresholds, fleetSize }: Approval): PoolPolicy[] =>
  (pools ?? [{ safetyStock, thresholds, fleetSize }]) as unknown as PoolPolicy[];

/** Between two lone pools only the unit counts. A type's code may have changed. */
async function isInUnitOf(
  tx: Transaction,
  { equipmentTypeIds: ids, unit }: FrozenPool,
  { file }: PoolNow,
): Promise<boolean> {
  const onlyType = ids.length === 1 ? await tx.equipmentType.findUnique({ where: { id: ids[0] } }) : null;
  return (onlyType?.code ?? unit) === (unitOf(file) ?? null);
}

/** For each port that the approval knows, its code among these. Those of a scenario's own file never change. */
export async function portCodesOf(
  tx: Transaction,
  approval: Approval,
  codesNow: string[],
): Promise<Map<string, string>> {
  const select = { createdAt: true, revision: { select: { fileId: true } } };
  const { createdAt: writtenAt, revision } = await tx.run.findUniqueOrThrow({ where: { id: approval.runId }, select });
  const codes = Object.keys(approval.thresholds as ByPort);
  if (revision.fileId) return new Map(codes.map((code) => [code, code]));
  return recode(tx, approval.workspaceId, { codes, writtenAt }, codesNow);
}

/**
 * The numbers under today's port codes, with no safety stock at a port that has joined since. Null for a pool of
 * which the approval knows nothing, and for all where the periods are of another length.
 */
export async function approvedPools(
  tx: Transaction,
  approval: Approval,
  pools: PoolNow[],
): Promise<(PoolPolicy | null)[]> {
  const run = await tx.run.findUniqueOrThrow({
    where: { id: approval.runId },
    select: {
      id: true,
      pools: true,
      fileId: true,
      file: { select: { outline: true } },
    },
  });
  const [frozen, policies] = [await frozenPoolsOf(tx, run), poolPoliciesOf(approval)];
  const [{ file }] = pools;
  if ((run.file.outline as unknown as Outline).periodDays !== file.periodDays) return pools.map(() => null);
  const places =
    frozen.length === 1 && pools.length === 1
      ? [(await isInUnitOf(tx, frozen[0], pools[0])) ? 0 : -1]
      : pools.map(({ key }) => frozen.findIndex((pool) => pool.key === key));

  const codesNow = file.ports.map(({ code }) => code);
  const codes = [...(await portCodesOf(tx, approval, codesNow))];
  const recoded = (numbers: ByPort): Map<string, number> => new Map(codes.map(([then, now]) => [now, numbers[then]]));
  return places.map((place) => {
    if (place < 0) return null;
    const { safetyStock, thresholds, fleetSize } = policies[place];
    const kept = safetyStock && recoded(safetyStock);
    return {
      safetyStock: kept && Object.fromEntries(codesNow.map((code) => [code, kept.get(code) ?? 0])),
      thresholds: Object.fromEntries(recoded(thresholds)),
      fleetSize,
    };
  });
}

/** The look-ahead policy as it is by itself. */
export const untuned = ({ ports }: Pick<Scenario, 'ports'>): ByPort =>
  Object.fromEntries(ports.map(({ code }) => [code, 0]));
