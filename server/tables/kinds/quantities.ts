// Reads how much a row holds, in whichever way a file says it: TEU, FFE, boxes of a type, or a column for each type.
import { LIMITS } from '../../../engine/limits.js';
import { cellText, quoted } from '../cells.js';
import { BadCell, type Columns, type Reader } from '../columns.js';
import { valuesIn } from '../fields.js';
import { captionWords } from '../headers.js';
import type { QuantityUnit } from '../types.js';
import { readBoxList } from '../values/box-lists.js';
import type { SizeType } from '../values/size-types.js';
import { unitAmong, unitOf, unitSuffix } from '../values/units.js';
import { AMOUNT_FIELDS, isContainerNumber, withoutCountWords } from './quantity-columns.js';
import type { EquipmentFinder } from './vocabulary.js';

export interface Quantity {
  /** Null where the row does not say. */
  equipment: SizeType | null;
  /** Boxes of the equipment type, or TEU where there is none. */
  quantity: number;
  teu: number;
}

export const amountField = (columns: Columns): string => AMOUNT_FIELDS.find((key) => columns.has(key)) ?? 'quantity';

function askBoxSize(columns: Columns, field: string): QuantityUnit {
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

function unitOfPlainQuantity(columns: Columns): QuantityUnit {
  const { findings, layout } = columns;
  const header = columns.header('quantity');
  const subject = layout.across ? 'The table' : `Column ${quoted(header)}`;
  const titled = unitAmong(captionWords(layout));
  // Beside a type, a count is of boxes. A volume may as well be in TEU.
  const isVolume = /vol|demand|lifting/i.test(header);
  if (columns.has('equipment') && (isVolume || titled)) {
    const labels = { boxes: 'Boxes of each row’s type', teu: 'TEU', ffe: 'FFE' };
    const options = Object.entries(labels).map(([value, label]) => ({ value, label }));
    findings.ask({
      key: 'unit',
      text: `${subject} names no unit. Does it count boxes of each type, TEU or FFE?`,
      options,
    });
    return 'boxes';
  }
  const unit = columns.has('equipment') ? 'boxes' : (titled ?? 'teu');
  const meaning = unit === 'boxes' ? 'boxes of each equipment type' : unit.toUpperCase();
  findings.warn(`${subject} names no unit, and was read as ${meaning}${titled ? ', as its title says' : ''}.`);
  return unit;
}

function unitOfColumn(columns: Columns, field: string): QuantityUnit {
  if (field === 'teu' || field === 'ffe') return field;
  const unit = columns.options.unit ?? (field === 'quantity' ? unitOfPlainQuantity(columns) : 'boxes');
  return unit === 'boxes' && !columns.has('equipment') ? askBoxSize(columns, field) : unit;
}

/** The row's unit, and what may follow its number. */
function unitReader(columns: Columns, field: string): [Reader<QuantityUnit>, RegExp] {
  const anyUnit = unitSuffix();
  if (field === 'quantity' && columns.has('unit')) {
    const lookUp = (text: string): QuantityUnit | BadCell =>
      unitOf(text) ?? new BadCell(`${quoted(text)} is not TEU, FFE or boxes`);
    return [columns.code('unit', lookUp, { required: true }), /$^/];
  }
  const first = valuesIn(columns.layout, columns.layout.columns.get(field) ?? -1);
  if (field === 'quantity' && first.some((text) => /^\d/.test(text) && anyUnit.test(text))) {
    const cell = columns.cell(field);
    const cause = 'this names no unit, where other rows do';
    return [
      () => unitOf(anyUnit.exec(cellText(cell()))?.[1] ?? '') ?? columns.options.unit ?? columns.refuse(field, cause),
      anyUnit,
    ];
  }
  const unit = unitOfColumn(columns, field);
  return [() => unit, unitSuffix(unit)];
}

function boxListReader(columns: Columns, findEquipment: EquipmentFinder): Reader<Quantity[]> {
  const cell = columns.cell('boxList');
  return () => {
    const text = cellText(cell());
    const boxes = readBoxList(text, findEquipment);
    if (!boxes) return columns.refuse('boxList', `${quoted(text)} is not a count and a size-type, such as 2x40HC`);
    return boxes.map(({ count, equipment }) => ({ equipment, quantity: count, teu: count * equipment.teuFactor }));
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
  return columns.code('equipment', (text) => findEquipment(isAcross ? withoutCountWords(text) : text) ?? text, {
    cell,
  });
}

/** A row has one quantity, unless it lists boxes of several types. */
export function quantityReader(columns: Columns, findEquipment: EquipmentFinder, min: number): Reader<Quantity[]> {
  const field = amountField(columns);
  if (field === 'boxList') return boxListReader(columns, findEquipment);
  if (columns.layout.titles.some((title) => /thousand|tausend|['’]000\b|\bk ?TEU|\b000s/i.test(title))) {
    columns.findings.warn('The title speaks of thousands, but the quantities were read as they stand.');
  }
  const [unitOfRow, suffix] = unitReader(columns, field);
  const numberOf =
    field === 'container'
      ? singleContainerReader(columns)
      : columns.number(field, { required: true, min, max: LIMITS.quantity, counts: true, suffix });
  const equipmentOf = equipmentReader(columns, findEquipment);

  return () => {
    const value = numberOf();
    const unit = unitOfRow();
    const named = equipmentOf();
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
    if (unit === 'boxes') return [{ equipment, quantity: value, teu: value * (equipment?.teuFactor ?? 1) }];
    const teu = unit === 'ffe' ? 2 * value : value;
    return [{ equipment, quantity: equipment ? teu / equipment.teuFactor : teu, teu }];
  };
}
