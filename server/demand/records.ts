// The history as a list of records, to search and page through.
import { dayOfIso, isoOfDay } from '../../engine/history/days.js';
import type { Transaction } from '../db/client.js';
import { Draft } from '../network/draft.js';
import { recordCount } from './bookings.js';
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

function namesOf({ sheets }: Draft, flow: StoredFlow | undefined): FlowNames {
  const [from, to] = [flow?.fromPortId, flow?.toPortId].map((id) => sheets.ports.get(id ?? ''));
  const type = sheets.equipmentTypes.get(flow?.equipmentTypeId ?? '');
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

function onlyFlows({ flowIds, quantities, ...rest }: LiveDay, wanted: Set<number>): LiveDay {
  const indexes: number[] = [];
  for (let index = 0; index < flowIds.length; index++) if (wanted.has(flowIds[index])) indexes.push(index);
  return {
    ...rest,
    flowIds: Int32Array.from(indexes, (index) => flowIds[index]),
    quantities: Float64Array.from(indexes, (index) => quantities[index]),
  };
}

/** Each record of the window, as its day and its index there. */
function* recordsIn(days: LiveDay[], descending: boolean, skip: number, take: number): Generator<[LiveDay, number]> {
  let position = 0;
  for (const day of descending ? days.toReversed() : days) {
    const { length } = day.flowIds;
    for (let at = Math.max(0, skip - position); at < Math.min(length, skip + take - position); at++) {
      yield [day, descending ? length - 1 - at : at];
    }
    position += length;
  }
}

export async function findRecords(
  db: Transaction,
  workspaceId: string,
  { words, since, until, descending }: RecordFilter,
): Promise<FoundRecords> {
  const history = await loadHistory(db, workspaceId);
  const draft = await Draft.open(db, workspaceId);
  let days = history.days.filter(({ day }) => !(since && day < dayOfIso(since)) && !(until && day > dayOfIso(until)));
  if (words.length > 0) {
    const wanted = new Set(history.flows.filter((flow) => holdsAll(namesOf(draft, flow), words)).map(({ id }) => id));
    days = days.map((day) => onlyFlows(day, wanted));
  }
  return {
    count: recordCount(days),
    async slice({ skip, take }) {
      const records = [...recordsIn(days, descending ?? false, skip, take)];
      const where = { workspaceId, sequence: { in: [...new Set(records.map(([{ batch }]) => batch))] } };
      const imports = await db.import.findMany({ where, select: { id: true, name: true, sequence: true } });
      return records.map(([{ day, batch, flowIds, quantities }, index]) => {
        const { teuFactor, ...names } = namesOf(draft, history.flowById.get(flowIds[index]));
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
