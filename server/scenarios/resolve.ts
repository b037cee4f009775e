// From what a scenario says to the scenario file that the engine takes.
import type { Day } from '../../engine/history/days.js';
import { parseScenario } from '../../engine/scenario/parse.js';
import { SCENARIO_FORMAT, type Scenario } from '../../engine/scenario/types.js';
import type { Revision, Transaction } from '../db/client.js';
import { within } from '../errors.js';
import { readFile } from './files.js';
import type { CostedNetwork, Frame } from './inputs/costed-network.js';
import { type DataPicks, dataPicksSchema } from './inputs/picks.js';
import { resolvePicks, usualStartDay } from './inputs/resolve.js';
import { applyWhatIfs, type WhatIf } from './what-ifs.js';

type BaseNetwork = CostedNetwork & { fleetSize?: number };

/** A scenario's data before its fleet and its what-ifs. */
export interface Base {
  network: BaseNetwork;
  warnings: string[];
  /** Of the workspace's data. Null for a scenario that has its own file. */
  dataStamp: string | null;
}

export interface ResolvedScenario extends Omit<Base, 'network'> {
  file: Scenario;
}

type Source = Pick<Revision, 'workspaceId' | 'picks' | 'fileId' | 'policy'>;
type Changes = Pick<Revision, 'name' | 'fleetSize' | 'whatIfs'>;

export const picksOf = ({ picks }: Pick<Revision, 'picks'>): DataPicks | null =>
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

export async function loadBase(tx: Transaction, source: Source, startDay?: Day): Promise<Base> {
  const picks = picksOf(source);
  if (!picks) return { network: await readFile(tx, source.fileId as string), warnings: [], dataStamp: null };
  const { network, warnings, fingerprint } = await within(['picks'], () =>
    resolvePicks(tx, source.workspaceId, picks, frameOf(source, picks, startDay)),
  );
  return { network, warnings, dataStamp: fingerprint };
}

/** Lays a revision's fleet and what-ifs over a network, and checks the outcome. Throws an InputError. */
export function applyRevision(network: BaseNetwork, revision: Changes): Scenario {
  const { name, fleetSize } = revision;
  // A file's stock sums to the file's fleet, and fits no other.
  const ports =
    network.fleetSize === fleetSize ? network.ports : network.ports.map(({ initialStock: _, ...port }) => port);
  const changed = applyWhatIfs({ ...network, ports }, whatIfsOf(revision));
  return parseScenario({ format: SCENARIO_FORMAT, ...changed, name, fleetSize });
}

export function resolveOn({ network, warnings, dataStamp }: Base, revision: Changes): ResolvedScenario {
  const losesStock = network.ports[0]?.initialStock !== undefined && network.fleetSize !== revision.fleetSize;
  const stockWarning = 'The file’s initial stock is left out, because it sums to another fleet size.';
  return {
    file: applyRevision(network, revision),
    warnings: losesStock ? [...warnings, stockWarning] : warnings,
    dataStamp,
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
