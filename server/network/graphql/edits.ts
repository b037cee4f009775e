// The bulk upsert and the bulk delete that every table of master data has.
import type { InputFieldRef, InputObjectRef } from '@pothos/core';
import type { z } from 'zod';
import { inFigures } from '../../../engine/scenario/fields.js';
import { IDEMPOTENCY_KEY_DESCRIPTION } from '../../access/idempotency.js';
import { type Member, requireRole } from '../../access/roles.js';
import type { Transaction } from '../../db/client.js';
import type { Types } from '../../graphql/builder.js';
import type { Context } from '../../graphql/context.js';
import { defineMutation } from '../../graphql/mutation.js';
import { recordActivity } from '../../outbox/activity.js';
import { onDemandChanged } from '../../outbox/schedules.js';
import { countOf } from '../../tables/cells.js';
import { changeData } from '../change-data.js';
import type { ChangeSet } from '../change-set.js';
import { findCostTable } from '../cost-tables.js';
import { deleteRows } from '../deletion.js';
import { assertFewEnough, parseRows } from '../entries.js';
import { DATA_LIMITS } from '../limits.js';
import type { MasterTableName } from '../master-tables.js';
import { requireCostTable } from './refs.js';

export const ROWS_DESCRIPTION = `At most ${inFigures(DATA_LIMITS.rowsInRequest)}.`;
export const CREATE_PORTS_DESCRIPTION =
  'Makes a port of every unknown code. Without it, only a known UN/LOCODE becomes one.';
export const PORT_DESCRIPTION = 'A port’s code or alias.';
export const EQUIPMENT_DESCRIPTION =
  'An equipment type’s code, or a size-type such as 45G1. Without one, the quantity is in TEU.';

type InputFields = PothosSchemaTypes.InputFieldBuilder<Types, 'InputObject'>;

export const routeInput = (t: InputFields): Record<'from' | 'to', InputFieldRef<Types, string>> => ({
  from: t.string({ required: true, description: 'The origin’s code or alias.' }),
  to: t.string({ required: true, description: 'The destination’s code or alias.' }),
});

export interface EditableTable<Entry> {
  /** As in `upsertLaneCosts` and `deleteLaneCosts`. */
  name: string;
  /** In the singular, for the activity log. */
  noun: string;
  table: MasterTableName;
  /** How a row is found. */
  identity: string;
  input: InputObjectRef<Types, object>;
  entry: z.ZodType<Entry>;
  put(changeSet: ChangeSet, entries: Entry[], costTableId: string): Promise<unknown> | undefined;
  /** What `withDependents` deletes too. */
  dependents?: string;
}

interface Target {
  workspaceId?: string;
  costTableId?: string;
}

async function authorize(context: Context, { workspaceId = '', costTableId }: Target): Promise<Member> {
  if (costTableId === undefined) return requireRole(context.caller, workspaceId, 'PLANNER');
  return (await requireCostTable(context, costTableId)).member;
}

async function announce(
  { db }: ChangeSet,
  member: Member,
  table: MasterTableName,
  summary: string,
  subjectId?: string,
): Promise<void> {
  if (table === 'weeklyDemand') await onDemandChanged(db, member.workspaceId);
  await recordActivity(db, member, { kind: 'DATA', summary, subjectId });
}

/** `follow` lets a higher floor act on a change, in its transaction. */
export function defineEdits<Entry>(
  editable: EditableTable<Entry>,
  follow?: (tx: Transaction, workspaceId: string) => Promise<void>,
): void {
  const { name, noun, table, dependents } = editable;
  const namesPorts = table !== 'ports' && table !== 'equipmentTypes';
  const target = (t: InputFields): object =>
    table === 'laneCosts' || table === 'portCosts'
      ? { costTableId: t.id({ required: true, description: 'The cost table.' }) }
      : { workspaceId: t.id({ required: true, description: 'The workspace.' }) };

  defineMutation(`upsert${name}`, {
    description: `Adds or changes ${noun}s, found by ${editable.identity}. A field that is left out stays as it is, and null clears it.`,
    input: (t) => ({
      ...target(t),
      rows: t.field({ type: [editable.input], required: true, description: ROWS_DESCRIPTION }),
      ...(namesPorts ? { createPorts: t.boolean({ description: CREATE_PORTS_DESCRIPTION }) } : {}),
      idempotencyKey: t.string({ description: IDEMPOTENCY_KEY_DESCRIPTION }),
    }),
    output: {
      added: { type: 'Int', description: 'How many rows are new.' },
      changed: { type: 'Int', description: 'How many rows have other values now.' },
    },
    authorize: (context, input) => authorize(context, input as Target),
    resolve(member, input, { db }) {
      const { costTableId, createPorts } = input as Target & { createPorts?: boolean | null };
      const entries = parseRows(editable.entry, input.rows as unknown[]);
      return changeData(db, member, `upsert${name}`, input as object, async (changeSet) => {
        changeSet.createsPorts = createPorts ?? false;
        if (costTableId) await findCostTable(changeSet.db, member.workspaceId, costTableId, 'costTableId');
        await editable.put(changeSet, entries, costTableId ?? '');
        const { added, changed } = changeSet.tables[table].counts;
        const isChanged = Object.keys(await changeSet.save()).length > 0;
        const done = [
          added > 0 && `added ${countOf(added, noun)}`,
          (changed > 0 || added === 0) && `changed ${countOf(changed || entries.length, noun)}`,
        ];
        if (isChanged) await announce(changeSet, member, table, done.filter(Boolean).join(' and '), costTableId);
        if (isChanged) await follow?.(changeSet.db, member.workspaceId);
        return { added, changed };
      });
    },
  });

  defineMutation(`delete${name}`, {
    description: `Deletes ${noun}s. Where something still uses one, nothing is deleted and the error says what uses it.`,
    input: (t) => ({
      ...target(t),
      ids: t.idList({ required: true, description: 'The rows’ ids. One that names no row is passed over.' }),
      ...(dependents ? { withDependents: t.boolean({ description: `Also deletes their ${dependents}.` }) } : {}),
    }),
    output: { deleted: { type: 'Int', description: 'How many rows were deleted.' } },
    authorize: (context, input) => authorize(context, input as Target),
    resolve(member, input, { db }) {
      const { costTableId, withDependents, ids } = input as Target & { withDependents?: boolean | null; ids: string[] };
      assertFewEnough(ids, 'ids');
      // A cost row's id ends in its table's.
      const own = costTableId ? ids.filter((id) => id.endsWith(`.${costTableId}`)) : ids;
      return changeData(db, member, `delete${name}`, {}, async (changeSet) => {
        const deleted = await deleteRows(changeSet, member, table, own, withDependents ?? false);
        if (deleted > 0) await announce(changeSet, member, table, `deleted ${countOf(deleted, noun)}`, costTableId);
        if (deleted > 0) await follow?.(changeSet.db, member.workspaceId);
        return { deleted };
      });
    },
  });
}
