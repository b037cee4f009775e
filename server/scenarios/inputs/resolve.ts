// Turns what a scenario picks from its workspace into the engine's ports, lanes and flows.
import type { PeriodHistory } from '../../../engine/history/periods.js';
import { lruCache } from '../../concurrency/lru-cache.js';
import type { Transaction } from '../../db/client.js';
import { Refusal } from '../../errors.js';
import { type CostedNetwork, costedNetwork } from './costed-network.js';
import { type DemandModel, loadDemandModel } from './demand-model.js';
import { loadDataFingerprints } from './fingerprint.js';
import { loadPicked, type Picked } from './picked.js';
import type { DataPicks } from './picks.js';

export interface ResolvedData {
  /** Shared between callers: copy it before changing it. */
  network: CostedNetwork;
  warnings: string[];
  fingerprint: string;
  /** Null where demand comes from weekly means. */
  history: PeriodHistory | null;
}

const ATTEMPTS = 5;

/** Reading takes several statements, so it starts again where an import landed in between. */
export async function readSteadily<Result>(
  db: Transaction,
  workspaceId: string,
  picks: DataPicks,
  read: (picked: Picked, fingerprint: string) => Promise<Result>,
): Promise<Result & { fingerprint: string }> {
  const currentFingerprint = async (): Promise<string> => (await loadDataFingerprints(db, workspaceId))(picks);
  for (let attempt = 0; attempt < ATTEMPTS; attempt++) {
    const fingerprint = await currentFingerprint();
    const result = await read(await loadPicked(db, workspaceId, picks), fingerprint);
    if (fingerprint === (await currentFingerprint())) return { ...result, fingerprint };
  }
  throw new Refusal('CONFLICT', [], 'The workspace’s data keeps changing. Try again in a moment.');
}

const rememberedModels = lruCache<DemandModel>(6);

const demandModelAt = (db: Transaction, picked: Picked, fingerprint: string): Promise<DemandModel> =>
  rememberedModels(JSON.stringify([picked.workspaceId, fingerprint, picked.picks]), () => loadDemandModel(db, picked));

export type ResolvedDemand = DemandModel & { unit: string };

/** Only the demand, which needs no costs. */
export function resolveDemand(db: Transaction, workspaceId: string, picks: DataPicks): Promise<ResolvedDemand> {
  return readSteadily(db, workspaceId, picks, async (picked, fingerprint) => ({
    ...(await demandModelAt(db, picked, fingerprint)),
    unit: picked.pool.unit,
  }));
}

const remembered = lruCache<Omit<ResolvedData, 'fingerprint'>>(6);

/** Throws an InputError, with paths inside the picks, where they cannot make a scenario. */
export function resolvePicks(db: Transaction, workspaceId: string, picks: DataPicks): Promise<ResolvedData> {
  return readSteadily(db, workspaceId, picks, (picked, fingerprint) => {
    // Names are not part of the fingerprint, since they change no result, but they are part of the network.
    const names = [...picked.ports.values()].map(({ name }) => name);
    return remembered(JSON.stringify([workspaceId, fingerprint, picks, names]), async () => {
      const model = await demandModelAt(db, picked, fingerprint);
      const { network, warnings } = await costedNetwork(db, picked, model.flows);
      return { network, warnings: [...model.warnings, ...warnings], history: model.history };
    });
  });
}
