// Holds a row's TEU against the boxes beside them, and settles or asks where the two disagree.
import { cellText, columnLetter } from '../cells.js';
import { type Layout, mostly } from '../fields.js';
import type { Findings } from '../findings.js';
import { describeColumn } from '../headers.js';
import { isContainerNumber, roughly } from './equipment-columns.js';
import type { EquipmentFinder } from './vocabulary.js';

/** Beside a count of boxes, a TEU column may give the size of one box and not the total. */
export function isTeuOfOneBox({ columns, sample }: Layout, findEquipment: EquipmentFinder): boolean {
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
export function refuseDisagreeingUnits({ columns, header, sample }: Layout, findings: Findings): void {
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
export function preferContainers({ columns, header, sample }: Layout, findings: Findings): void {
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
export function askWhereTeuDisagree(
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
