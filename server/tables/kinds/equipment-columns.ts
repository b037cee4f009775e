// Finds the columns that say which boxes a row holds: a type, a list, a container's number, or a column for each type.
import { cellText, columnLetter } from '../cells.js';
import { assignColumn, type Layout, mostly, unusedColumns, valuesIn } from '../fields.js';
import type { Findings } from '../findings.js';
import { describeColumn, wordsOf } from '../headers.js';
import { meaningsOf, type RowRules, wordingOf } from '../meanings.js';
import type { Cell } from '../types.js';
import { readBoxList } from '../values/box-lists.js';
import { roughNumber } from '../values/numbers.js';
import { readSizeType, type SizeType } from '../values/size-types.js';
import { unitOf } from '../values/units.js';
import { suitedColumns } from './amount-rivals.js';
import type { EquipmentFinder } from './vocabulary.js';

const withoutCountWords = (header: string): string =>
  header.replace(
    /qty|quantity|count|boxes|containers?|cntrs?|units|(?:no\.?|number) of|anzahl|stock|inventory|volume|demand|teus?|#/gi,
    '',
  );

/** ISO 6346: an owner's three letters, a category, six digits and a check digit. */
export const isContainerNumber = (text: string): boolean => /^[A-Z]{3}[UJZ] ?\d{6}[ -]?\d?$/i.test(text);

export const roughly = (cell: Cell | undefined): number => roughNumber(cellText(cell));

/** The type in a header such as "No. of 40HC" or "Empty 20DV". */
export const typeOfHeader = (title: string, findEquipment: EquipmentFinder): SizeType | null =>
  findEquipment(withoutCountWords(title)) ??
  (meaningsOf(title).length > 0 ? findEquipment(withoutCountWords(wordingOf(title).rest.join(' '))) : null);

export function findEquipmentColumn(layout: Layout, findEquipment: EquipmentFinder): void {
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
export function pairSizeWithType({ header, columns, sample }: Layout): void {
  const find = (...last: string[]): number =>
    header.findIndex((cell) => last.includes(wordsOf(cellText(cell)).at(-1) ?? ''));
  const [size, kind] = [find('size', 'length'), find('type')];
  const isPair = ({ cells }: Layout['sample'][number]): boolean =>
    /^\d\d\D{0,3}$/.test(cellText(cells[size])) && readSizeType(cellText(cells[size]) + cellText(cells[kind])) !== null;
  if (size >= 0 && kind >= 0 && sample.some(isPair)) columns.set('equipment', size).set('equipmentKind', kind);
}

/** Rows that count their boxes in words, as 2x40HC, or that each stand for one container. */
export function findCountsInText(layout: Layout, findEquipment: EquipmentFinder): void {
  const { header } = layout;
  const holding = (test: (text: string) => unknown): number =>
    header.findIndex((_, column) => mostly(valuesIn(layout, column), test));
  const found = { boxList: holding((text) => readBoxList(text, findEquipment)), container: holding(isContainerNumber) };
  for (const [field, column] of Object.entries(found)) {
    if (column >= 0) assignColumn(layout, field, column);
  }
}

/** The columns that each count one equipment type, where they are the best that the table has. */
export function typeColumns(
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
