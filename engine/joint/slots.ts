// What the pools share: the legs of the ships and the capacities of the lanes. A pool's file leaves out the calls at
// ports that it lacks, so one of its legs may be several here.
import { groupBy, indexes } from '../arrays.js';
import { InputError, problemAt } from '../input-error.js';
import { dateOf } from '../plan/calendar.js';
import type { PlanStart } from '../plan/start.js';
import { someOf } from '../scenario/fields.js';
import type { Pool } from './pool.js';

export interface SharedSailing {
  key: string;
  service: string;
  voyage: number | null;
  vessel?: string;
  voyageName?: string;
}

export interface SharedCall {
  port: string;
  /** Counted like a `Day`, with their fractions. */
  departure: number;
  arrival: number;
  period: number;
  readyPeriod: number;
  sailing: number;
  position: number;
  voyageName?: string;
  /** The same ship's; −1 for none. */
  next: number;
  previous: number;
}

/** A limit is the leg that leaves a call, by that call's number, or after those a lane in one period. */
export interface Slots {
  calls: SharedCall[];
  sailings: SharedSailing[];
  /** By pool: the shared call of each of its own, and the reverse, with −1 where it lacks the port. */
  sharedCall: Int32Array[];
  ownCall: Int32Array[];
  /** By `laneKey`, the limit of a lane with a capacity in the first period. Those of the later ones follow it. */
  laneLimit: Map<string, number>;
  /** By limit, in TEU. */
  total: Float64Array;
  booked: Float64Array;
}

export const laneKey = (from: string, to: string): string => `${from}\n${to}`;

export const roomOn = ({ total, booked }: Slots, limit: number): number => Math.max(0, total[limit] - booked[limit]);

export function legsOf({ calls }: Pick<Slots, 'calls'>, load: number, discharge: number): number[] {
  const legs: number[] = [];
  for (let call = load; call !== discharge && call >= 0; call = calls[call].next) legs.push(call);
  return legs;
}

/** Adds a number to each name that is taken. */
export function uniqueNames(): (name: string) => string {
  const counts = new Map<string, number>();
  return (name) => {
    const count = (counts.get(name) ?? 0) + 1;
    counts.set(name, count);
    return count === 1 ? name : `${name}|${count}`;
  };
}

class Groups {
  private readonly parent: number[];

  constructor(size: number) {
    this.parent = indexes(size);
  }

  of(member: number): number {
    const { parent } = this;
    let top = member;
    for (; parent[top] !== top; top = parent[top]) parent[top] = parent[parent[top]];
    return top;
  }

  join(one: number, other: number): void {
    this.parent[this.of(one)] = this.of(other);
  }
}

/** A call as one pool's file has it. */
interface Mention extends Omit<SharedCall, 'sailing' | 'next' | 'previous'>, Omit<SharedSailing, 'key' | 'voyageName'> {
  sailingName?: string;
  voyageStart: number;
}

function mentionOf({ timetable, shipping, codes }: Pool, call: number, { periodStart }: PlanStart): Mention {
  const { service, voyage = null, vessel, voyageName, calls, shift } = timetable.voyages[timetable.voyage[call]];
  const position = timetable.position[call];
  return {
    service: shipping.services[service].code,
    voyage,
    vessel,
    sailingName: voyageName,
    voyageName: calls.findLast((stop, at) => at <= position && stop.voyageName)?.voyageName ?? voyageName,
    voyageStart: periodStart + calls[0].day + shift,
    port: codes[timetable.port[call]],
    departure: periodStart + calls[position].day + shift,
    arrival: periodStart + calls[position].arrivalDay + shift,
    period: timetable.period[call],
    readyPeriod: timetable.readyPeriod[call],
    position,
  };
}

function mergeCalls(pools: Pool[], start: PlanStart): { mentions: Mention[]; sharedCall: Int32Array[] } {
  const mentions: Mention[] = [];
  const numbers = new Map<string, number>();
  const sharedCall = pools.map((pool) => {
    const unique = uniqueNames();
    return pool.timetable.port.map((_, call) => {
      const mention = mentionOf(pool, call, start);
      const key = unique([mention.service, mention.voyage, mention.port, mention.departure.toFixed(4)].join('\n'));
      if (!numbers.has(key)) numbers.set(key, mentions.push(mention) - 1);
      const known = mentions[numbers.get(key) as number];
      known.position = Math.max(known.position, mention.position);
      known.voyageStart = Math.min(known.voyageStart, mention.voyageStart);
      known.vessel ??= mention.vessel;
      known.voyageName ??= mention.voyageName;
      known.sailingName ??= mention.sailingName;
      return numbers.get(key) as number;
    });
  });
  return { mentions, sharedCall };
}

/** Two files that disagree on a voyage would have it sail twice. A file may leave a whole voyage out. */
function checkAgreement(pools: Pool[], mentions: Mention[], ownCall: Int32Array[]): void {
  const visits = groupBy(indexes(mentions.length), (call) => {
    const { service, voyage, port } = mentions[call];
    return voyage === null ? call : `${service}\n${voyage}\n${port}`;
  });
  for (const calls of visits.values()) {
    if (ownCall.some((own) => calls.every((call) => own[call] >= 0))) continue;
    const { service, voyage, port } = mentions[calls[0]];
    const days = calls.map(
      (call) => `${dateOf(mentions[call].departure)} for ${pools[ownCall.findIndex((own) => own[call] >= 0)].name}`,
    );
    const cause = `must share their sailings, but voyage ${voyage} of ${service} leaves ${port} at different times: on ${days.join(', and on ')}`;
    throw new InputError([problemAt(['pools'], cause)]);
  }
}

function linkCalls(pools: Pool[], mentions: Mention[], sharedCall: Int32Array[]): Pick<Slots, 'calls' | 'sailings'> {
  const all = indexes(mentions.length);
  const [voyages, ships] = [new Groups(all.length), new Groups(all.length)];
  const numbered = all.filter((call) => mentions[call].voyage !== null);
  for (const calls of groupBy(numbered, (call) => `${mentions[call].service}\n${mentions[call].voyage}`).values()) {
    for (const call of calls) voyages.join(call, calls[0]);
  }
  for (const [pool, { timetable }] of pools.entries()) {
    for (const [call, next] of timetable.next.entries()) {
      if (next < 0) continue;
      const isSameVoyage = timetable.voyage[call] === timetable.voyage[next];
      (isSameVoyage ? voyages : ships).join(sharedCall[pool][call], sharedCall[pool][next]);
    }
  }
  for (const call of all) ships.join(call, voyages.of(call));

  const calls = mentions.map(({ port, departure, arrival, period, readyPeriod, position, voyageName }): SharedCall => {
    return { port, departure, arrival, period, readyPeriod, position, voyageName, sailing: -1, next: -1, previous: -1 };
  });
  const order = all.sort((first, second) => {
    const [one, other] = [mentions[first], mentions[second]];
    return one.departure - other.departure || (one.voyage ?? 0) - (other.voyage ?? 0) || one.position - other.position;
  });
  for (const ship of groupBy(order, (call) => ships.of(call)).values()) {
    for (const [at, call] of ship.entries()) {
      calls[call].previous = ship[at - 1] ?? -1;
      calls[call].next = ship[at + 1] ?? -1;
    }
  }
  const unique = uniqueNames();
  const sailings = [...groupBy(order, (call) => voyages.of(call)).values()].map((members, sailing): SharedSailing => {
    for (const call of members) calls[call].sailing = sailing;
    const { service, voyage, vessel, sailingName, voyageStart } = mentions[members[0]];
    const key = unique(`${service}|${sailingName ?? dateOf(voyageStart)}`);
    return { key, service, voyage, ...(vessel && { vessel }), ...(sailingName && { voyageName: sailingName }) };
  });
  return { calls, sailings };
}

/** Where files differ, the least holds. A leg that spans several counts only for those that no file has by themselves. */
function legTotals(
  pools: Pool[],
  calls: SharedCall[],
  sharedCall: Int32Array[],
  disputed: (call: number) => void,
): number[] {
  const [exact, spanning] = [0, 1].map(() => calls.map(() => Infinity));
  for (const [pool, { timetable, shipping }] of pools.entries()) {
    for (const [call, next] of timetable.next.entries()) {
      if (next < 0) continue;
      const legs = legsOf({ calls }, sharedCall[pool][call], sharedCall[pool][next]);
      const teu = tidy(timetable.slots[call] * shipping.teu);
      if (legs.length === 1 && exact[legs[0]] < Infinity && exact[legs[0]] !== teu) disputed(legs[0]);
      const totals = legs.length === 1 ? exact : spanning;
      for (const leg of legs) totals[leg] = Math.min(totals[leg], teu);
    }
  }
  return exact.map((teu, leg) => [teu, spanning[leg]].find(Number.isFinite) ?? 0);
}

/** Takes off what dividing by a box's TEU and multiplying again has added. */
export const tidy = (teu: number): number => Math.round(teu * 1e6) / 1e6 + 0;

export function shareSlots(pools: Pool[], start: PlanStart, horizon: number): { slots: Slots; warnings: string[] } {
  const { mentions, sharedCall } = mergeCalls(pools, start);
  const ownCall = sharedCall.map((shared) => {
    const own = new Int32Array(mentions.length).fill(-1);
    for (const [call, number] of shared.entries()) own[number] = call;
    return own;
  });
  checkAgreement(pools, mentions, ownCall);
  const { calls, sailings } = linkCalls(pools, mentions, sharedCall);
  const disputed = new Set<string>();
  const total = legTotals(pools, calls, sharedCall, (call) => disputed.add(mentions[call].service));

  const capacities = new Map<string, number>();
  for (const { codes, shipping } of pools) {
    for (const [lane, boxes] of shipping.lanes.capacity.entries()) {
      if (boxes === Infinity) continue;
      const [from, to] = [codes[shipping.lanes.from[lane]], codes[shipping.lanes.to[lane]]];
      const teu = tidy(boxes * shipping.teu);
      const known = capacities.get(laneKey(from, to)) ?? teu;
      if (known !== teu) disputed.add(`the lane ${from} → ${to}`);
      capacities.set(laneKey(from, to), Math.min(known, teu));
    }
  }
  const laneLimit = new Map<string, number>();
  for (const [key, teu] of capacities) {
    laneLimit.set(key, total.length);
    for (let period = 0; period < horizon; period++) total.push(teu);
  }
  const booked = new Float64Array(total.length);
  return {
    slots: { calls, sailings, sharedCall, ownCall, laneLimit, total: Float64Array.from(total), booked },
    warnings:
      disputed.size > 0
        ? [`The pools' files give different room on ${someOf([...disputed])}. They share the least of it.`]
        : [],
  };
}
