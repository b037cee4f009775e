// Columns that mark a row without a word of status: a flag, the date of an event, its cargo, or a ship.
import { cellText, meansNothing } from './cells.js';
import { type ColumnReading, NO_MEANING, SUSPECT, surely } from './column-reading.js';
import { type Layout, unreadColumns, valuesIn } from './fields.js';
import { wordsOf } from './headers.js';
import { type Meaning, meaningsOf, oppositeOf, type RowRules, readYesOrNo, wordingOf } from './meanings.js';

export interface Subject {
  layout: Layout;
  column: number;
  /** The header's words. */
  name: string;
  /** Each once, in capitals. */
  values: string[];
  rules: RowRules;
}

/** What a yes means under a header that says so. Other flags, such as "Invoiced", are harmless. */
const FLAGS: Meaning[] = ['cancelled', 'laden', 'empty', 'sound', 'damaged', 'onHand', 'away', 'gone', 'shippersOwn'];
/** A booking that has not come so far yet is a booking still. */
const STEPS: Meaning[] = ['loaded', 'onHand', 'away'];
const NOT_YET_LOADED =
  'That was taken for not yet on board, and its rows were counted. If they are empty, leave them out.';
const ALL_ABOARD = 'They were counted as on hand. If they are still under way, import them as shipments.';
const OF_A_FLAG = /^(?:is|has|flag|flg|fl|ind|indicator|yn|y|n|kz|mark|marker|rec|record|row)$/;
/** Systems cut these short in a flag's name, as in DEL_FLG or ACTV_IND. LOEKZ and LVORM are SAP's marks for deletion. */
const STRUCK_OUT = [
  'deleted',
  'cancelled',
  'rejected',
  'voided',
  'inactive',
  'geloscht',
  'loschkennzeichen',
  'loekz',
  'lvorm',
];
const IN_FORCE = ['active', 'valid', 'enabled', 'use'];
const CANCELLATION = /^(?:cancel|cxl|cnl|storn|annul|anula|reject|declin|delet|void)\S*$/;
/** What a header says about an event, beside its name. */
const OF_AN_EVENT =
  /^(?:is|on|at|am|by|of|for|de|le|date|dt|time|datum|fecha|reason|rsn|code|grund|motif|motivo|flag|flg|ind)$/;
/** What systems write for a date that has not come. */
const NO_DATE = /^(?:0000|1899|1900|0001|9999)\D?\d\d\D?\d\d|^\d\d\D\d\d\D(?:0000|1899|1900|0001|9999)/;
const CARGO =
  /^(?:cargo|commodity|goods|contents?|ware|ladung|marchandise|mercancia|carga)(?: (?:type|name|description|desc|group|code))?$/;
const CARGO_WEIGHT = /^cargo (?:weight|wt)\b/;
const UNDER_WAY =
  /^(?:(?:current|on|on board) )?(?:vessel|vsl|ship|voyage|voy|vvd|schiff|navire|buque|navio|schip|船名|train|barge|wagon|truck|eta)(?: (?:name|no|nr|number|code|id|imo|voyage|voy|date))*$/;

/** A column that is filled only for the rows that were cancelled, or have left the depot. */
function readEvent({ layout, column, name }: Subject): ColumnReading | null {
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

/** By its start, or by its consonants. */
const isShortFor = (short: string, word: string): boolean =>
  short.length >= 3 &&
  (word.startsWith(short) || (/^.[^aeiou]+$/.test(short) && new RegExp(`^${[...short].join('.*')}`).test(word)));

/** DEL may be "delivered" too, so the rows that such a flag seems to strike out are asked about. */
function readShortFlag(name: string): ColumnReading | null {
  const stems = name.split(' ').filter((word) => !OF_A_FLAG.test(word));
  const stem = stems.length === 1 ? stems[0].replace(/(?:flag|flg|ind|yn)$/, '') : '';
  const [strikesOut, keeps] = [STRUCK_OUT, IN_FORCE].map((words) => words.some((word) => isShortFor(stem, word)));
  if (!strikesOut && !keeps) return null;
  return {
    role: 'harmless',
    isBelieved: true,
    meaningOf: (value) => (readYesOrNo(value) === strikesOut ? SUSPECT : NO_MEANING),
  };
}

function readStep(step: Meaning, { empty }: RowRules): ColumnReading {
  const notYet = step === 'loaded' && !empty ? { ...NO_MEANING, caveat: NOT_YET_LOADED } : NO_MEANING;
  return {
    role: 'harmless',
    isBelieved: true,
    meaningOf: (value) => (readYesOrNo(value) ? surely(step) : readYesOrNo(value) === false ? notYet : NO_MEANING),
  };
}

/** A column of yes and no. */
function readFlag({ name, values, rules }: Subject, named: Meaning[]): ColumnReading | null {
  const isYesOrNo = values.every((text) => readYesOrNo(text) !== null) && values.join() !== 'F';
  if (!isYesOrNo || values.length === 0) return null;
  if (named.length !== 1 || named[0] === 'actual') return readShortFlag(name);
  const isValidity = /^(?:is )?(?:active|valid|aktiv|actif|activo)\b/.test(name);
  const [flag] = named;
  if (flag === 'loaded' || (STEPS.includes(flag) && rules.live)) return readStep(flag, rules);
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
function readCargo({ values }: Subject): ColumnReading | null {
  const isEmpty = (value: string): boolean => {
    const { meanings, others } = wordingOf(value);
    return others.length === 0 && meanings.length > 0 && meanings.every((meaning) => meaning === 'empty');
  };
  if (!values.some(isEmpty)) return null;
  return {
    role: 'harmless',
    isBelieved: true,
    holdsNames: true,
    meaningOf(value) {
      if (isEmpty(value)) return surely('empty');
      // "Empty drums" are cargo, and "Empty reefers" are none.
      return meansNothing(value) || meaningsOf(value).includes('empty') ? NO_MEANING : surely('laden');
    },
  };
}

/** Beside rows whose cargo weighs nothing, the others are laden. */
function readCargoWeight({ values }: Subject): ColumnReading | null {
  if (!values.some((text) => /^0[.,0]*$/.test(text))) return null;
  return {
    role: 'harmless',
    isBelieved: true,
    meaningOf: (value) => (/^\d/.test(value) && /[1-9]/.test(value) ? surely('laden') : NO_MEANING),
  };
}

/** In stock, a row that names a ship or an arrival may not be ashore yet, unless it has a depot or a status that tells. */
function readShip({ layout, column, rules }: Subject): ColumnReading | null {
  const unread = unreadColumns(layout);
  const namesShips = (each: number): boolean => UNDER_WAY.test(wordsOf(cellText(layout.header[each])).join(' '));
  // One question will do for a vessel, its voyage and its ETA.
  if (rules.moving !== false || !namesShips(column) || unread.find(namesShips) !== column) return null;
  const saysWhere = (text: string): boolean =>
    /^avail/i.test(text) || meaningsOf(text).some((meaning) => meaning === 'onHand' || rules[meaning] === false);
  const filled = layout.sample.filter(({ cells }) => !meansNothing(cellText(cells[column])));
  const isTold = filled.every(
    ({ cells }) =>
      !meansNothing(cellText(cells[layout.columns.get('depot') ?? -1])) ||
      unread.some((other) => saysWhere(cellText(cells[other]))),
  );
  const isInEveryRow = filled.length > 0 && filled.length === layout.sample.length;
  // In a list of single containers, that is the ship on which each came.
  if ((isTold && filled.length > 0) || (isInEveryRow && layout.columns.has('container'))) return null;
  const named = isInEveryRow ? { ...NO_MEANING, caveat: ALL_ABOARD } : SUSPECT;
  return {
    role: 'harmless',
    isBelieved: true,
    isTick: true,
    meaningOf: (value) => (meansNothing(value) ? NO_MEANING : named),
  };
}

/** `named` is what the header's words mean, where they may be a flag's. Null for any other column. */
export const readMarks = (subject: Subject, named: Meaning[]): ColumnReading | null =>
  readEvent(subject) ??
  readFlag(subject, named) ??
  readShip(subject) ??
  (CARGO.test(subject.name) ? readCargo(subject) : null) ??
  (CARGO_WEIGHT.test(subject.name) ? readCargoWeight(subject) : null);
