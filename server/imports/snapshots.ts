// A file of stock or of weekly means speaks for each place that it names, whatever was there before.
import { supersedes } from '../demand/overlap.js';
import type { Sheet } from '../network/tracked-table.js';

export function removeUntouched<Row extends object>(sheet: Sheet<Row>): void {
  for (const row of sheet.rows) if (!sheet.isTouched(sheet.keyOf(row))) sheet.remove(row);
}

/** Returns the rows that stay although the file does not have them. */
export function removeSuperseded<Row extends { id: string; equipmentTypeId: string | null }>(
  sheet: Sheet<Row>,
  placeOf: (row: Row) => string,
): Row[] {
  const given = sheet.rows.filter(({ id }) => sheet.isTouched(id));
  const givenAnywhere = new Set(given.map(({ equipmentTypeId }) => equipmentTypeId));
  const givenAt = new Map<string, (string | null)[]>(given.map((row) => [placeOf(row), []]));
  for (const row of given) givenAt.get(placeOf(row))?.push(row.equipmentTypeId);
  for (const row of sheet.rows.filter(({ id }) => !sheet.isTouched(id))) {
    if (supersedes(givenAt.get(placeOf(row)) ?? [], givenAnywhere, row.equipmentTypeId)) sheet.remove(row);
  }
  return sheet.rows.filter(({ id }) => !sheet.isTouched(id));
}
