// A file of weekly means speaks for each place that it names, whatever was there before.
import { supersedes } from '../demand/overlap.js';
import type { TrackedTable } from '../network/tracked-table.js';

export function removeUntouched<Row extends object>(table: TrackedTable<Row>): void {
  for (const row of table.rows) if (!table.isTouched(table.keyOf(row))) table.remove(row);
}

export function removeSuperseded<Row extends { id: string; equipmentTypeId: string | null }>(
  table: TrackedTable<Row>,
  placeOf: (row: Row) => string,
): void {
  const given = table.rows.filter(({ id }) => table.isTouched(id));
  const givenAnywhere = new Set(given.map(({ equipmentTypeId }) => equipmentTypeId));
  const givenAt = new Map<string, (string | null)[]>(given.map((row) => [placeOf(row), []]));
  for (const row of given) givenAt.get(placeOf(row))?.push(row.equipmentTypeId);
  for (const row of table.rows.filter(({ id }) => !table.isTouched(id))) {
    if (supersedes(givenAt.get(placeOf(row)) ?? [], givenAnywhere, row.equipmentTypeId)) table.remove(row);
  }
}
