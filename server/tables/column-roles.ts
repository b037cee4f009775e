// What an unused column is about, by its header, and what one of its values means under that header.
import { cellText } from './cells.js';
import { type ColumnReading, type ColumnRole, NO_MEANING, surely } from './column-reading.js';
import { type Layout, valuesIn } from './fields.js';
import { isProvince } from './gazetteer.js';
import { wordsOf } from './headers.js';
import { contextOf } from './implied-meanings.js';
import { readMarks } from './marking-columns.js';
import { type Meaning, meaningsOf, type RowRules, wordingOf } from './meanings.js';
import { amendedColumn } from './versions.js';

const anyWord = (words: string): RegExp => new RegExp(`(?:^| )(?:${words.replaceAll(' ', '|')})(?: |$)`);

const STATUS = anyWord(
  '\\S*status\\S* stat sts state stage condition cond availability disposition outcome phase statut etat estado estatus situacion ' +
    'situacao stato zustand toestand stan durum\\S* tila статус состояние \\S*状[态態況]\\S*',
);
const VERSION = anyWord(
  'version ver revision rev amendment amend scenario szenario escenario cenario measure measures metric kpi kennzahl figure figures series ' +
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
const NAMES_THINGS = anyWord(
  'customer client cust account shipper consignee forwarder agent party kunde cliente klant 客户 commodity goods product ware ' +
    'marchandise mercancia cargo vessel schiff navire buque service carrier operator vendor supplier haulier lessor city salesperson',
);
const REMARKS = anyWord('remark remarks comment comments note notes bemerkung');
const PROVINCE = anyWord('state estado stato');
const OF_AN_ADDRESS = anyWord('city town zip postcode postal street address ciudad cidade');
/** Those of the United States that a status could be taken for. */
const STATES_LIKE_STATUSES = ['OK', 'MT'];

/** As "State" does in an address. */
function holdsProvinces(layout: Layout, name: string, values: string[]): boolean {
  if (!PROVINCE.test(name) || STATUS_OF_THE_ROW.test(name)) return false;
  const unclear = values.filter((text) => !isProvince(text));
  const isAmongProvinces = unclear.length < values.length;
  const isInAddress = layout.header.some((cell) => OF_AN_ADDRESS.test(wordsOf(cellText(cell)).join(' ')));
  const areCodes = values.length > 0 && values.every((text) => /^[A-Z]{2}$/.test(text));
  const statuses = unclear.filter((text) => meaningsOf(text).length > 0 && !(isInAddress && text.includes(' ')));
  if (statuses.length > 0) return isInAddress && statuses.every((text) => STATES_LIKE_STATUSES.includes(text));
  return isAmongProvinces || isInAddress || areCodes;
}

function roleOf(layout: Layout, name: string, values: string[]): ColumnRole {
  const isOfSomethingElse = STATUS_OF_SOMETHING_ELSE.test(name) && !STATUS_OF_THE_ROW.test(name);
  if (STATUS.test(name)) return isOfSomethingElse || holdsProvinces(layout, name, values) ? 'harmless' : 'status';
  if (HARMLESS.test(name)) return 'harmless';
  return VERSION.test(name) ? 'version' : 'other';
}

const FULL_OR_EMPTY = /^[fel] ?[felm]$/;

const LOAD_STATES: Meaning[] = ['empty', 'laden', 'loaded'];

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
    holdsNames: role === 'harmless' && !isOfSomethingElse && NAMES_THINGS.test(name) && !REMARKS.test(name),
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

export function readColumnRole(layout: Layout, column: number, rules: RowRules = {}): ColumnReading {
  const title = cellText(layout.header[column]);
  const name = wordsOf(title).join(' ');
  const values = [...new Set(valuesIn(layout, column).map((text) => text.toUpperCase()))];
  const { meanings: named, others } = wordingOf(title);
  const isPlain = others.length <= Number(named.length > 1) && !HARMLESS.test(name);
  const special = readMarks(
    { layout, column, name, values, rules },
    isPlain || named.includes('shippersOwn') ? named : [],
  );
  if (special) return special;

  const isLoadState =
    FULL_OR_EMPTY.test(name) ||
    (named.includes('empty') && isPlain && named.every((meaning) => LOAD_STATES.includes(meaning)));
  const role = isLoadState ? 'status' : roleOf(layout, name, values);
  const amends = role === 'version' ? amendedColumn(layout, values) : -1;
  if (amends >= 0) return { role: 'harmless', amends, meaningOf: () => NO_MEANING };
  return readWords(name, role, isLoadState, values);
}
