// Settles which columns say how much a row holds, by what their first rows show.
import { cellText, columnLetter, quoted } from '../cells.js';
import { assignColumn, type Field, type Layout, mostly, unusedColumns, valuesIn } from '../fields.js';
import type { Findings } from '../findings.js';
import { describeColumn, wordsOf } from '../headers.js';
import { meaningsOf, type RowRules, wordingOf } from '../meanings.js';
import type { Cell } from '../types.js';
import { readBoxList } from '../values/box-lists.js';
import { roughNumber } from '../values/numbers.js';
import { readSizeType, type SizeType } from '../values/size-types.js';
import { unitOf } from '../values/units.js';
import { chooseAmounts, suitedColumns } from './amount-rivals.js';
import { QUANTITY_FIELDS } from './common-fields.js';
import type { EquipmentFinder } from './vocabulary.js';

/** The surest first. */
export const AMOUNT_FIELDS = ['teu', 'ffe', 'boxes', 'quantity', 'boxList', 'container'] as const;

export const lacksQuantity = (has: (field: string) => boolean): string[] =>
  AMOUNT_FIELDS.some(has) ? [] : ['quantity column (such as "TEU", "FFE", "containers" or "quantity")'];

const withoutCountWords = (header: string): string =>
  header.replace(
    /qty|quantity|count|boxes|containers?|cntrs?|units|(?:no\.?|number) of|anzahl|stock|inventory|volume|demand|teus?|#/gi,
    '',
  );

/** ISO 6346: an owner's three letters, a category, six digits and a check digit. */
export const isContainerNumber = (text: string): boolean => /^[A-Z]{3}[UJZ] ?\d{6}[ -]?\d?$/i.test(text);

const roughly = (cell: Cell | undefined): number => roughNumber(cellText(cell));

/** The type in a header such as "No. of 40HC" or "Empty 20DV". */
export const typeOfHeader = (title: string, findEquipment: EquipmentFinder): SizeType | null =>
  findEquipment(withoutCountWords(title)) ??
  (meaningsOf(title).length > 0 ? findEquipment(withoutCountWords(wordingOf(title).rest.join(' '))) : null);

function findEquipmentColumn(layout: Layout, findEquipment: EquipmentFinder): void {
  const { columns, header } = layout;
  const named = columns.get('equipment') ?? -1;
  if (valuesIn(layout, named).some(findEquipment)) return;
  // "Type" may be the booking's type, with the equipment in another column.
  const isEquipment = (text: string): boolean => /[a-z']/i.test(text) && findEquipment(text) !== null;
  const isLength = (column: number): boolean =>
    /length|c(?:ontaine|nt)r|f(?:ee)?t|länge/i.test(cellText(header[column])) &&
    mostly(valuesIn(layout, column), (text) => /^(?:20|40|45)$/.test(text));
  const found = unusedColumns(layout).find(
    (column) => mostly(valuesIn(layout, column), isEquipment) || isLength(column),
  );
  const values = valuesIn(layout, named);
  if (found !== undefined) columns.set('equipment', found);
  else if (!columns.has('unit') && mostly(values, unitOf)) columns.set('unit', named).delete('equipment');
  else if (/^(?:type?|tipo|size)$/i.test(cellText(header[named])) && !values.some((text) => /^[24]\d/.test(text)))
    columns.delete('equipment');
}

/** Some systems keep the length (40) and the kind (HC) in two columns. */
function pairSizeWithType({ header, columns, sample }: Layout): void {
  const find = (...last: string[]): number =>
    header.findIndex((cell) => last.includes(wordsOf(cellText(cell)).at(-1) ?? ''));
  const [size, kind] = [find('size', 'length'), find('type')];
  const isPair = ({ cells }: Layout['sample'][number]): boolean =>
    /^\d\d\D{0,3}$/.test(cellText(cells[size])) && readSizeType(cellText(cells[size]) + cellText(cells[kind])) !== null;
  if (size >= 0 && kind >= 0 && sample.some(isPair)) columns.set('equipment', size).set('equipmentKind', kind);
}

/** Rows that count their boxes in words, as 2x40HC, or that each stand for one container. */
function findCountsInText(layout: Layout, findEquipment: EquipmentFinder): void {
  const { header } = layout;
  const holding = (test: (text: string) => unknown): number =>
    header.findIndex((_, column) => mostly(valuesIn(layout, column), test));
  const found = { boxList: holding((text) => readBoxList(text, findEquipment)), container: holding(isContainerNumber) };
  for (const [field, column] of Object.entries(found)) {
    if (column >= 0) assignColumn(layout, field, column);
  }
}

/** The columns that each count one equipment type, where they are the best that the table has. */
function typeColumns(
  layout: Layout,
  findings: Findings,
  findEquipment: EquipmentFinder,
  rules: RowRules,
): { field: string; columns: number[] } | null {
  const { columns, header, sample } = layout;
  const titles = header.map(cellText);
  const typeOf = (column: number): number | undefined => typeOfHeader(titles[column], findEquipment)?.teuFactor;
  // A year reads like an old ISO code.
  const typed = [...header.keys()].filter((column) => typeOf(column) && !/^20\d\d$/.test(titles[column]));
  // Among the weeks 9, 10 and 11, the 10 is no length of a box.
  if (
    typed.length === 0 ||
    columns.has('equipment') ||
    titles.some((title, column) => /^\d+$/.test(title) && !typed.includes(column))
  )
    return null;
  const suited = suitedColumns(layout, typed, rules);
  if (suited.length === 0) return null;
  const ofBoxes = suited.filter((column) => !/teu/i.test(titles[column]));
  const counted = ofBoxes.length > 0 ? ofBoxes : suited;
  const totalField = ['teu', 'ffe'].find((field) => columns.has(field) && !typed.includes(columns.get(field) ?? -1));
  const addsUp = ({ cells }: Layout['sample'][number]): boolean => {
    const teu = counted.reduce(
      (sum, column) => sum + roughly(cells[column]) * (ofBoxes.length > 0 ? (typeOf(column) ?? 0) : 1),
      0,
    );
    return Math.abs(teu - roughly(cells[columns.get(totalField ?? '') ?? -1]) * (totalField === 'ffe' ? 2 : 1)) < 0.01;
  };
  const types = { field: ofBoxes.length > 0 ? 'boxes' : 'teu', columns: counted };
  // The types say more than a total beside them, unless they are only a part of it.
  if (!totalField || suited.length < typed.length || mostly(sample, addsUp)) return types;
  const total = columns.get(totalField) ?? -1;
  findings.ask({
    key: `column:${totalField}`,
    text: `Column ${describeColumn(header, total)} is not the sum of the boxes of each type beside it. Which is the quantity?`,
    options: [
      { value: columnLetter(total), label: `Column ${describeColumn(header, total)}` },
      { value: 'none', label: 'The boxes of each type' },
    ],
    assumed: columnLetter(total),
  });
  return null;
}

/** Beside a count of boxes, a TEU column may give the size of one box and not the total. */
function isTeuOfOneBox({ columns, sample }: Layout, findEquipment: EquipmentFinder): boolean {
  const [teu, equipment, count] = [
    columns.get('teu'),
    columns.get('equipment'),
    columns.get('boxes') ?? columns.get('quantity'),
  ];
  if (teu === undefined || equipment === undefined || count === undefined) return false;
  const several = sample.filter(({ cells }) => roughly(cells[count]) > 1 && findEquipment(cellText(cells[equipment])));
  const isOneBox = ({ cells }: Layout['sample'][number]): boolean =>
    Math.abs(roughly(cells[teu]) - (findEquipment(cellText(cells[equipment]))?.teuFactor ?? 0)) <= 0.25;
  return several.length > 0 && several.every(isOneBox);
}

/** Columns called TEU and FEU may hold one amount in two units, or count twenty-foot and forty-foot boxes. */
function refuseDisagreeingUnits({ columns, header, sample }: Layout, findings: Findings): void {
  const [teu, ffe] = [columns.get('teu'), columns.get('ffe')];
  if (teu === undefined || ffe === undefined || sample.length === 0) return;
  const agrees = ({ cells }: Layout['sample'][number]): boolean =>
    Math.abs(roughly(cells[teu]) - 2 * roughly(cells[ffe])) <= 1 + 0.01 * roughly(cells[teu]);
  if (mostly(sample, agrees)) return;
  findings.refuse(
    `columns ${describeColumn(header, teu)} and ${describeColumn(header, ffe)} are not the same amount. Choose one, ` +
      `or rename them 20' and 40' if they count boxes of each length`,
  );
}

/** More than the longest box has. */
const MOST_TEU_OF_A_BOX = 2.7;

/** A row with a container's number is one box, whatever it holds and whatever ship it is on. */
function preferContainers({ columns, header, sample }: Layout, findings: Findings): void {
  const most = {
    teu: MOST_TEU_OF_A_BOX,
    ffe: MOST_TEU_OF_A_BOX / 2,
    boxes: 1,
    quantity: columns.has('equipment') ? 1 : MOST_TEU_OF_A_BOX,
  };
  const boxes = sample.filter(({ cells }) => isContainerNumber(cellText(cells[columns.get('container') ?? -1])));
  for (const [field, limit] of Object.entries(most)) {
    const column = columns.get(field);
    if (column === undefined || !boxes.some(({ cells }) => roughly(cells[column]) > limit)) continue;
    findings.warn(
      `Column ${describeColumn(header, column)} holds more than one box in a row that has one container number, so it is not read.`,
    );
    columns.delete(field);
  }
}

/** Up to this many TEU for each, the count may be of bookings. Beyond it, the TEU are hardly the row's own. */
const SHIP_SIZE = 50;

/** TEU that are not those of the boxes beside them may be a ship's. */
function askWhereTeuDisagree(
  { columns, header, sample }: Layout,
  findEquipment: EquipmentFinder,
  findings: Findings,
): void {
  const unit = ['teu', 'ffe'].find((field) => columns.has(field));
  const counted = ['boxes', 'quantity'].find((field) => columns.has(field));
  if (!unit || !counted || (counted === 'quantity' && !columns.has('equipment'))) return;
  const [stated, count] = [columns.get(unit) ?? -1, columns.get(counted) ?? -1];
  const disagrees = ({ cells }: Layout['sample'][number]): boolean => {
    const [teu, boxes] = [roughly(cells[stated]) * (unit === 'ffe' ? 2 : 1), roughly(cells[count])];
    const factor = findEquipment(cellText(cells[columns.get('equipment') ?? -1]))?.teuFactor;
    return boxes > 0 && teu > boxes * (factor ? 1.25 * factor : MOST_TEU_OF_A_BOX);
  };
  if (sample.filter(disagrees).length * 2 < Math.max(1, sample.length)) return;
  const [own, other] = [stated, count].map((column) => describeColumn(header, column));
  findings.ask({
    key: `column:${unit}`,
    text: `Column ${own} is more than the boxes in column ${other} can be. Which is the quantity?`,
    options: [
      { value: columnLetter(stated), label: `Column ${own}` },
      { value: `${counted}=${columnLetter(count)}`, label: `Column ${other}` },
    ],
    assumed: sample.some(({ cells }) => roughly(cells[stated]) > SHIP_SIZE * roughly(cells[count]))
      ? undefined
      : columnLetter(stated),
  });
}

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
  findings.ask({
    key: 'column:unit',
    text: `Column ${describeColumn(header, ofCargo)} says ${quoted(valuesIn(layout, ofCargo)[0])}. Is that what column ${describeColumn(header, quantity)} counts?`,
    options: [
      { value: 'none', label: 'No, it counts containers' },
      { value: columnLetter(ofCargo), label: 'Yes' },
    ],
    assumed: 'none',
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
