// From what a scenario says to the scenario files that the engine takes, one for each pool.
import type { Day } from '../../engine/history/days.js';
import { parseScenario } from '../../engine/scenario/parse.js';
import { SCENARIO_FORMAT, type Scenario } from '../../engine/scenario/types.js';
import type { Revision, Transaction } from '../db/client.js';
import { today } from '../demand/calendar.js';
import { within } from '../errors.js';
import { readFile } from './files.js';
import { countFleet, type Fleet, type FleetCount, fleetFrom, fleetWarnings, setFleetsOf } from './fleets.js';
import type { CostedNetwork, Frame } from './inputs/costed-network.js';
import { type DataPicks, dataPicksSchema } from './inputs/picks.js';
import { resolvePicks, usualStartDay } from './inputs/resolve.js';
import { suggestFleetSize } from './outline.js';
import { identityOfFile, mapPools, mergeNotes, type PoolIdentity } from './pools.js';
import { applyWhatIfs, type WhatIf } from './what-ifs.js';

/** A scenario's data before its fleets and its what-ifs. */
export interface Base {
  pools: (PoolIdentity & { network: CostedNetwork & { fleetSize?: number }; count?: FleetCount | null })[];
  warnings: string[];
  /** Of the workspace's data. Null for a scenario that has its own file. */
  dataStamp: string | null;
  /** Whether some of its costs are starting values or estimates from distance. */
  restsOnGuesses: boolean;
}

export interface ResolvedPool extends PoolIdentity {
  /** With all the slots and lane capacities. The pools of a scenario have the same ports, lanes and services. */
  file: Scenario;
  fleet: Fleet;
}

export interface ResolvedScenario extends Omit<Base, 'pools'> {
  /** At least one. */
  pools: ResolvedPool[];
}

type Source = Pick<Revision, 'workspaceId' | 'picks' | 'fileId' | 'policy' | 'fleets'>;
/** With neither `fleetSize` nor `fleets`, the fleet suits the demand. */
type Changes = Pick<Revision, 'name' | 'whatIfs'> & Partial<Pick<Revision, 'fleetSize' | 'fleets' | 'picks'>>;

export const picksOf = ({ picks }: Partial<Pick<Revision, 'picks'>>): DataPicks | null =>
  picks ? dataPicksSchema.parse(picks) : null;

export const whatIfsOf = ({ whatIfs }: Pick<Revision, 'whatIfs'>): WhatIf[] => whatIfs as WhatIf[];

/** The threshold policy takes no heed of ships, so only the look-ahead policy is given them. */
export const frameOf = (
  { policy }: Pick<Revision, 'policy'>,
  picks: DataPicks,
  startDay = usualStartDay(picks),
): Frame => ({
  startDay,
  withShips: policy === 'LOOK_AHEAD',
});

async function loadBase(tx: Transaction, source: Source, startDay?: Day): Promise<Base> {
  const { workspaceId } = source;
  const picks = picksOf(source);
  if (!picks) {
    const network = await readFile(tx, source.fileId as string);
    return { pools: [{ ...identityOfFile(network), network }], warnings: [], dataStamp: null, restsOnGuesses: false };
  }
  const { fingerprint: dataStamp, ...data } = await within(['picks'], () =>
    resolvePicks(tx, workspaceId, picks, frameOf(source, picks, startDay)),
  );
  const pools: Base['pools'] = [];
  for (const pool of data.pools) {
    const count = source.fleets ? await countFleet(tx, workspaceId, pool, picks, startDay ?? today()) : null;
    pools.push({ ...pool, count });
  }
  return { ...data, pools, dataStamp };
}

const STOCK_LEFT_OUT = 'The file’s initial stock is left out, because it sums to another fleet size.';

/** Lays a revision's fleets and what-ifs over its data, and checks the outcome. Throws an InputError. */
export function resolveOn(base: Base, revision: Changes): ResolvedScenario {
  const setFleets = setFleetsOf(revision);
  const networks = applyWhatIfs(base.pools, whatIfsOf(revision), { costsByTeu: picksOf(revision)?.poolByType });
  const resolved = mapPools(base.pools, ({ network: before, count = null, ...pool }, index) => {
    const network = networks[index];
    const set = setFleets
      ? setFleets.find((fleet) => fleet.pool === pool.key)?.size
      : (revision.fleetSize ?? suggestFleetSize(network));
    // A what-if on demand asks how today's fleet would cope, so an estimate rests on the demand without it.
    const fleet = fleetFrom(set, count, () => suggestFleetSize(before));
    // A file's stock sums to the file's fleet, and fits no other.
    const losesStock = network.ports[0]?.initialStock !== undefined && network.fleetSize !== fleet.size;
    const ports = losesStock ? network.ports.map(({ initialStock: _, ...port }) => port) : network.ports;
    const file = parseScenario({
      format: SCENARIO_FORMAT,
      ...network,
      ports,
      name: revision.name,
      fleetSize: fleet.size,
    });
    return { pool: { ...pool, file, fleet }, warnings: losesStock ? [STOCK_LEFT_OUT] : fleetWarnings(fleet) };
  });
  const notes = resolved.map(({ warnings }) => warnings);
  return {
    ...base,
    pools: resolved.map(({ pool }) => pool),
    warnings: [...base.warnings, ...mergeNotes(base.pools, notes)],
  };
}

/** On the workspace's data as it is now. A forecast's first period begins on `startDay`, or else in this week. Throws an InputError. */
export async function resolveRevision(
  tx: Transaction,
  revision: Source & Changes,
  startDay?: Day,
): Promise<ResolvedScenario> {
  return resolveOn(await loadBase(tx, revision, startDay), revision);
}
