// The history as a list of records, to search and page through.
import { dayOfIso, isoOfDay } from '../../engine/history/days.js';
import type { Transaction } from '../db/client.js';
import { ChangeSet } from '../network/change-set.js';
import { loadHistory, type StoredFlow } from './history.js';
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
  importId: string;
  importName: string;
}

export interface RecordFilter {
  words: string[];
  since?: string | null;
  until?: string | null;
  descending?: boolean | null;
}

export interface FoundRecords {
  count: number;
  slice(window: { skip: number; take: number }): Promise<DemandRecord[]>;
}

type FlowNames = Pick<DemandRecord, 'from' | 'fromName' | 'to' | 'toName' | 'equipment'> & { teuFactor: number };

function namesOf({ tables }: ChangeSet, flow: StoredFlow | undefined): FlowNames {
  const [from, to] = [flow?.fromPortId, flow?.toPortId].map((id) => tables.ports.get(id ?? ''));
  const type = tables.equipmentTypes.get(flow?.equipmentTypeId ?? '');
  return {
    from: from?.code ?? '',
    fromName: from?.name ?? null,
    to: to?.code ?? '',
    toName: to?.name ?? null,
    equipment: type?.code ?? null,
    teuFactor: type?.teuFactor ?? 1,
  };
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

export async function findRecords(
  db: Transaction,
  workspaceId: string,
  { words, since, until, descending }: RecordFilter,
): Promise<FoundRecords> {
  const history = await loadHistory(db, workspaceId);
  const changeSet = await ChangeSet.open(db, workspaceId);
  const [first, last] = [
    since ? dayOfIso(since) : Number.NEGATIVE_INFINITY,
    until ? dayOfIso(until) : Number.POSITIVE_INFINITY,
  ];
  const wanted =
    words.length === 0
      ? null
      : new Set(history.flows.filter((flow) => holdsAll(namesOf(changeSet, flow), words)).map(({ id }) => id));
  const days = history.days
    .filter(({ day }) => day >= first && day <= last)
    .map((day) => ({ ...day, count: countOf(day, wanted) }));
  return {
    count: days.reduce((sum, { count }) => sum + count, 0),
    async slice({ skip, take }) {
      const records = recordsIn(days, wanted, descending ?? false, skip, take);
      const where = { workspaceId, sequence: { in: [...new Set(records.map(([{ batch }]) => batch))] } };
      const imports = await db.import.findMany({ where, select: { id: true, name: true, sequence: true } });
      return records.map(([{ day, batch, flowIds, quantities }, index]) => {
        const { teuFactor, ...names } = namesOf(changeSet, history.flowById.get(flowIds[index]));
        const { id: importId = '', name: importName = '' } = imports.find(({ sequence }) => sequence === batch) ?? {};
        const [date, quantity] = [isoOfDay(day), quantities[index]];
        return {
          id: `${date}.${flowIds[index]}.${batch}`,
          date,
          ...names,
          quantity,
          teu: quantity * teuFactor,
          importId,
          importName,
        };
      });
    },
  };
}
