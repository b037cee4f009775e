// The one conversion of a table's quantities to what a scenario counts.
import { readSizeType, type SizeType } from './values/size-types.js';
import { unitOf } from './values/units.js';

/** What a scenario's quantities count. */
export interface Measure {
  teuPerUnit: number;
  /** Empty for all equipment. */
  types: SizeType[];
}

export function measureOfUnit(unit = 'TEU'): Measure {
  const type = readSizeType(unit);
  return { teuPerUnit: type?.teuFactor ?? (unitOf(unit) === 'ffe' ? 2 : 1), types: type ? [type] : [] };
}

/** Null for equipment that the scenario does not plan. A row that names no type is taken to be of those that it does. */
export function inUnits(
  { equipment, teu }: { equipment: string | null; teu: number },
  measure: Measure,
): number | null {
  const isPlanned =
    equipment === null || measure.types.length === 0 || measure.types.some(({ code }) => code === equipment);
  return isPlanned ? teu / measure.teuPerUnit : null;
}
