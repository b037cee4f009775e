// Settles which columns say how much a row holds, by what their first rows show.
import { cellText, columnLetter, quoted } from '../cells.js';
import { type Field, type Layout, mostly, unusedColumns, valuesIn } from '../fields.js';
import type { Findings } from '../findings.js';
import { columnsNaming, describeColumn } from '../headers.js';
import type { RowRules } from '../meanings.js';
import { unitOf } from '../values/units.js';
import { chooseAmounts } from './amount-rivals.js';
import { QUANTITY_FIELDS, UNIT } from './common-fields.js';
import { findCountsInText, findEquipmentColumn, pairSizeWithType, typeColumns } from './equipment-columns.js';
import { askWhereTeuDisagree, isTeuOfOneBox, preferContainers, refuseDisagreeingUnits } from './quantity-checks.js';
import type { EquipmentFinder } from './vocabulary.js';

/** The surest first. */
export const AMOUNT_FIELDS = ['teu', 'ffe', 'boxes', 'quantity', 'boxList', 'container'] as const;

export const lacksQuantity = (has: (field: string) => boolean): string[] =>
  AMOUNT_FIELDS.some(has) ? [] : ['quantity column (such as "TEU", "FFE", "containers" or "quantity")'];

const CARGO_UNIT =
  /^(?:kgs?|kilos?|lbs?|t|tons?|tonnes?|cbm|m3|m³|cartons?|ctns?|kartons?|pallets?|paletten?|plts?|bags?|sacks?|drums?|bales?|rolls?|cases?|crates?|bundles?|packages?|pkgs?|colis|pieces?|lit(?:er|re)s?)$/i;

/** A plain quantity takes its unit from any column that holds units, and is no count of boxes beside cartons or tonnes. */
function findUnitColumn(layout: Layout, findings: Findings): void {
  const { columns, header } = layout;
  const [quantity, unused] = [columns.get('quantity') ?? columns.get('boxes'), unusedColumns(layout)];
  if (quantity === undefined || columns.has('unit')) return;
  const found = unused.find((column) => {
    const values = valuesIn(layout, column);
    return (
      values.some((text) => ['teu', 'ffe'].includes(unitOf(text) ?? '')) &&
      mostly(values, (text) => unitOf(text) || CARGO_UNIT.test(text))
    );
  });
  if (found !== undefined) return void columns.set('unit', found);
  const ofCargo = unused.find(
    (column) =>
      !/weight|gewicht|poids|peso|volume/i.test(cellText(header[column])) &&
      mostly(valuesIn(layout, column), (text) => text.length > 1 && CARGO_UNIT.test(text)),
  );
  if (ofCargo === undefined || !columns.has('quantity')) return;
  // Elsewhere, "Unit" may be that of a weight, and "Package" may say how the boxes are packed.
  const isItsUnit = ofCargo === quantity + 1 && columnsNaming(header, UNIT).includes(ofCargo);
  findings.ask({
    key: 'column:unit',
    text: `Column ${describeColumn(header, ofCargo)} says ${quoted(valuesIn(layout, ofCargo)[0])}. Is that what column ${describeColumn(header, quantity)} counts?`,
    options: [
      { value: 'none', label: 'No, it counts containers' },
      { value: columnLetter(ofCargo), label: 'Yes' },
    ],
    assumed: isItsUnit ? undefined : 'none',
  });
}

/** `fields` are the table's own, where it gives the quantity other names. `rules` say which boxes it is about. */
export function refineQuantities(
  layout: Layout,
  findings: Findings,
  settled: ReadonlySet<string>,
  findEquipment: EquipmentFinder,
  { fields = QUANTITY_FIELDS, rules = { empty: false } }: { fields?: Field[]; rules?: RowRules } = {},
): void {
  const { columns, header } = layout;
  // "Unit" may be a department.
  if (!settled.has('unit') && !valuesIn(layout, columns.get('unit') ?? -1).some(unitOf)) columns.delete('unit');
  const chosen = AMOUNT_FIELDS.find((field) => settled.has(field) && columns.has(field));
  if (!chosen && !settled.has('container') && !settled.has('boxList')) findCountsInText(layout, findEquipment);
  if (!settled.has('equipment')) findEquipmentColumn(layout, findEquipment);
  if (!settled.has('equipment') && !settled.has('equipmentKind')) pairSizeWithType(layout);
  const reportChoice = chooseAmounts(layout, fields, rules, settled);

  const wide = chosen || layout.across ? null : typeColumns(layout, findings, findEquipment, rules);
  if (wide) {
    layout.across = { headerField: 'equipment', cellField: wide.field, columns: wide.columns };
    const titles = wide.columns.map((column) => quoted(cellText(header[column]))).join(', ');
    findings.warn(`Columns ${titles} are read as ${wide.field === 'teu' ? 'TEU' : 'boxes'} of those types.`);
  } else if (!chosen && isTeuOfOneBox(layout, findEquipment) && !columns.has('container')) {
    findings.warn(
      `Column ${describeColumn(header, columns.get('teu') ?? 0)} gives the size of one box, so the boxes are counted.`,
    );
    columns.delete('teu');
  } else if (!chosen) {
    preferContainers(layout, findings);
    refuseDisagreeingUnits(layout, findings);
    askWhereTeuDisagree(layout, findEquipment, findings);
  }

  const kept = layout.across ? undefined : (chosen ?? AMOUNT_FIELDS.find((field) => columns.has(field)));
  for (const field of AMOUNT_FIELDS)
    if (field !== kept && (field !== 'container' || kept === undefined)) columns.delete(field);
  if (kept) reportChoice(kept, findings);
  if (settled.has('unit')) return;
  findUnitColumn(layout, findings);
  const units = valuesIn(layout, columns.get('unit') ?? -1);
  // Under "TEU", a column that says FFE contradicts the header.
  if (
    !chosen &&
    (kept === 'teu' || kept === 'ffe') &&
    units.some((text) => unitOf(text) === (kept === 'teu' ? 'ffe' : 'teu'))
  ) {
    const [own, unit] = [kept, 'unit'].map((field) => columns.get(field) ?? -1);
    findings.ask({
      key: `column:${kept}`,
      text: `Is column ${describeColumn(header, own)} in the unit of its header, or in that of column ${describeColumn(header, unit)}?`,
      options: [
        { value: columnLetter(own), label: `${kept.toUpperCase()} in every row` },
        { value: `quantity=${columnLetter(own)}`, label: 'The unit that each row names' },
      ],
      assumed: columnLetter(own),
    });
  }
}
