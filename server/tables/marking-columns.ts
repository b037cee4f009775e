// Columns that mark a row without a word of status: a flag, the date of an event, or its cargo.
import { meansNothing } from './cells.js';
import { type ColumnReading, NO_MEANING, surely } from './column-reading.js';
import { type Layout, valuesIn } from './fields.js';
import { type Meaning, meaningsOf, oppositeOf, readYesOrNo, wordingOf } from './meanings.js';

/** What a yes means under a header that says so. Other flags, such as "Invoiced", are harmless. */
const FLAGS: Meaning[] = [
  'cancelled',
  'laden',
  'loaded',
  'empty',
  'sound',
  'damaged',
  'onHand',
  'away',
  'gone',
  'shippersOwn',
];
const CANCELLATION = /^(?:cancel|cxl|cnl|storn|annul|anula|reject|declin|delet|void)\S*$/;
/** What a header says about an event, beside its name. */
const OF_AN_EVENT =
  /^(?:is|on|at|am|by|of|for|de|le|date|dt|time|datum|fecha|reason|rsn|code|grund|motif|motivo|flag|flg|ind)$/;
/** What systems write for a date that has not come. */
const NO_DATE = /^(?:0000|1899|1900|0001|9999)\D?\d\d\D?\d\d|^\d\d\D\d\d\D(?:0000|1899|1900|0001|9999)/;
const CARGO =
  /^(?:cargo|commodity|goods|contents?|ware|ladung|marchandise|mercancia|carga)(?: (?:type|name|description|desc|group|code))?$/;
const CARGO_WEIGHT = /^cargo (?:weight|wt)\b/;

/** A column that is filled only for the rows that were cancelled, or have left the depot. */
function readEvent(layout: Layout, column: number, name: string): ColumnReading | null {
  const event = name
    .split(' ')
    .filter((word) => !OF_AN_EVENT.test(word))
    .join(' ');
  const isCancellation = CANCELLATION.test(event);
  const { meanings, rest } = wordingOf(event);
  if (!isCancellation && (meanings.join() !== 'away' || rest.length > 0 || event === name)) return null;
  const hasHappened = (value: string): boolean =>
    !meansNothing(value) && readYesOrNo(value) !== false && !NO_DATE.test(value);
  // Filled in every row, "Cancel by" is a deadline, and "Gate out" the box's last trip.
  const mayBeOfAll = !isCancellation || /^cancel(?:lation)? (?:date|by)$/.test(name);
  const happened = valuesIn(layout, column).filter(hasHappened);
  if (mayBeOfAll && happened.length === layout.sample.length && !happened.every(readYesOrNo))
    return { role: 'harmless', meaningOf: () => NO_MEANING };
  return isCancellation
    ? { role: 'status', meaningOf: (value) => surely(hasHappened(value) ? 'cancelled' : 'live') }
    : { role: 'harmless', isBelieved: true, meaningOf: (value) => (hasHappened(value) ? surely('away') : NO_MEANING) };
}

/** A column of yes and no. */
function readFlag(name: string, named: Meaning[], values: string[]): ColumnReading | null {
  const isYesOrNo = values.every((text) => readYesOrNo(text) !== null) && values.join() !== 'F';
  if (!isYesOrNo || values.length === 0 || named.length !== 1) return null;
  const isValidity = /^(?:is )?(?:active|valid|aktiv|actif|activo)\b/.test(name);
  const [flag] = named;
  if (!FLAGS.includes(flag) && !isValidity && !/confirm|bestatigt/.test(name)) {
    const isBelieved = flag === 'moving' || /^(?:is )?(?:test|dummy)/.test(name);
    return { role: 'harmless', isBelieved, meaningOf: (value) => (readYesOrNo(value) ? surely(flag) : NO_MEANING) };
  }
  const isBlankNo = values.every(readYesOrNo);
  return {
    role: 'status',
    meaningOf(value) {
      const isYes = value === '' && isBlankNo ? false : readYesOrNo(value);
      if (isYes === null) return NO_MEANING;
      return surely(isYes ? flag : isValidity ? 'cancelled' : oppositeOf(flag));
    },
  };
}

/** Among goods, "Empty" is no cargo, so the others are. */
function readCargo(values: string[]): ColumnReading | null {
  const isEmpty = (value: string): boolean => {
    const { meanings, others } = wordingOf(value);
    return others.length === 0 && meanings.length > 0 && meanings.every((meaning) => meaning === 'empty');
  };
  if (!values.some(isEmpty)) return null;
  return {
    role: 'harmless',
    isBelieved: true,
    meaningOf(value) {
      if (isEmpty(value)) return surely('empty');
      // "Empty drums" are cargo, and "Empty reefers" are none.
      return meansNothing(value) || meaningsOf(value).includes('empty') ? NO_MEANING : surely('laden');
    },
  };
}

/** Beside rows whose cargo weighs nothing, the others are laden. */
function readCargoWeight(values: string[]): ColumnReading | null {
  if (!values.some((text) => /^0[.,0]*$/.test(text))) return null;
  return {
    role: 'harmless',
    isBelieved: true,
    meaningOf: (value) => (/^\d/.test(value) && /[1-9]/.test(value) ? surely('laden') : NO_MEANING),
  };
}

/** `name` is the header's words, and `named` what they mean, where they may be a flag's. Null for any other column. */
export const readMarks = (
  layout: Layout,
  column: number,
  name: string,
  values: string[],
  named: Meaning[],
): ColumnReading | null =>
  readEvent(layout, column, name) ??
  readFlag(name, named, values) ??
  (CARGO.test(name) ? readCargo(values) : null) ??
  (CARGO_WEIGHT.test(name) ? readCargoWeight(values) : null);
