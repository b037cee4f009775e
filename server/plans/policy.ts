// Approved thresholds, held against the scenario as it stands now.
import type { ByPort } from '../../engine/scenario/types.js';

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
