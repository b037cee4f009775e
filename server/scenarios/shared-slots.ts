// A run simulates each pool by itself, so each gets a file with only its share of the slots and lane capacities.
import { groupBy, sum } from '../../engine/arrays.js';
import { type SlotShares, slotShares } from '../../engine/bound/slot-shares.js';
import { averageFlows } from '../../engine/demand/calendar.js';
import { routeKey } from '../../engine/history/periods.js';
import { teuOf } from '../../engine/network/services.js';
import { assertOptimizable } from '../../engine/scenario/circulation.js';
import type { Call, Flow, Scenario, Service } from '../../engine/scenario/types.js';
import { mapPools, type NamedFile } from './pools.js';

export type SharingPool<Pool> = Pool & { slotShare: number | null };

/** Fine enough that a leg which is just large enough stays so. */
const part = (room: number, share: number): number => Number((room * share).toPrecision(12));

function withShareOfService(service: Service, { legs, usual }: SlotShares): Service {
  const { calls: pattern, sailings } = service;
  const shares = legs.get(service.code) ?? [];
  /** That of the pattern's same leg, or else of its first from that port. */
  function shareOfDated({ port }: Call, next: Call | undefined): number {
    const leaving = [...pattern.keys()].filter((call) => pattern[call].port === port);
    const same = leaving.find((call) => pattern[(call + 1) % pattern.length].port === (next ?? pattern[0]).port);
    return shares[same ?? leaving[0]] ?? usual;
  }
  const dated = (calls: Call[]): Call[] =>
    calls.map((call, index) => ({ ...call, slots: part(call.slots, shareOfDated(call, calls[index + 1])) }));
  return {
    ...service,
    calls: pattern.map((call, index) => ({ ...call, slots: part(call.slots, shares[index]) })),
    ...(sailings && { sailings: sailings.map((each) => (each.calls ? { ...each, calls: dated(each.calls) } : each)) }),
  };
}

const withShare = (file: Scenario, shares: SlotShares): Scenario => ({
  ...file,
  lanes: file.lanes.map(({ capacity, ...lane }) =>
    capacity === undefined ? lane : { ...lane, capacity: part(capacity, shares.ofLane(lane.from, lane.to)) },
  ),
  services: file.services?.map((service) => withShareOfService(service, shares)),
});

const roomIn = ({ lanes, services = [] }: Scenario): number =>
  sum(lanes.map(({ capacity }) => capacity ?? 0)) +
  sum(services.flatMap(({ calls }) => calls.map(({ slots }) => slots)));

export function withSharedSlots<Pool extends { file: Scenario }>(pools: Pool[]): SharingPool<Pool>[] {
  const [{ file: first }] = pools;
  if (pools.length === 1 || (!first.services?.length && roomIn(first) === 0))
    return pools.map((pool) => ({ ...pool, slotShare: null }));
  return slotShares(pools.map(({ file }) => file)).map((shares, index) => {
    const file = withShare(pools[index].file, shares);
    return { ...pools[index], file, slotShare: roomIn(first) > 0 ? roomIn(file) / roomIn(first) : shares.usual };
  });
}

/** All their mean flows as one pool's, in TEU. What cannot carry this cannot carry them apart. */
function asOnePool(files: Scenario[]): Scenario {
  const flows = files.flatMap((file) =>
    averageFlows(file.demand, file.seasons).map(({ from, to, mean }) => ({ from, to, mean: mean * teuOf(file) })),
  );
  const demand = [...groupBy(flows, routeKey).values()].map(
    (same): Flow => ({
      ...same[0],
      mean: sum(same.map(({ mean }) => mean)),
      sd: 0,
      distribution: 'normal',
      returnPeriods: 0,
    }),
  );
  return { ...files[0], equipment: { code: 'TEU', teu: 1 }, demand };
}

/** Throws an InputError. It speaks of all equipment where it can, since a planner knows the ships' slots and not their shares. */
export function assertRoomFor(pools: NamedFile[], sharing: NamedFile[]): void {
  if (pools.length > 1) assertOptimizable(asOnePool(pools.map(({ file }) => file)));
  const named = sharing.map(({ name, file }) => ({ name: `${name}, on its share of the slots`, file }));
  mapPools(named, ({ file }) => assertOptimizable(file));
}
