// Reads how much a row holds, in whichever way a file says it: TEU, FFE, boxes of a type, or a column for each type.
import { LIMITS } from '../../../engine/limits.js';
import { cellText, quoted } from '../cells.js';
import { type Columns, type Reader, Refusal } from '../columns.js';
import type { Findings } from '../findings.js';
import { wordsOf } from '../headers.js';
import { type Layout, valuesIn } from '../spec.js';
import type { QuantityUnit } from '../types.js';
import { readSizeType, type SizeType } from '../values/size-types.js';
import type { EquipmentFinder } from './vocabulary.js';

export interface Quantity {
  /** Null where the row does not say. */
  equipment: SizeType | null;
  /** Boxes of the equipment type, or TEU where there is none. */
  quantity: number;
  teu: number;
}

/** The surest first. */
const AMOUNT_FIELDS = ['teu', 'ffe', 'boxes', 'quantity'] as const;

const UNIT_WORDS: [RegExp, QuantityUnit][] = [
  [/^(?:teus?|evp)$/i, 'teu'],
  [/^(?:ffes?|feus?)$/i, 'ffe'],
  [/^(?:box|boxes|containers?|cntrs?|ctrs?|units?|pcs|ea)$/i, 'boxes'],
];

const SUFFIXES: Record<QuantityUnit, RegExp> = {
  teu: / ?TEUs?$/i,
  ffe: / ?(?:FFE|FEU)s?$/i,
  boxes: / ?(?:x|boxes|containers?)$/i,
};

const unitOf = (text: string): QuantityUnit | undefined => UNIT_WORDS.find(([pattern]) => pattern.test(text))?.[1];

export const lacksQuantity = (has: (field: string) => boolean): string[] =>
  AMOUNT_FIELDS.some(has) ? [] : ['quantity column (such as "TEU", "FFE", "containers" or "quantity")'];

const withoutCountWords = (header: string): string =>
  header.replace(/qty|quantity|count|boxes|containers?|units|no\.? of|#/gi, '');

export function refineQuantities(
  layout: Layout,
  findings: Findings,
  settled: ReadonlySet<string>,
  findEquipment: EquipmentFinder,
): void {
  const { columns, header } = layout;
  const isGuess = (field: string): boolean => columns.has(field) && !settled.has(field);
  const holds = (field: string, test: (text: string) => unknown): boolean =>
    valuesIn(layout, columns.get(field) ?? -1).some(test);

  // "Type" may be the booking's type, and "Unit" a department, with the equipment in another column.
  if (isGuess('unit') && !holds('unit', unitOf)) columns.delete('unit');
  if (!settled.has('equipment') && !holds('equipment', findEquipment)) {
    const used = new Set(columns.values());
    const isEquipment = (text: string): boolean => /[a-z']/i.test(text) && findEquipment(text) !== null;
    const found = header.findIndex((_, column) => {
      const values = used.has(column) ? [] : valuesIn(layout, column);
      return values.length > 0 && values.filter(isEquipment).length > 0.8 * values.length;
    });
    if (found >= 0) columns.set('equipment', found);
    else if (/^(?:type?|tipo|size)$/i.test(cellText(header[columns.get('equipment') ?? -1])))
      columns.delete('equipment');
  }
  if (!settled.has('equipmentKind')) pairSizeWithType(layout);

  const chosen = AMOUNT_FIELDS.find((field) => settled.has(field) && columns.has(field));
  const typed = [...header.keys()].filter((column) => findEquipment(withoutCountWords(cellText(header[column]))));
  const isWide = !chosen && typed.length > 0 && !columns.has('equipment');
  const kept = isWide ? undefined : (chosen ?? AMOUNT_FIELDS.find((field) => columns.has(field)));
  // Where a wide table also sums its types up in TEU, the types say more.
  if (isWide) layout.across = { headerField: 'equipment', cellField: 'boxes', columns: typed };
  if (isWide)
    findings.warn(
      `Columns ${typed.map((column) => quoted(cellText(header[column]))).join(', ')} are read as boxes of those types.`,
    );
  for (const field of AMOUNT_FIELDS) if (field !== kept) columns.delete(field);
}

/** Some systems keep the length (40) and the kind (HC) in two columns. */
function pairSizeWithType({ header, columns, sample }: Layout): void {
  const find = (...last: string[]): number =>
    header.findIndex((cell) => last.includes(wordsOf(cellText(cell)).at(-1) ?? ''));
  const [size, kind] = [find('size', 'length'), find('type')];
  const isPair = ({ cells }: Layout['sample'][number]): boolean =>
    /^\d\d\D{0,3}$/.test(cellText(cells[size])) && readSizeType(cellText(cells[size]) + cellText(cells[kind])) !== null;
  if (size < 0 || kind < 0 || !sample.some(isPair)) return;
  columns.set('equipment', size).set('equipmentKind', kind);
}

function askUnit(columns: Columns, field: string): QuantityUnit {
  columns.findings.ask({
    key: 'unit',
    text: `Column ${quoted(columns.header(field))} counts containers, but no column gives their size or equipment type. How much is one?`,
    options: [
      { value: 'teu', label: '1 TEU: twenty-foot boxes' },
      { value: 'ffe', label: '2 TEU: forty-foot boxes' },
    ],
  });
  return 'teu';
}

function unitOfColumn(columns: Columns, field: string): QuantityUnit {
  const hasEquipment = columns.has('equipment');
  const chosen = columns.options.unit;
  if (field === 'teu' || field === 'ffe') return field;
  if (chosen) return chosen === 'boxes' && !hasEquipment ? askUnit(columns, field) : chosen;
  if (field === 'boxes') return hasEquipment ? 'boxes' : askUnit(columns, field);
  const unit = hasEquipment ? 'boxes' : 'teu';
  if (!columns.has('unit')) {
    const meaning = hasEquipment ? 'boxes of each equipment type' : 'TEU';
    columns.findings.warn(`Column ${quoted(columns.header(field))} names no unit, and was read as ${meaning}.`);
  }
  return unit;
}

export const amountField = (columns: Columns): string => AMOUNT_FIELDS.find((key) => columns.has(key)) ?? 'quantity';

export function quantityReader(columns: Columns, findEquipment: EquipmentFinder, min: number): Reader<Quantity> {
  const field = amountField(columns);
  const columnUnit = unitOfColumn(columns, field);
  const number = columns.number(field, {
    required: true,
    min,
    max: LIMITS.quantity,
    counts: true,
    suffix: SUFFIXES[columnUnit],
  });
  const rowUnit =
    field === 'quantity' && columns.has('unit')
      ? columns.code('unit', (text) => unitOf(text) ?? new Refusal(`${quoted(text)} is not TEU, FFE or boxes`), {
          required: true,
        })
      : () => columnUnit;
  const [size, kind] = [columns.cell('equipment'), columns.cell('equipmentKind')];
  const cell = columns.has('equipmentKind') ? () => `${cellText(size())} ${cellText(kind())}`.trim() : size;
  const isAcross = columns.layout.across?.headerField === 'equipment';
  const equipmentOf = columns.has('equipment')
    ? columns.code('equipment', (text) => findEquipment(isAcross ? withoutCountWords(text) : text) ?? text, { cell })
    : () => null;

  return () => {
    const [value, unit, named] = [number(), rowUnit(), equipmentOf()];
    const equipment = typeof named === 'string' ? null : named;
    if (unit === 'boxes' && !equipment) {
      const cause = named
        ? `${quoted(String(named))} is not a known size-type code, such as 22G1 or 40HC`
        : 'the equipment type is missing';
      return columns.refuse(columns.has('equipment') ? 'equipment' : field, `${cause}, so its TEU are unknown`);
    }
    if (value === null) return null;
    if (named && !equipment)
      columns.findings.warnOfRow(columns.line, 'the equipment type is not known, so only the TEU are kept.');
    if (unit === 'boxes') return { equipment, quantity: value, teu: value * (equipment?.teuFactor ?? 1) };
    const teu = unit === 'ffe' ? 2 * value : value;
    return { equipment, quantity: equipment ? teu / equipment.teuFactor : teu, teu };
  };
}
