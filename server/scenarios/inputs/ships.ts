// Which ports a workspace's ships join up, for choosing a scenario's.
import type { Day } from '../../../engine/history/days.js';
import { portsCalled } from '../../network/ships/scenario-services.js';
import type { Timetable } from '../../network/ships/timetable.js';

export interface Link {
  fromPortId: string;
  toPortId: string;
}

/**
 * The ports with no demand where boxes can change ships, and each service as a ring through those and the ports with
 * demand. `isPriced` says whether a port has the costs that a scenario needs of it.
 */
export function shipLinks(
  timetables: Timetable[],
  from: Day,
  withDemand: ReadonlySet<string>,
  isPriced: (portId: string) => boolean,
): { hubs: string[]; links: Link[] } {
  const served = timetables
    .map((timetable) => portsCalled([timetable], from))
    .filter((ports) => [...ports].some((port) => withDemand.has(port)));
  const isHub = (port: string): boolean =>
    !withDemand.has(port) && isPriced(port) && served.filter((ports) => ports.has(port)).length > 1;
  const hubs = new Set(served.flatMap((ports) => [...ports]).filter(isHub));
  const links = served.flatMap((ports) =>
    [...ports]
      .filter((port) => withDemand.has(port) || hubs.has(port))
      .map((fromPortId, index, ring) => ({ fromPortId, toPortId: ring[(index + 1) % ring.length] })),
  );
  return { hubs: [...hubs], links };
}
