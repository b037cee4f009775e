// What an unused column is about, by its header, and what one of its values means under that header.
import { cellText } from './cells.js';
import { type ColumnReading, type ColumnRole, NO_MEANING, surely } from './column-reading.js';
import { type Layout, valuesIn } from './fields.js';
import { wordsOf } from './headers.js';
import { contextOf } from './implied-meanings.js';
import { readMarks } from './marking-columns.js';
import { type Meaning, meaningsOf, wordingOf } from './meanings.js';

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
    'priority channel currency reefer haulage manufacturer contact transshipment transhipment',
);
/** "Customs status" says nothing about the boxes, and nor does the state that a port lies in. */
const STATUS_OF_SOMETHING_ELSE = anyWord(
  'payment customs invoice invoicing billing credit vgm edi doc docs document documentation si bl customer vessel origin destination pol pod province reefer dg contract',
);
const STATUS_OF_THE_ROW = anyWord('booking bkg shipment order container cntr equipment box');
/** What is cancelled here takes its boxes with it. A declined payment does not. */
const CARRIES_THE_ROW = anyWord('bl vessel origin destination pol pod');
const NAMES_A_BOOKING = /^(?:booking|bkg|b ?l|order|shipment|ref\w*)(?: (?:no|nr|number|id|ref\w*))?$/;

export const namesBooking = (title: string): boolean => NAMES_A_BOOKING.test(wordsOf(title).join(' '));

function roleOf(name: string, values: string[]): ColumnRole {
  const isProvince =
    name === 'state' &&
    values.length > 0 &&
    values.every((text) => /^[A-Z]{2}$/.test(text) && !meaningsOf(text).length);
  const isOfSomethingElse = STATUS_OF_SOMETHING_ELSE.test(name) && !STATUS_OF_THE_ROW.test(name);
  if (STATUS.test(name)) return isProvince || isOfSomethingElse ? 'harmless' : 'status';
  if (HARMLESS.test(name)) return 'harmless';
  return VERSION.test(name) ? 'version' : 'other';
}

const FULL_OR_EMPTY = /^[fel] ?[felm]$/;

const LOAD_STATES: Meaning[] = ['empty', 'laden', 'loaded'];

/** Beside a number that no row repeats, a version counts a booking's amendments. */
function countsAmendments(layout: Layout, values: string[]): boolean {
  const { header, sample } = layout;
  return (
    values.every((text) => /^\d{1,2}$/.test(text)) &&
    header.some(
      (cell, column) => namesBooking(cellText(cell)) && new Set(valuesIn(layout, column)).size === sample.length,
    )
  );
}

function readWords(name: string, role: ColumnRole, isLoadState: boolean, values: string[]): ColumnReading {
  const inContext = contextOf(name, role, isLoadState, values);
  const known = values.filter((text) => meaningsOf(text).length > 0 || inContext(text));
  const hasEmpties = isLoadState || known.some((text) => meaningsOf(text).includes('empty'));
  // Among names, Total or Target may be a customer. On its own, MT may be tonnes or Malta.
  const isAmongStatuses = role === 'status' || role === 'version' || (role === 'other' && known.length > 1);
  const isOfSomethingElse = role === 'harmless' && STATUS.test(name);
  const isAboutBoxes = (meaning: Meaning): boolean =>
    !isOfSomethingElse || LOAD_STATES.includes(meaning) || (meaning === 'cancelled' && CARRIES_THE_ROW.test(name));
  const speaksOfBoxes = (value: string): boolean =>
    inContext(value) === 'shippersOwn' ||
    (isOfSomethingElse && meaningsOf(value).filter(isAboutBoxes).includes('cancelled'));
  return {
    role,
    isBelieved: values.some(speaksOfBoxes),
    meaningOf(value) {
      const implied = inContext(value);
      if (implied) return surely(implied);
      const { meanings, others } = wordingOf(value);
      if (!isAmongStatuses && meanings.join() === 'total') return NO_MEANING;
      const isClear = isAmongStatuses || (/^.{4}|^soc$|[^\0-\u2fff]/i.test(value) && !meanings.includes('estimate'));
      const givesReason =
        isAmongStatuses && meaningsOf(value.split(/[-–:(,]/)[0]).join() === 'cancelled' && /[-–:(,]/.test(value);
      return {
        meanings: meanings
          .filter(isAboutBoxes)
          .map((meaning) => (meaning === 'loaded' && hasEmpties && meanings.length === 1 ? 'laden' : meaning)),
        isSure: (others.length === 0 || givesReason) && isClear,
      };
    },
  };
}

export function readColumnRole(layout: Layout, column: number): ColumnReading {
  const title = cellText(layout.header[column]);
  const name = wordsOf(title).join(' ');
  const values = [...new Set(valuesIn(layout, column).map((text) => text.toUpperCase()))];
  const { meanings: named, others } = wordingOf(title);
  const isPlain = others.length <= Number(named.length > 1) && !HARMLESS.test(name);
  const special = readMarks(layout, column, name, values, isPlain || named.includes('shippersOwn') ? named : []);
  if (special) return special;

  const isLoadState =
    FULL_OR_EMPTY.test(name) ||
    (named.includes('empty') && isPlain && named.every((meaning) => LOAD_STATES.includes(meaning)));
  const role = isLoadState ? 'status' : roleOf(name, values);
  return readWords(
    name,
    role === 'version' && countsAmendments(layout, values) ? 'harmless' : role,
    isLoadState,
    values,
  );
}
