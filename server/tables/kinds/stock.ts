// A table of the empties on hand. Imports, plans and the command line all read stock through it.
import { type Day, isoOfDay } from '../../../engine/history/days.js';
import { LIMITS } from '../../../engine/limits.js';
import { cellText, meansNothing, quoted } from '../cells.js';
import type { Columns } from '../columns.js';
import { wordsOf } from '../headers.js';
import { asOfDay, datesIn, loneDateReader, whichOrder } from '../lone-dates.js';
import { meaningsOf, wordingOf } from '../meanings.js';
import type { Measure } from '../measure.js';
import { restReader } from '../row-identity.js';
import { isTotalWord } from '../side-rows.js';
import type { TableSpec } from '../spec.js';
import { today } from '../today.js';
import { readTime } from '../values/times.js';
import { dateReader } from './demand-dates.js';
import {
  askAboutNotedUnit,
  containerReader,
  type Quantity,
  quantityReader,
  teuOfAll,
  warnOfRepeats,
} from './quantities.js';
import { lacksQuantity } from './quantity-columns.js';
import { refineStock, STOCK_FIELDS, STOCK_ROWS } from './stock-columns.js';
import { type CountedRow, LatestCounts, type Moment, type StockCount } from './stock-counts.js';
import { portReader, type Vocabulary } from './vocabulary.js';

export { onHand, type StockCount, type StockRow } from './stock-counts.js';

const SAYS_COUNTED = /as (?:of|at)|count|stock|report|snapshot|inventory|stichtag/;
const SAYS_WHEN = /as (?:of|at|on)|per|stand|stichtag|counted|\bau\b|\bal\b|截至/i;
const SAYS_WHEN_PRINTED = /printed|generated|created|exported|run|gedruckt|erstellt|imprim/i;

/** The date in a title such as "Empty stock as of 27/12/2026", in a note, in the quantity's header or in the sheet's name. */
function statedMoment(columns: Columns): Moment | null {
  const { layout, notes, findings } = columns;
  const headers = layout.across ? [] : layout.header.map(cellText);
  const stated = [...layout.titles, ...notes, ...headers, layout.sheet?.name ?? ''].flatMap((line) =>
    datesIn(line).map(({ text, at }) => {
      const before = line.slice(Math.max(0, at - 20), at);
      const rank = SAYS_WHEN_PRINTED.test(before)
        ? 2
        : SAYS_WHEN.test(before) || /(?:to|bis|[-–]) $/.test(before)
          ? 0
          : 1;
      return { text, rank, minutes: readTime(line.slice(at + text.length, at + text.length + 14)) };
    }),
  );
  const [best] = stated.sort((a, b) => a.rank - b.rank);
  const readings = best ? loneDateReader(columns)(best.text) : [];
  // No count lies ahead.
  const past = readings.filter((day) => day <= today() + 1);
  const day = readings.length > 1 && past.length > 0 ? Math.max(...past) : readings[0];
  if (day === undefined) return null;
  if (readings.length > 1 && past.length !== 1)
    findings.ask(whichOrder(best.text, readings, day === readings[0] ? 'dmy' : 'mdy'));
  findings.warn(`The count is dated ${isoOfDay(day)}, as the file says (${quoted(best.text)}).`);
  return { day, minutes: best.minutes };
}

const SHIP = /^(?:m\/?v|vsl|vessel|on ?board|aboard)\b(?!.*\b(?:depot|yard|terminal|logistics|services?)\b)/i;

/** Null where the row is none of a depot: a total, or boxes that are filed under "In transit" or "MV Aurora". */
function depotReader(columns: Columns): () => { depot: string | null } | null {
  const textOf = columns.text('depot', LIMITS.nameLength);
  const spellings = new Map<string, { depot: string | null } | null>();
  function read(text: string): { depot: string | null } | null {
    const { meanings, rest } = wordingOf(text);
    const isElsewhere =
      text.length > 3 && rest.length === 0 && meanings.some((meaning) => meaning === 'moving' || meaning === 'away');
    return isElsewhere || (text.length > 3 && SHIP.test(text)) || isTotalWord(text)
      ? null
      : { depot: meansNothing(text) ? null : text.replace(/\s+/g, ' ') };
  }
  return () => {
    const text = textOf() ?? '';
    const key = text.toLowerCase();
    if (!spellings.has(key)) spellings.set(key, read(text));
    const place = spellings.get(key) ?? null;
    if (!place) columns.findings.warnOfRow(columns.line, `left out, because ${quoted(text)} is no depot.`);
    return place;
  };
}

/** A row's sound and damaged boxes, of each type. */
function boxesReader(columns: Columns, vocabulary: Vocabulary, measure?: Measure): () => CountedRow['boxes'] | null {
  const amountOf = quantityReader(columns, vocabulary.findEquipment, -LIMITS.quantity, {
    measure,
    assumesBoxSize: measure !== undefined,
  });
  const [besideOf, amongOf] = ['damaged', 'damagedPart'].map((field) =>
    columns.number(field, { min: 0, max: LIMITS.quantity, counts: true }),
  );
  const { across, header } = columns.layout;
  const damagedColumns = new Set(
    across?.columns.filter((column) => meaningsOf(cellText(header[column])).includes('damaged')),
  );
  return () => {
    const [amounts, beside, among] = [amountOf(), besideOf() ?? 0, amongOf() ?? 0];
    const isDamaged = columns.sorter.says('damaged') || damagedColumns.has(columns.acrossColumn);
    return (
      amounts?.map(({ equipment, quantity, scale }: Quantity) => {
        const [sound, damaged] = [quantity - among * scale, (beside + among) * scale];
        return { equipment, sound: isDamaged ? 0 : sound, damaged: isDamaged ? sound + damaged : damaged };
      }) ?? null
    );
  };
}

const teuOfRow = ({ boxes }: CountedRow): number =>
  teuOfAll(boxes.map(({ equipment, sound, damaged }) => ({ teu: (sound + damaged) * (equipment?.teuFactor ?? 1) })));

/** `measure` says what a column with no unit counts. Without it, that is TEU. */
export const stockTable = (vocabulary: Vocabulary, measure?: Measure): TableSpec<StockCount[]> => ({
  fields: STOCK_FIELDS,
  counts: STOCK_ROWS,
  refine: (layout, findings, settled) => refineStock(layout, findings, settled, vocabulary),
  lacks: lacksQuantity,
  collect(columns) {
    const portOf = portReader(columns, 'port', vocabulary);
    const [placeOf, boxesOf, containerOf] = [
      depotReader(columns),
      boxesReader(columns, vocabulary, measure),
      containerReader(columns),
    ];
    const dayOf = dateReader(columns, { field: 'asOf', required: false, isRecent: true }) ?? ((): Day | null => null);
    const timeCell = columns.cell(columns.has('time') ? 'time' : 'asOf');
    const restOf = restReader(columns, ['equipment', 'equipmentKind', 'boxList']);
    // In a list of single containers, a plain date says when each last moved, not when all were counted.
    const datesMoves = columns.has('asOf') && !SAYS_COUNTED.test(wordsOf(columns.header('asOf')).join(' '));
    const counts = new LatestCounts(columns, measure === undefined);
    /** Each container's latest row, which may say that it has left. */
    const containers = new Map<string, { row: CountedRow; isOnHand: boolean }>();
    const repeated = new Set<string>();

    const count = (row: CountedRow, isOnHand: boolean): void => (isOnHand ? counts.add(row) : counts.addNone(row));
    function note(row: CountedRow, isOnHand: boolean): void {
      const container = containerOf();
      const earlier = containers.get(container ?? '');
      if (container && earlier) repeated.add(container);
      if (container === null) count(row, isOnHand);
      else if (!earlier || !LatestCounts.isBefore(row, earlier.row)) containers.set(container, { row, isOnHand });
    }
    return {
      read(): CountedRow | null {
        const [port, place, boxes, day] = [portOf(), placeOf(), boxesOf(), dayOf()];
        if (port === null || place === null || boxes === null || columns.rowProblems.length > 0) return null;
        const rest = `${restOf()}\n${columns.layout.across?.headerField === 'equipment' ? columns.acrossColumn : ''}`;
        return { line: columns.line, port, depot: place.depot, day, minutes: readTime(timeCell()), boxes, rest };
      },
      keep: (row: CountedRow) => note(row, true),
      leaveOut: (row: CountedRow) => note(row, false),
      teuOf: teuOfRow,
      finish() {
        for (const { row, isOnHand } of containers.values()) {
          count({ ...row, rest: null, day: datesMoves ? null : row.day, minutes: null }, isOnHand);
        }
        warnOfRepeats(columns, repeated, 'the latest row was read');
        askAboutNotedUnit(columns);
        const chosen = asOfDay(columns.options);
        return counts.finish(() => (chosen === null ? statedMoment(columns) : { day: chosen, minutes: null }));
      },
    };
  },
});
