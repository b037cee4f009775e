// Reads how much a row holds, in whichever way a file says it: TEU, FFE, boxes of a type, or a column for each type.
import { someOf } from '../../../engine/history/warnings.js';
import { LIMITS } from '../../../engine/limits.js';
import { cellText, quoted } from '../cells.js';
import { BadCell, type Columns, type Reader } from '../columns.js';
import { unreadColumns, valuesIn } from '../fields.js';
import { captionWords, wordsOf } from '../headers.js';
import type { Measure } from '../measure.js';
import type { QuantityUnit } from '../types.js';
import { readBoxList } from '../values/box-lists.js';
import type { SizeType } from '../values/size-types.js';
import { unitAmong, unitNamedIn, unitOf, unitSuffix } from '../values/units.js';
import { isContainerNumber, typeOfHeader } from './equipment-columns.js';
import { AMOUNT_FIELDS } from './quantity-columns.js';
import type { EquipmentFinder } from './vocabulary.js';

export interface Quantity {
  /** Null where the row does not say. */
  equipment: SizeType | null;
  /** Boxes of the equipment type, or TEU where there is none. */
  quantity: number;
  teu: number;
  /** What a 1 in the file's column makes of `quantity`. */
  scale: number;
}

export interface QuantityRule {
  /** What a column that names no unit counts, where that is not TEU. */
  measure?: Measure;
  /** Boxes of no stated size are taken for the measure's own units, where nobody can be asked. */
  assumesBoxSize?: boolean;
}

/** A list may have a row for each box, without its number. */
export const isOneBox = ({ equipment, quantity }: { equipment: unknown; quantity: number }): boolean =>
  equipment ? quantity === 1 : quantity <= 2.25;

export const teuOfAll = (amounts: { teu: number }[]): number => amounts.reduce((sum, { teu }) => sum + teu, 0);

export const amountField = (columns: Columns): string => AMOUNT_FIELDS.find((key) => columns.has(key)) ?? 'quantity';

const UNIT_OPTIONS = [
  { value: 'boxes', label: 'Boxes of each row’s type' },
  { value: 'teu', label: 'TEU' },
  { value: 'ffe', label: 'FFE' },
];

function askBoxSize(columns: Columns, field: string, { measure, assumesBoxSize }: QuantityRule): QuantityUnit {
  const own = measure?.teuPerUnit === 2 ? 'ffe' : 'teu';
  columns.findings.ask({
    key: 'unit',
    text: `Column ${quoted(columns.header(field))} counts containers, but no column gives their size or equipment type. How much is one?`,
    options: [
      { value: 'teu', label: '1 TEU: twenty-foot boxes' },
      { value: 'ffe', label: '2 TEU: forty-foot boxes' },
    ],
    assumed: assumesBoxSize ? own : undefined,
  });
  return own;
}

function unitOfPlainQuantity(columns: Columns, measure?: Measure): QuantityUnit {
  const { findings, layout } = columns;
  const header = columns.header('quantity');
  const subject = layout.across ? 'The table' : `Column ${quoted(header)}`;
  const ofSheet = columns.has('equipment') ? undefined : unitAmong(wordsOf(layout.sheet?.name ?? ''));
  const titled = unitNamedIn(captionWords(layout)) ?? ofSheet;
  // Beside a type, a count is of boxes. A volume may as well be in TEU.
  const isVolume = /vol|demand|lifting/i.test(header);
  if (columns.has('equipment') && (isVolume || titled)) {
    findings.ask({
      key: 'unit',
      text: `${subject} names no unit. Does it count boxes of each type, TEU or FFE?`,
      options: UNIT_OPTIONS,
    });
    return 'boxes';
  }
  if (measure && !titled && !columns.has('equipment'))
    return measure.types.length === 1 ? 'boxes' : measure.teuPerUnit === 2 ? 'ffe' : 'teu';
  const unit = columns.has('equipment') ? 'boxes' : (titled ?? 'teu');
  const meaning = unit === 'boxes' ? 'boxes of each equipment type' : unit.toUpperCase();
  findings.warn(`${subject} names no unit, and was read as ${meaning}${titled ? ', as its title says' : ''}.`);
  return unit;
}

function unitOfColumn(columns: Columns, field: string, rule: QuantityRule): QuantityUnit {
  if (field === 'teu' || field === 'ffe') return field;
  const unit = columns.options.unit ?? (field === 'quantity' ? unitOfPlainQuantity(columns, rule.measure) : 'boxes');
  const isSized = columns.has('equipment') || rule.measure?.types.length === 1;
  return unit === 'boxes' && !isSized ? askBoxSize(columns, field, rule) : unit;
}

/** The row's unit, and what may follow its number. */
function unitReader(columns: Columns, field: string, rule: QuantityRule): [Reader<QuantityUnit>, RegExp] {
  const { layout, options } = columns;
  const anyUnit = unitSuffix();
  const cell = columns.cell(field);
  if ((field === 'quantity' || field === 'boxes') && columns.has('unit')) {
    const lookUp = (text: string): QuantityUnit | BadCell =>
      unitOf(text) ?? unitNamedIn(wordsOf(text)) ?? new BadCell(`${quoted(text)} is not TEU, FFE or boxes`);
    return [columns.code('unit', lookUp, { required: true }), /$^/];
  }
  const own = layout.across?.cellField === field ? layout.across.columns : [layout.columns.get(field) ?? -1];
  const written = own.flatMap((column) => valuesIn(layout, column)).filter((text) => /^\d/.test(text));
  const named = new Set(written.flatMap((text) => unitOf(anyUnit.exec(text)?.[1] ?? '') ?? []));
  const unitOfCell = (): QuantityUnit | undefined => unitOf(anyUnit.exec(cellText(cell()))?.[1] ?? '');
  if (field === 'quantity' && named.size > 0) {
    const cause = 'this names no unit, where other rows do';
    return [() => unitOfCell() ?? options.unit ?? columns.refuse(field, cause), anyUnit];
  }
  const unit = unitOfColumn(columns, field, rule);
  // A column of measures may have TEU and FFE among its other values.
  const measures = unreadColumns(layout).find((column) =>
    valuesIn(layout, column).some((text) => unitOf(text) === 'ffe'),
  );
  if (field === 'quantity' && measures !== undefined)
    return [() => unitOf(cellText(columns.cells[measures])) ?? unit, unitSuffix(unit)];
  // A number format can name another unit than the header. In text, that is no number.
  const formatted = (): QuantityUnit => (typeof cell() === 'object' && unitOfCell()) || unit;
  return [layout.sheet ? formatted : () => unit, unitSuffix(unit)];
}

/** A footnote such as "All figures in FFE" comes too late for the rows above it. */
export function askAboutNotedUnit(columns: Columns): void {
  const { options, findings, layout, notes } = columns;
  if (amountField(columns) !== 'quantity' || options.unit || columns.has('unit') || unitNamedIn(captionWords(layout)))
    return;
  const unit = columns.has('equipment') ? 'boxes' : 'teu';
  const note = notes.find((text) => (unitNamedIn(wordsOf(text)) ?? unit) !== unit);
  if (note)
    findings.ask({
      key: 'unit',
      text: `A note says ${quoted(note)}. What do the figures count?`,
      options: UNIT_OPTIONS,
    });
}

function boxListReader(columns: Columns, findEquipment: EquipmentFinder): Reader<Quantity[]> {
  const cell = columns.cell('boxList');
  return () => {
    const text = cellText(cell());
    const boxes = readBoxList(text, findEquipment);
    if (!boxes) return columns.refuse('boxList', `${quoted(text)} is not a count and a size-type, such as 2x40HC`);
    return boxes.map(({ count, equipment }) => ({
      equipment,
      quantity: count,
      teu: count * equipment.teuFactor,
      scale: 1,
    }));
  };
}

function singleContainerReader(columns: Columns): Reader<number> {
  const cell = columns.cell('container');
  columns.findings.warn(
    `Each row was read as one container, the one in column ${quoted(columns.header('container'))}.`,
  );
  return () => {
    const text = cellText(cell());
    return isContainerNumber(text) ? 1 : columns.refuse('container', `${quoted(text)} is not one container’s number`);
  };
}

/** The type, or the text where it names none that is known. */
function equipmentReader(columns: Columns, findEquipment: EquipmentFinder): Reader<SizeType | string> {
  if (!columns.has('equipment')) return () => null;
  const [size, kind] = [columns.cell('equipment'), columns.cell('equipmentKind')];
  const cell = columns.has('equipmentKind') ? () => `${cellText(size())} ${cellText(kind())}`.trim() : size;
  const isAcross = columns.layout.across?.headerField === 'equipment';
  return columns.code(
    'equipment',
    (text) => (isAcross ? typeOfHeader(text, findEquipment) : findEquipment(text)) ?? text,
    {
      cell,
    },
  );
}

/** A row has one quantity, unless it lists boxes of several types. */
export function quantityReader(
  columns: Columns,
  findEquipment: EquipmentFinder,
  min: number,
  rule: QuantityRule = {},
): Reader<Quantity[]> {
  const field = amountField(columns);
  if (field === 'boxList') return boxListReader(columns, findEquipment);
  if (columns.layout.titles.some((title) => /thousand|tausend|['’]000\b|\bk ?TEU|\b000s/i.test(title))) {
    columns.findings.warn('The title speaks of thousands, but the quantities were read as they stand.');
  }
  const [unitOfRow, suffix] = unitReader(columns, field, rule);
  const numberOf =
    field === 'container'
      ? singleContainerReader(columns)
      : columns.number(field, {
          required: true,
          min,
          max: LIMITS.quantity,
          counts: true,
          computed: rule.measure !== undefined,
          suffix,
        });
  const excludedOf = columns.number('excluded', { min: 0, max: LIMITS.quantity, counts: true, suffix });
  const onlyType = rule.measure?.types.length === 1 && !columns.has('equipment') ? rule.measure.types[0] : null;
  const equipmentOf = equipmentReader(columns, findEquipment);

  return () => {
    const whole = numberOf();
    const excluded = excludedOf() ?? 0;
    const unit = unitOfRow();
    const named = equipmentOf();
    const equipment = typeof named === 'string' ? null : (named ?? onlyType);
    if (unit === 'boxes' && !equipment) {
      const cause = named
        ? `${quoted(String(named))} is not a known size-type code, such as 22G1 or 40HC`
        : 'the equipment type is missing';
      return columns.refuse(columns.has('equipment') ? 'equipment' : field, `${cause}, so its TEU are unknown`);
    }
    if (whole === null) return null;
    if (excluded > 0 && excluded > whole) return columns.refuse('excluded', 'this part is more than the whole');
    const value = whole - excluded;
    if (named && !equipment)
      columns.findings.warnOfRow(columns.line, 'the equipment type is not known, so only the TEU are kept.');
    if (unit === 'boxes') return [{ equipment, quantity: value, teu: value * (equipment?.teuFactor ?? 1), scale: 1 }];
    const [teuOfOne, factor] = [unit === 'ffe' ? 2 : 1, equipment?.teuFactor ?? 1];
    return [{ equipment, quantity: (teuOfOne * value) / factor, teu: teuOfOne * value, scale: teuOfOne / factor }];
  };
}

/** The row's container number in one spelling. Null where it has none. */
export function containerReader(columns: Columns): Reader<string> {
  if (!columns.has('container')) return () => null;
  const cell = columns.cell('container');
  return () => {
    const text = cellText(cell());
    return isContainerNumber(text) ? text.replace(/[ -]/g, '').toUpperCase() : null;
  };
}

/** One warning for all the containers that are listed more than once. */
export function warnOfRepeats({ findings }: Columns, containers: Set<string>, kept: string): void {
  if (containers.size > 0)
    findings.warn(`One container number is one box. Of ${someOf([...containers])}, listed more than once, ${kept}.`);
}
