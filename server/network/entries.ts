// The rows that a request or a file gives. A field that is left out stays as it is, and null clears it.
import { z } from 'zod';
import { InputError, type InputPath } from '../../engine/input-error.js';
import { LIMITS } from '../../engine/limits.js';
import { inFigures, numberFrom, textUpTo } from '../../engine/scenario/fields.js';
import { Refusal } from '../errors.js';
import { FIRST_YEAR, LAST_YEAR } from '../tables/values/dates.js';
import { DATA_LIMITS } from './limits.js';

export const code = textUpTo(LIMITS.codeLength).trim().min(1, 'cannot be empty');
export const optionalCode = textUpTo(LIMITS.codeLength).trim().nullish();
export const name = textUpTo(LIMITS.nameLength).trim().nullish();
const quantity = numberFrom(0, LIMITS.quantity);
export const date = z.iso
  .date()
  .refine((iso) => iso >= `${FIRST_YEAR}` && iso < `${LAST_YEAR + 1}`, `must be from ${FIRST_YEAR} to ${LAST_YEAR}`);
const pair = { from: code, to: code };

export const costPerDay = numberFrom(0, DATA_LIMITS.costPerDay).nullish();

export const portEntry = z.object({
  id: z.string().nullish(),
  code,
  name,
  locode: optionalCode,
  latitude: numberFrom(-90, 90).nullish(),
  longitude: numberFrom(-180, 180).nullish(),
  aliases: z.array(code).nullish(),
});

export const equipmentEntry = z.object({
  id: z.string().nullish(),
  code,
  name,
  teuFactor: numberFrom(0.01, DATA_LIMITS.teuFactor).nullish(),
  minimumLot: numberFrom(1, DATA_LIMITS.minimumLot).refine(Number.isInteger, 'must be whole boxes').nullish(),
});

export const substitutionEntry = z.object({
  equipment: code,
  inPlaceOf: code,
  port: optionalCode,
  cost: numberFrom(0, DATA_LIMITS.costPerDay).nullish(),
  allowed: z.boolean().nullish(),
});

export const laneEntry = z.object({
  ...pair,
  transitDays: numberFrom(0, DATA_LIMITS.transitDays).nullish(),
  transitEstimated: z.boolean().nullish(),
  distance: numberFrom(0, DATA_LIMITS.distance).nullish(),
  capacity: numberFrom(0, DATA_LIMITS.slots).nullish(),
});

export const laneCostEntry = laneEntry.extend({
  cost: numberFrom(0, DATA_LIMITS.laneCost),
  estimated: z.boolean().nullish(),
});

export const portCostEntry = z.object({ port: code, holdingCostPerDay: costPerDay, leasingCostPerDay: costPerDay });

export const weeklyEntry = z.object({ ...pair, equipment: optionalCode, mean: quantity, sd: quantity.nullish() });

export const bookingEntry = z.object({ date, ...pair, equipment: optionalCode, quantity });

export type PortEntry = z.output<typeof portEntry>;
export type EquipmentEntry = z.output<typeof equipmentEntry>;
export type SubstitutionEntry = z.output<typeof substitutionEntry>;
export type LaneEntry = z.output<typeof laneEntry>;
export type LaneCostEntry = z.output<typeof laneCostEntry>;
export type PortCostEntry = z.output<typeof portCostEntry>;
export type WeeklyEntry = z.output<typeof weeklyEntry>;

const FIELD_NAMES: Record<string, string> = {
  from: 'origin',
  to: 'destination',
  aliases: 'alias',
  asOf: 'date',
  imo: 'IMO',
  inPlaceOf: 'type that was booked',
  everyDays: 'frequency in days',
  arrivesOn: 'arrival',
  departsOn: 'departure',
  plannedOn: 'planned date',
};

const inWords = (field: string): string =>
  FIELD_NAMES[field] ?? field.replace(/[A-Z]/g, (letter) => ` ${letter.toLowerCase()}`).replace('teu', 'TEU');

/** Each problem is a sentence about its field. The schema's messages must continue "The field …". */
export function parseFields<Output>(schema: z.ZodType<Output>, input: unknown): Output {
  const parsed = schema.safeParse(input);
  if (parsed.success) return parsed.data;
  throw new InputError(
    parsed.error.issues.map(({ path, message }) => ({
      path: path as InputPath,
      place: '',
      cause: `The ${inWords(String(path.findLast((key) => typeof key === 'string')))} ${message}.`,
    })),
  );
}

export function assertFewEnough(rows: unknown[], field: string): void {
  if (rows.length <= DATA_LIMITS.rowsInRequest) return;
  const limit = inFigures(DATA_LIMITS.rowsInRequest);
  throw new Refusal('LIMIT_EXCEEDED', [field], `A request holds at most ${limit} rows. Upload a file for more.`);
}

export function parseRows<Entry>(schema: z.ZodType<Entry>, rows: unknown[]): Entry[] {
  assertFewEnough(rows, 'rows');
  return parseFields(z.object({ rows: z.array(schema) }), { rows }).rows;
}

/** The given value where there is one, null included. */
export const givenOr = <Value>(given: Value | null | undefined, kept: Value | null | undefined): Value | null =>
  given === undefined ? (kept ?? null) : given;
