// The history as a list of records, to search and page through.
import { dayOfIso, isoOfDay } from '../../engine/history/days.js';
import { Prisma } from '../db/client.js';
import type { History, StoredFlow } from './history.js';
import type { LiveDay } from './history-store.js';

export interface DemandRecord {
  id: string;
  date: string;
  from: string;
  fromName: string | null;
  to: string;
  toName: string | null;
  equipment: string | null;
  quantity: number;
  teu: number;
  /** The sequence of its import. */
  batch: number;
}

export interface RecordFilter {
  words: string[];
  since?: string | null;
  until?: string | null;
  descending?: boolean | null;
}

export interface FoundRecords {
  count: number;
  slice(window: { skip: number; take: number }): DemandRecord[];
}

/** By id. */
export interface Names {
  ports: Record<string, [code: string, name: string | null]> | null;
  types: Record<string, [code: string, teuFactor: number]> | null;
}

/** Of the workspace `parent.id`. */
export const NAMES = Prisma.sql`SELECT
  (SELECT json_object_agg(id, ARRAY[code, name]) FROM "Port" WHERE "workspaceId" = parent.id) AS ports,
  (SELECT json_object_agg(id, json_build_array(code, "teuFactor")) FROM "EquipmentType" WHERE "workspaceId" = parent.id) AS types`;

type FlowNames = Pick<DemandRecord, 'from' | 'fromName' | 'to' | 'toName' | 'equipment'> & { teuFactor: number };

function namesOf({ ports, types }: Names, flow: StoredFlow | undefined): FlowNames {
  const [from, fromName] = ports?.[flow?.fromPortId ?? ''] ?? ['', null];
  const [to, toName] = ports?.[flow?.toPortId ?? ''] ?? ['', null];
  const [equipment, teuFactor] = types?.[flow?.equipmentTypeId ?? ''] ?? [null, 1];
  return { from, fromName, to, toName, equipment, teuFactor };
}

function holdsAll({ teuFactor: _, ...names }: FlowNames, words: string[]): boolean {
  const text = Object.values(names).join(' ').toLowerCase();
  return words.every((word) => text.includes(word.toLowerCase()));
}

interface CountedDay extends LiveDay {
  /** Of its records that match. */
  count: number;
}

function countOf({ flowIds }: LiveDay, wanted: Set<number> | null): number {
  if (!wanted) return flowIds.length;
  let count = 0;
  for (const id of flowIds) if (wanted.has(id)) count++;
  return count;
}

/** Each record of the window, as its day and its index there. */
function recordsIn(
  days: CountedDay[],
  wanted: Set<number> | null,
  descending: boolean,
  skip: number,
  take: number,
): [LiveDay, number][] {
  const records: [LiveDay, number][] = [];
  let passed = 0;
  for (const day of descending ? days.toReversed() : days) {
    const start = Math.max(0, skip - passed);
    passed += day.count;
    if (start >= day.count || records.length === take) continue;
    const { length } = day.flowIds;
    for (let step = 0, matched = 0; step < length && records.length < take; step++) {
      const index = descending ? length - 1 - step : step;
      if ((wanted?.has(day.flowIds[index]) ?? true) && matched++ >= start) records.push([day, index]);
    }
  }
  return records;
}

export function findRecords(
  history: History,
  names: Names,
  { words, since, until, descending }: RecordFilter,
): FoundRecords {
  const [first, last] = [
    since ? dayOfIso(since) : Number.NEGATIVE_INFINITY,
    until ? dayOfIso(until) : Number.POSITIVE_INFINITY,
  ];
  const wanted =
    words.length === 0
      ? null
      : new Set(history.flows.filter((flow) => holdsAll(namesOf(names, flow), words)).map(({ id }) => id));
  const days = history.days
    .filter(({ day }) => day >= first && day <= last)
    .map((day) => ({ ...day, count: countOf(day, wanted) }));
  return {
    count: days.reduce((sum, { count }) => sum + count, 0),
    slice: ({ skip, take }) =>
      recordsIn(days, wanted, descending ?? false, skip, take).map(([{ day, batch, flowIds, quantities }, index]) => {
        const { from, fromName, to, toName, equipment, teuFactor } = namesOf(
          names,
          history.flowById.get(flowIds[index]),
        );
        const [date, quantity] = [isoOfDay(day), quantities[index]];
        const id = `${date}.${flowIds[index]}.${batch}`;
        return { id, date, from, fromName, to, toName, equipment, quantity, teu: quantity * teuFactor, batch };
      }),
  };
}
