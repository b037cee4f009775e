// A run simulates each pool by itself, so each gets a file with only its share of the slots and lane capacities.
import { sum } from '../../engine/arrays.js';
import { type SlotShares, slotShares } from '../../engine/bound/slot-shares.js';
import type { Call, Scenario, Service } from '../../engine/scenario/types.js';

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
