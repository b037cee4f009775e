// Rates that differ by equipment type: the column that names it, and the rows that suit a cost table.
import { quoted } from '../cells.js';
import { BadCell, type Columns, type Reader } from '../columns.js';
import { type Layout, mostly, unreadColumns, valuesIn } from '../fields.js';
import type { SizeType } from '../values/size-types.js';
import { withoutPriceWords } from './price-terms.js';
import type { Pricing } from './prices.js';
import type { EquipmentFinder } from './vocabulary.js';

/** A column called "Type" is the equipment only where it names some. So is any other that holds nothing else. */
export function refinePricedEquipment(
  layout: Layout,
  settled: ReadonlySet<string>,
  findEquipment: EquipmentFinder,
): void {
  const equipment = valuesIn(layout, layout.columns.get('equipment') ?? -1);
  if (settled.has('equipment') || equipment.some(findEquipment)) return;
  layout.columns.delete('equipment');
  const found = unreadColumns(layout).find((column) =>
    mostly(valuesIn(layout, column), (text) => /^[24L]\w[A-Z]\w$/.test(text) && findEquipment(text)),
  );
  if (found !== undefined) layout.columns.set('equipment', found);
}

export function pricedEquipmentReader(columns: Columns, findEquipment: EquipmentFinder): Reader<SizeType | null> {
  if (!columns.has('equipment')) return () => null;
  const lookUp = (text: string): SizeType | null | BadCell =>
    /^(?:all|any|teu)$/i.test(text)
      ? null
      : (findEquipment(text) ??
        findEquipment(withoutPriceWords(text)) ??
        new BadCell(`${quoted(text)} is not a known equipment type`));
  return columns.code<SizeType | null>('equipment', lookUp);
}

/**
 * Of a file that prices several equipment types, the rows that suit the cost table, each with the factor that turns
 * its cost into the table's unit. A table per TEU takes the twenty-foot dry box, or the only type that there is.
 */
export function rowsForTable<Row extends { equipment: SizeType | null }>(
  columns: Columns,
  rows: Row[],
  pricing: Pricing,
): [row: Row, scale: number][] {
  const types = new Map(rows.flatMap(({ equipment }) => (equipment ? [[equipment.code, equipment] as const] : [])));
  if (types.size === 0) return rows.map((row) => [row, 1]);
  const all = [...types.values()];
  const wanted =
    pricing.equipment ?? (all.length === 1 ? all[0] : all.find(({ code }) => /^(?:20DV|20DC|20GP|22G\d)$/.test(code)));
  const listed = [...types.keys()].slice(0, 10).join(', ');
  if (!wanted || !types.has(wanted.code)) {
    const remedy = wanted
      ? `but the cost table is for ${wanted.code}`
      : 'so it needs a cost table for one of these types';
    columns.findings.refuse(`the file prices ${listed}, ${remedy}`);
    return [];
  }
  const scale = pricing.equipment ? 1 : 1 / wanted.teuFactor;
  if (types.size > 1) columns.findings.warn(`The file prices ${listed}. Only the costs of ${wanted.code} were read.`);
  if (scale !== 1)
    columns.findings.warn(`The costs of ${wanted.code} were divided by ${wanted.teuFactor}, to give costs per TEU.`);
  return rows
    .filter(({ equipment }) => !equipment || equipment.code === wanted.code)
    .map((row) => [row, row.equipment ? scale : 1]);
}
