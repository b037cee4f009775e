import { IDEMPOTENCY_KEY_DESCRIPTION } from '../../access/idempotency.js';
import type { Member } from '../../access/roles.js';
import type { Transaction } from '../../db/client.js';
import { Refusal } from '../../errors.js';
import { builder } from '../../graphql/builder.js';
import { defineMutation, workspaceRole } from '../../graphql/mutation.js';
import { changeData } from '../../network/change-data.js';
import { assertFewEnough, parseRows } from '../../network/entries.js';
import {
  CREATE_PORTS_DESCRIPTION,
  EQUIPMENT_DESCRIPTION,
  PORT_DESCRIPTION,
  ROWS_DESCRIPTION,
} from '../../network/graphql/edits.js';
import { recordActivity } from '../../outbox/activity.js';
import { countOf, quoted } from '../../tables/cells.js';
import type { PendingEntry } from '../entries.js';
import { prepareDeletion, prepareStock, prepareTiming, stockEntry } from '../stock.js';
import { BoxConditionRef, CountTimingRef } from './refs.js';
import { QUANTITY, TIME, TIMING } from './stock.js';

const StockLevelInputRef = builder.inputType('StockLevelInput', {
  description: 'A count of the empties at a port.',
  fields: (t) => ({
    port: t.string({ required: true, description: PORT_DESCRIPTION }),
    depot: t.string({ description: 'Without one, the count is of the whole port, and replaces those of its depots.' }),
    equipment: t.string({ description: EQUIPMENT_DESCRIPTION }),
    condition: t.field({ type: BoxConditionRef, description: 'SOUND unless given.' }),
    quantity: t.float({ required: true, description: QUANTITY }),
    asOf: t.field({ type: 'Date', description: 'When it was counted. Today in UTC unless given.' }),
    time: t.string({ description: TIME }),
    timing: t.field({ type: CountTimingRef, description: TIMING }),
  }),
});

async function record(
  tx: Transaction,
  member: Member,
  entry: Omit<PendingEntry, 'warnings'>,
  summary: string,
): Promise<void> {
  await entry.store({ source: 'EDIT', userId: member.userId });
  if (Object.values(entry.counts).some((count) => count > 0))
    await recordActivity(tx, member, { kind: 'DATA', summary });
}

defineMutation('upsertStock', {
  description:
    'Records counts. Each takes the place of the one with its port, depot, equipment type and condition, whatever its date.',
  input: (t) => ({
    workspaceId: t.id({ required: true, description: 'The workspace.' }),
    rows: t.field({ type: [StockLevelInputRef], required: true, description: ROWS_DESCRIPTION }),
    createPorts: t.boolean({ description: CREATE_PORTS_DESCRIPTION }),
    idempotencyKey: t.string({ description: IDEMPOTENCY_KEY_DESCRIPTION }),
  }),
  output: {
    added: { type: 'Int', description: 'How many rows are new.' },
    changed: { type: 'Int', description: 'How many rows have other values now.' },
  },
  authorize: workspaceRole('PLANNER'),
  resolve(member, input, { db }) {
    const entries = parseRows(stockEntry, input.rows);
    return changeData(db, member, 'upsertStock', input, async (changeSet) => {
      changeSet.createsPorts = input.createPorts ?? false;
      const entry = await prepareStock(changeSet, entries, 'LINES');
      await changeSet.save();
      const { added, changed } = entry.counts;
      const done = [
        added > 0 && `added ${countOf(added, 'stock level')}`,
        changed > 0 && `changed ${countOf(changed, 'stock level')}`,
      ];
      await record(changeSet.db, member, entry, done.filter(Boolean).join(' and '));
      return { added, changed };
    });
  },
});

defineMutation('deleteStock', {
  description: 'Takes counts off the stock, so that their places have none. Earlier ones do not come back.',
  input: (t) => ({
    workspaceId: t.id({ required: true, description: 'The workspace.' }),
    ids: t.idList({
      required: true,
      description: 'Of rows of `stock` or `stockCounts`. One that names no row is passed over.',
    }),
  }),
  output: { deleted: { type: 'Int', description: 'How many counts were deleted.' } },
  authorize: workspaceRole('PLANNER'),
  resolve(member, { workspaceId, ids }, { db }) {
    assertFewEnough(ids, 'ids');
    return changeData(db, member, 'deleteStock', {}, async ({ db: tx }) => {
      const entry = await prepareDeletion(tx, workspaceId, ids);
      const deleted = entry.counts.removed;
      if (deleted > 0) await record(tx, member, entry, `deleted ${countOf(deleted, 'stock level')}`);
      return { deleted };
    });
  },
});

defineMutation('setCountTiming', {
  description: 'Says whether a port’s latest counts include the moves of their day. Needs the planner role.',
  input: (t) => ({
    workspaceId: t.id({ required: true, description: 'The workspace.' }),
    port: t.string({ required: true, description: PORT_DESCRIPTION }),
    equipment: t.string({ description: 'Only the counts of this type.' }),
    timing: t.field({ type: CountTimingRef, required: true, description: 'When in their day they were taken.' }),
  }),
  output: { changed: { type: 'Int', description: 'How many counts said otherwise before.' } },
  authorize: workspaceRole('PLANNER'),
  resolve: (member, { workspaceId, port: code, equipment, timing }, { db }) =>
    changeData(db, member, 'setCountTiming', {}, async ({ db: tx, portIndex, equipmentIndex }) => {
      const [port, type] = [portIndex.find(code), equipmentIndex.find(equipment ?? '')];
      if (!port) throw new Refusal('INVALID', ['port'], `There is no port ${quoted(code)}.`);
      if (equipment && !type)
        throw new Refusal('INVALID', ['equipment'], `There is no equipment type ${quoted(equipment)}.`);
      const entry = await prepareTiming(tx, workspaceId, { portId: port.id, equipmentTypeId: type?.id, timing });
      const when = timing === 'END_OF_DAY' ? 'end' : 'start';
      await record(tx, member, entry, `dated the stock count of ${port.code} to the ${when} of its day`);
      return { changed: entry.counts.changed };
    }),
});
