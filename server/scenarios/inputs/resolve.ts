// Turns what a scenario picks from its workspace into the engine's ports, lanes and flows.

import { sum } from '../../../engine/arrays.js';
import { type Day, isoOfDay } from '../../../engine/history/days.js';
import { SCENARIO_FORMAT_2 } from '../../../engine/scenario/types.js';
import { lruCache } from '../../concurrency/lru-cache.js';
import type { Transaction } from '../../db/client.js';
import { thisWeek, today } from '../../demand/calendar.js';
import { Refusal } from '../../errors.js';
import { identityOfPool, mergeNotes, type PoolIdentity } from '../pools.js';
import { type CostedNetwork, costedNetworks, type Frame } from './costed-network.js';
import { type DemandModel, loadLevelModel } from './demand-model.js';
import { loadDataFingerprints } from './fingerprint.js';
import { loadForecastModel } from './forecast-model.js';
import { loadPicked, type Picked } from './picked.js';
import type { DataPicks } from './picks.js';
import { loadPooled, type Pooled } from './pooling.js';

export interface ResolvedData {
  /** Shared between callers: copy them before changing them. */
  pools: (PoolIdentity & { network: CostedNetwork })[];
  warnings: string[];
  restsOnGuesses: boolean;
  fingerprint: string;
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

const rememberedModels = lruCache<Pooled<DemandModel>>(6);

/** Where period 1 starts unless a plan says otherwise. */
export const usualStartDay = ({ periodDays }: DataPicks): Day => (periodDays % 7 === 0 ? thisWeek() : today());

function demandModelsAt(
  db: Transaction,
  picked: Picked,
  fingerprint: string,
  startDay: Day,
): Promise<Pooled<DemandModel>> {
  const isForecast = picked.picks.demandSource === 'FORECAST';
  const load = (ofPool: Picked): Promise<DemandModel> =>
    isForecast ? loadForecastModel(db, ofPool, startDay) : loadLevelModel(db, ofPool);
  const key = JSON.stringify([picked.workspaceId, fingerprint, picked.picks, isForecast && [startDay, today()]]);
  return rememberedModels(key, () => loadPooled(db, picked, load, ({ flows }) => sum(flows.map(({ mean }) => mean))));
}

function withOutlook(network: CostedNetwork, { outlook }: DemandModel, startDay: Day): CostedNetwork {
  if (!outlook) return network;
  const errors = new Map(Object.entries(outlook.portErrors));
  const ports = network.ports.map((port) => ({ ...port, ...errors.get(port.code) }));
  return { ...network, format: SCENARIO_FORMAT_2, startsOn: isoOfDay(startDay), ports, seasons: outlook.seasons };
}

export type ResolvedDemand = DemandModel & { unit: string };

/** Only the demand, which needs no costs, with all the picked equipment as one pool. */
export function resolveDemand(db: Transaction, workspaceId: string, picks: DataPicks): Promise<ResolvedDemand> {
  return readSteadily(db, workspaceId, { ...picks, poolByType: undefined }, async (picked, fingerprint) => {
    const [{ demand }] = (await demandModelsAt(db, picked, fingerprint, usualStartDay(picks))).pools;
    return { ...demand, unit: picked.pool.unit };
  });
}

const remembered = lruCache<Omit<ResolvedData, 'fingerprint'>>(6);

/** Throws an InputError, with paths inside the picks, where they cannot make a scenario. */
export function resolvePicks(
  db: Transaction,
  workspaceId: string,
  picks: DataPicks,
  frame: Frame = { startDay: usualStartDay(picks), withShips: false },
): Promise<ResolvedData> {
  const { startDay } = frame;
  return readSteadily(db, workspaceId, picks, (picked, fingerprint) => {
    // Names are not part of the fingerprint, since they change no result, but they are part of the network.
    const names = [...picked.ports.values()].map(({ name }) => name);
    return remembered(JSON.stringify([workspaceId, fingerprint, picks, names, frame, today()]), async () => {
      const pooled = await demandModelsAt(db, picked, fingerprint, startDay);
      const demands = pooled.pools.map(({ pool, demand }) => ({ pool, flows: demand.flows }));
      const { networks, warnings, restsOnGuesses } = await costedNetworks(db, picked, demands, frame);
      const pools = pooled.pools.map(({ pool, demand }, index) => ({
        ...identityOfPool(pool),
        network: withOutlook(networks[index], demand, startDay),
      }));
      const ofDemand = mergeNotes(
        pools,
        pooled.pools.map(({ demand }) => demand.warnings),
      );
      return { pools, warnings: [...pooled.warnings, ...ofDemand, ...warnings], restsOnGuesses };
    });
  });
}
