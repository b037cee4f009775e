// An approved policy, held against the scenario as it stands now.
import type { ByPort, Scenario } from '../../engine/scenario/types.js';
import { unitOf } from '../../engine/scenario/unit.js';
import type { Approval, Transaction } from '../db/client.js';
import type { Outline } from '../scenarios/outline.js';
import { picksOf } from '../scenarios/resolve.js';

/** Thresholds mean nothing in another unit, or for another length of period. A type's code may change. */
export async function policyFits(db: Transaction, approval: Approval, now: Scenario): Promise<boolean> {
  if (approval.pools) return false;
  const select = { file: { select: { outline: true } }, revision: { select: { picks: true } } };
  const { file, revision } = await db.run.findUniqueOrThrow({ where: { id: approval.runId }, select });
  const { unit, periodDays } = file.outline as unknown as Outline;
  const typeIds = [...new Set(picksOf(revision)?.equipmentTypeIds)];
  const onlyType = typeIds.length === 1 ? await db.equipmentType.findUnique({ where: { id: typeIds[0] } }) : null;
  return (onlyType?.code ?? unit) === (unitOf(now) ?? null) && periodDays === now.periodDays;
}

/** A port that has joined since the approval gets one period's mean exports. */
export function thresholdsFor(
  approval: { thresholds: unknown },
  meanExports: Map<string, number>,
): { thresholds: ByPort; newPorts: string[] } {
  const approved = new Map(Object.entries(approval.thresholds as ByPort));
  return {
    thresholds: Object.fromEntries([...meanExports].map(([code, mean]) => [code, approved.get(code) ?? mean])),
    newPorts: [...meanExports.keys()].filter((code) => !approved.has(code)),
  };
}
