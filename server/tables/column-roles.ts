// What an unused column is about, by its header, and what one of its values means under that header.
import { cellText, meansNothing } from './cells.js';
import { type Layout, valuesIn } from './fields.js';
import { wordsOf } from './headers.js';
import { type Meaning, meaningsOf, oppositeOf, readYesOrNo, wordingOf } from './meanings.js';

/**
 * A status says whether a row counts. A version holds the same figures once more. A harmless column only says whose
 * or what the boxes are. Any other column may be any of these.
 */
export type ColumnRole = 'status' | 'version' | 'harmless' | 'other';

const anyWord = (words: string): RegExp => new RegExp(`(?:^| )(?:${words.replaceAll(' ', '|')})(?: |$)`);

const STATUS = anyWord(
  '\\S*status\\S* stat sts state stage condition cond availability disposition outcome phase statut etat estado estatus situacion ' +
    'situacao stato zustand toestand stan durum\\S* tila статус состояние \\S*状[态態況]\\S*',
);
const VERSION = anyWord(
  'version ver revision rev scenario szenario escenario cenario measure measures metric kpi kennzahl figure figures series ' +
    'dataset ledger variant variante mesure indicador versao versie wersja версия 版本',
);
const HARMLESS = anyWord(
  'customer client cust account shipper consignee forwarder agent party kunde cliente klant 客户 commodity goods product ware ' +
    'marchandise mercancia hs imdg imo dg hazardous vessel ship schiff navire buque voyage voy service loop trade tradelane ' +
    'direction bound carrier operator vendor supplier haulier lessor region area country land pays pais zone city name office ' +
    'sales salesperson contract incoterm incoterms terms payment customs invoice grade remark remarks comment comments note notes ' +
    'description bemerkung user who by segment mode via owner ownership cargo weight por fpod pol pod terminal depot yard weekday day ref reference ' +
    'priority channel currency reefer',
);
/** "Customs status" says nothing about the boxes, and nor does the state that a port lies in. */
const STATUS_OF_SOMETHING_ELSE = anyWord(
  'payment customs invoice invoicing billing credit vgm edi doc docs document documentation si bl customer vessel origin destination pol pod province reefer dg contract',
);

function roleOf(name: string, values: string[]): ColumnRole {
  const isProvince =
    name === 'state' &&
    values.length > 0 &&
    values.every((text) => /^[A-Z]{2}$/.test(text) && !meaningsOf(text).length);
  if (STATUS.test(name)) return isProvince || STATUS_OF_SOMETHING_ELSE.test(name) ? 'harmless' : 'status';
  if (HARMLESS.test(name)) return 'harmless';
  return VERSION.test(name) ? 'version' : 'other';
}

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
const CANCELLATION = /^(?:cancel|storn|annul|reject|delet|void)\S*(?: (?:on|at|am|by|date|datum|reason|grund))?$/;
const FULL_OR_EMPTY = /^[fel] ?[felm]$/;
/** The trade's letters, and the codes of EDIFACT's full/empty indicator. */
const LOAD_CODES: Record<string, Meaning> = { F: 'laden', L: 'laden', 5: 'laden', E: 'empty', M: 'empty', 4: 'empty' };

export interface ValueMeaning {
  meanings: Meaning[];
  /** False where it also has words that are not known, or is so short that it may be any code. */
  isSure: boolean;
}

const surely = (meaning: Meaning): ValueMeaning => ({ meanings: [meaning], isSure: true });

export interface ColumnReading {
  role: ColumnRole;
  meaningOf(value: string): ValueMeaning;
}

/** A column of yes and no, or one that is filled only for what was cancelled. */
function readFlag(name: string, named: Meaning[], values: string[]): ColumnReading | null {
  const isYesOrNo = values.every((text) => readYesOrNo(text) !== null) && values.join() !== 'F';
  if (CANCELLATION.test(name)) {
    const meaningOf = (value: string): ValueMeaning =>
      surely(meansNothing(value) || readYesOrNo(value) === false ? 'live' : 'cancelled');
    return { role: 'status', meaningOf };
  }
  if (!isYesOrNo || values.length === 0 || named.length !== 1) return null;
  const isValidity = /^(?:is )?(?:active|valid|aktiv|actif|activo)\b/.test(name);
  const [flag] = named;
  if (!FLAGS.includes(flag) && !isValidity && !/confirm|bestatigt/.test(name)) {
    return { role: 'harmless', meaningOf: (value) => ({ meanings: readYesOrNo(value) ? [flag] : [], isSure: true }) };
  }
  const isBlankNo = values.every(readYesOrNo);
  return {
    role: 'status',
    meaningOf(value) {
      const isYes = value === '' && isBlankNo ? false : readYesOrNo(value);
      if (isYes === null) return { meanings: [], isSure: false };
      return surely(isYes ? flag : isValidity ? 'cancelled' : oppositeOf(flag));
    },
  };
}

export function readColumnRole(layout: Layout, column: number): ColumnReading {
  const title = cellText(layout.header[column]);
  const name = wordsOf(title).join(' ');
  const values = [...new Set(valuesIn(layout, column).map((text) => text.toUpperCase()))];
  const { meanings: named, others } = wordingOf(title);
  const isPlain = others.length <= Number(CANCELLATION.test(name) || named.length > 1) && !HARMLESS.test(name);
  const flag =
    isPlain || CANCELLATION.test(name) || named.includes('shippersOwn') ? readFlag(name, named, values) : null;
  if (flag) return flag;

  const isLoadState = FULL_OR_EMPTY.test(name) || (named.includes('empty') && isPlain);
  const role = isLoadState ? 'status' : roleOf(name, values);
  const known = values.filter((text) => meaningsOf(text).length > 0);
  const hasEmpties = isLoadState || known.some((text) => meaningsOf(text).includes('empty'));

  function meaningOfLetter(letter: string): Meaning | undefined {
    // Under "Voll/Leer", L is empty.
    const initialOf = name.split(' ').filter((word) => word.length > 2 && word[0] === letter.toLowerCase());
    const [spelledOut] = named.length > 1 ? initialOf.flatMap(meaningsOf) : [];
    const isPair = /^(?:EF|EL|FMT)$/.test([...new Set([...values, letter])].sort().join('')) && role !== 'harmless';
    return spelledOut ?? (isLoadState || isPair ? LOAD_CODES[letter] : undefined);
  }

  return {
    role,
    meaningOf(value) {
      const letter = /^[a-z45]$/i.test(value) ? meaningOfLetter(value.toUpperCase()) : undefined;
      if (letter) return surely(letter);
      const { meanings, others } = wordingOf(value);
      // Among names, Total or Target may be a customer. On its own, MT may be tonnes or Malta.
      const isAmongStatuses = role === 'status' || role === 'version' || (role === 'other' && known.length > 1);
      if (!isAmongStatuses && meanings.join() === 'total') return { meanings: [], isSure: false };
      const isClear = isAmongStatuses || (/^.{4}|^soc$|[^\0-\u2fff]/i.test(value) && !meanings.includes('estimate'));
      return {
        meanings: meanings.map((meaning) =>
          meaning === 'loaded' && hasEmpties && meanings.length === 1 ? 'laden' : meaning,
        ),
        isSure: others.length === 0 && isClear,
      };
    },
  };
}
