// Turns what a scenario picks from its workspace into the engine's ports, lanes and flows.
import { type Day, isoOfDay } from '../../../engine/history/days.js';
import type { PeriodHistory } from '../../../engine/history/periods.js';
import { SCENARIO_FORMAT_2 } from '../../../engine/scenario/types.js';
import { lruCache } from '../../concurrency/lru-cache.js';
import type { Transaction } from '../../db/client.js';
import { thisWeek, today } from '../../demand/calendar.js';
import { Refusal } from '../../errors.js';
import { type CostedNetwork, costedNetwork, type Frame } from './costed-network.js';
import { type DemandModel, loadLevelModel } from './demand-model.js';
import { loadDataFingerprints } from './fingerprint.js';
import { loadForecastModel } from './forecast-model.js';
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

/** Where period 1 starts unless a plan says otherwise. */
export const usualStartDay = ({ periodDays }: DataPicks): Day => (periodDays % 7 === 0 ? thisWeek() : today());

function demandModelAt(db: Transaction, picked: Picked, fingerprint: string, startDay: Day): Promise<DemandModel> {
  const key = JSON.stringify([picked.workspaceId, fingerprint, picked.picks]);
  return picked.picks.demandSource === 'FORECAST'
    ? rememberedModels(`${key} ${startDay} ${today()}`, () => loadForecastModel(db, picked, startDay))
    : rememberedModels(key, () => loadLevelModel(db, picked));
}

function withOutlook(network: CostedNetwork, { outlook }: DemandModel, startDay: Day): CostedNetwork {
  if (!outlook) return network;
  const errors = new Map(Object.entries(outlook.portErrors));
  const ports = network.ports.map((port) => ({ ...port, ...errors.get(port.code) }));
  return { ...network, format: SCENARIO_FORMAT_2, startsOn: isoOfDay(startDay), ports, seasons: outlook.seasons };
}

export type ResolvedDemand = DemandModel & { unit: string };

/** Only the demand, which needs no costs. */
export function resolveDemand(db: Transaction, workspaceId: string, picks: DataPicks): Promise<ResolvedDemand> {
  return readSteadily(db, workspaceId, picks, async (picked, fingerprint) => ({
    ...(await demandModelAt(db, picked, fingerprint, usualStartDay(picks))),
    unit: picked.pool.unit,
  }));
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
      const model = await demandModelAt(db, picked, fingerprint, startDay);
      const { network, warnings } = await costedNetwork(db, picked, model.flows, frame);
      return {
        network: withOutlook(network, model, startDay),
        warnings: [...model.warnings, ...warnings],
        history: model.history,
      };
    });
  });
}
