import { z } from 'zod';
import { LIMITS } from '../../engine/limits.js';
import { textUpTo } from '../../engine/scenario/fields.js';
import type { CostTable, Transaction } from '../db/client.js';
import { newId } from '../db/ids.js';
import { Refusal } from '../errors.js';
import { assertRoom, type ChangeSet } from './change-set.js';
import { costPerDay, parseFields } from './entries.js';
import { DATA_LIMITS } from './limits.js';
import { newToken } from './revisions.js';

const settingsSchema = z.object({
  name: textUpTo(LIMITS.nameLength).trim().min(1, 'cannot be empty'),
  currency: z
    .string('cannot be empty')
    .trim()
    .toUpperCase()
    .regex(/^[A-Z]{3}$/, 'must be a three-letter code, such as USD'),
  equipmentTypeId: z.string().nullish(),
  defaultHoldingCostPerDay: costPerDay,
  defaultLeasingCostPerDay: costPerDay,
});

type Settings = z.output<typeof settingsSchema>;
export type CostTableInput = { [Key in keyof Settings]?: Settings[Key] | null };

type Guesses = Pick<CostTable, 'holdingGuessed' | 'leasingGuessed'>;

const COSTED: (keyof (Settings & Guesses))[] = [
  'holdingGuessed',
  'leasingGuessed',
  'currency',
  'equipmentTypeId',
  'defaultHoldingCostPerDay',
  'defaultLeasingCostPerDay',
];

/** A figure that is given is the planner's own, even where it is the one that Tare guessed. */
const guessesLeft = (table: Partial<CostTable>, input: CostTableInput): Guesses => ({
  holdingGuessed: !!table.holdingGuessed && input.defaultHoldingCostPerDay === undefined,
  leasingGuessed: !!table.leasingGuessed && input.defaultLeasingCostPerDay === undefined,
});

export async function findCostTable(
  db: Transaction,
  workspaceId: string,
  id: string,
  field: string,
): Promise<CostTable> {
  const table = await db.costTable.findFirst({ where: { id, workspaceId } });
  if (!table) throw new Refusal('INVALID', [field], 'There is no such cost table.');
  return table;
}

async function checked(changeSet: ChangeSet, base: Partial<CostTable>, input: CostTableInput): Promise<Settings> {
  const given = Object.entries(input).filter(([, value]) => value !== undefined);
  const settings = parseFields(settingsSchema, { ...base, ...Object.fromEntries(given) });
  if (settings.equipmentTypeId && !changeSet.tables.equipmentTypes.get(settings.equipmentTypeId)) {
    throw new Refusal('INVALID', ['equipmentTypeId'], 'There is no such equipment type.');
  }
  const namesake = await changeSet.db.costTable.findFirst({
    where: { workspaceId: changeSet.workspaceId, name: settings.name },
  });
  if (namesake && namesake.id !== base.id) throw new Refusal('CONFLICT', ['name'], 'Another cost table has this name.');
  return { ...settings, equipmentTypeId: settings.equipmentTypeId || null };
}

export async function createCostTable(
  changeSet: ChangeSet,
  { copyOfId, ...input }: CostTableInput & { copyOfId?: string | null },
): Promise<CostTable> {
  const { db, workspaceId } = changeSet;
  assertRoom((await db.costTable.count({ where: { workspaceId } })) + 1, DATA_LIMITS.costTables, 'cost tables');
  const original = copyOfId ? await findCostTable(db, workspaceId, copyOfId, 'copyOfId') : { currency: 'USD' };
  const id = newId('costs');
  const settings = await checked(changeSet, { ...original, id }, { ...input, currency: input.currency ?? undefined });
  const table = await db.costTable.create({
    data: { ...settings, ...guessesLeft(original, input), id, workspaceId, revision: newToken() },
  });
  if (!copyOfId) return table;
  await db.$executeRaw`
    INSERT INTO "LaneCost" ("costTableId", "fromPortId", "toPortId", cost, estimated)
    SELECT ${id}, "fromPortId", "toPortId", cost, estimated FROM "LaneCost" WHERE "costTableId" = ${copyOfId}`;
  await db.$executeRaw`
    INSERT INTO "PortCost" ("costTableId", "portId", "holdingCostPerDay", "leasingCostPerDay")
    SELECT ${id}, "portId", "holdingCostPerDay", "leasingCostPerDay" FROM "PortCost" WHERE "costTableId" = ${copyOfId}`;
  return table;
}

export async function updateCostTable(
  changeSet: ChangeSet,
  table: CostTable,
  input: CostTableInput,
): Promise<CostTable> {
  const settings = await checked(changeSet, table, input);
  const data = { ...settings, ...guessesLeft(table, input) };
  const revision = COSTED.some((key) => data[key] !== table[key]) ? newToken() : table.revision;
  return changeSet.db.costTable.update({ where: { id: table.id }, data: { ...data, revision } });
}
