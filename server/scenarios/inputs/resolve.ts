// Turns what a scenario picks from its workspace into the engine's ports, lanes and flows.
import type { PeriodHistory } from '../../../engine/history/periods.js';
import { recentValues } from '../../concurrency/lru-cache.js';
import type { Transaction } from '../../db/client.js';
import { Refusal } from '../../errors.js';
import { type CostedNetwork, costedNetwork } from './costed-network.js';
import { type DemandModel, loadDemandModel } from './demand-model.js';
import { loadDataStamps } from './fingerprint.js';
import { loadPicked, type Picked } from './picked.js';
import type { DataPicks } from './picks.js';

export interface ResolvedData {
  /** Shared between callers: copy it before changing it. */
  network: CostedNetwork;
  warnings: string[];
  stamp: string;
  /** Null where demand comes from weekly means. */
  history: PeriodHistory | null;
}

const ATTEMPTS = 5;

/** Reading takes several statements, so it starts again where an import landed in between. */
export async function readSteadily<Result>(
  db: Transaction,
  workspaceId: string,
  picks: DataPicks,
  read: (picked: Picked, stamp: string) => Promise<Result>,
): Promise<Result & { stamp: string }> {
  const currentStamp = async (): Promise<string> => (await loadDataStamps(db, workspaceId))(picks);
  for (let attempt = 0; attempt < ATTEMPTS; attempt++) {
    const stamp = await currentStamp();
    const result = await read(await loadPicked(db, workspaceId, picks), stamp);
    if (stamp === (await currentStamp())) return { ...result, stamp };
  }
  throw new Refusal('CONFLICT', [], 'The workspace’s data keeps changing. Try again in a moment.');
}

const rememberedModels = recentValues<DemandModel>(6);

const demandModelAt = (db: Transaction, picked: Picked, stamp: string): Promise<DemandModel> =>
  rememberedModels(JSON.stringify([picked.workspaceId, stamp, picked.picks]), () => loadDemandModel(db, picked));

export type ResolvedDemand = DemandModel & { unit: string };

/** Only the demand, which needs no costs. */
export function resolveDemand(db: Transaction, workspaceId: string, picks: DataPicks): Promise<ResolvedDemand> {
  return readSteadily(db, workspaceId, picks, async (picked, stamp) => ({
    ...(await demandModelAt(db, picked, stamp)),
    unit: picked.pool.unit,
  }));
}

const remembered = recentValues<Omit<ResolvedData, 'stamp'>>(6);

/** Throws an InputError, with paths inside the picks, where they cannot make a scenario. */
export function resolvePicks(db: Transaction, workspaceId: string, picks: DataPicks): Promise<ResolvedData> {
  return readSteadily(db, workspaceId, picks, (picked, stamp) => {
    // Names are not part of the stamp, since they change no result, but they are part of the network.
    const names = [...picked.ports.values()].map(({ name }) => name);
    return remembered(JSON.stringify([workspaceId, stamp, picks, names]), async () => {
      const model = await demandModelAt(db, picked, stamp);
      const { network, warnings } = await costedNetwork(db, picked, model.flows);
      return { network, warnings: [...model.warnings, ...warnings], history: model.history };
    });
  });
}
