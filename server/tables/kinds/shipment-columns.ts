// Settles which columns of a table of shipments hold the dates, and the ordered, loaded and discharged quantities.
import { cellText, columnLetter } from '../cells.js';
import { assignColumn, captionOf, type Field, type Layout, mostly, names, unreadColumns, valuesIn } from '../fields.js';
import type { Findings } from '../findings.js';
import { columnsNaming, describeColumn, wordsOf } from '../headers.js';
import { type Meaning, meaningsOf, type RowRules } from '../meanings.js';
import { readDate } from '../values/dates.js';
import { amountsIn } from './amount-rivals.js';
import { BOXES, FROM, PORT, QUANTITY_FIELDS, TO } from './common-fields.js';
import { holdsDates, isActual, rankDates } from './date-rivals.js';
import { refineQuantities } from './quantity-columns.js';
import { SERVICE } from './ships/fields.js';
import { VESSEL, VOYAGE } from './ships/sailing-fields.js';
import type { Vocabulary } from './vocabulary.js';

/** Shipments are of empties. A cancelled one is read too, since it takes back an earlier row. */
export const SHIPMENT_ROWS: RowRules = {
  live: true,
  due: true,
  loaded: true,
  moving: true,
  arrived: true,
  cancelled: true,
  empty: true,
  sound: true,
  carriersOwn: true,
  actual: true,
  estimate: 'ifAlone',
  total: 'ifAlone',
  unordered: 'unlikely',
  laden: false,
  shippersOwn: false,
};

const field = (key: string, label: string, headers = ''): Field => ({
  key,
  label,
  names: headers ? names(headers) : [],
});

/** They take only columns that nothing else has read. */
const SHIP_FIELDS = [SERVICE, VESSEL, VOYAGE];

export const SHIPMENT_FIELDS: Field[] = [
  field('periods', 'number of periods to go', 'periods, due in, arrives in, =period'),
  field(
    'arrivesOn',
    'arrival date',
    'ETA, arrives on, arrives, arrival date, =arrival, =due, due date, ankunft, =date',
  ),
  field('departsOn', 'departure date', 'ETD, departs on, departs, departure date, =departure, =sailed, abfahrt'),
  field(
    'reference',
    'reference',
    'reference, =ref, =ref no, =booking, booking no, booking number, =order, order no, order number, =shipment, shipment no, =BL, BL no, bill of lading, =referenz, =referencia, =auftrag',
  ),
  { ...FROM, required: false },
  { ...TO, names: [...TO.names, ...PORT.names] },
  ...QUANTITY_FIELDS.map((each) => ({
    ...each,
    names:
      each === BOXES
        ? [...each.names, '=empties']
        : each.names.map((name) => name.replace('laden', 'empty').replace('full', 'MT')),
    unless: each.unless?.filter((word) => !word.startsWith('empt')),
  })),
  field('loaded', 'quantity loaded, beside the one ordered'),
  field('discharged', 'quantity discharged'),
  field('delay', 'days of delay, on top of the arrival'),
  field('updatedOn', 'date on which the row was last changed'),
  ...SHIP_FIELDS.map((each) => ({ ...each, names: [] })),
];

/** Beside "Empty TEU", "Loaded TEU" are laden boxes. Beside "Ordered TEU" they are those that went aboard. */
function refineStages(layout: Layout, settled: ReadonlySet<string>): RowRules {
  const amounts = amountsIn(layout, SHIPMENT_FIELDS, SHIPMENT_ROWS).filter(({ standing }) => standing !== 'out');
  const saying = (...wanted: Meaning[]): typeof amounts =>
    amounts.filter(({ meanings }) => meanings.some((each) => wanted.includes(each)));
  if (saying('empty').some(({ meanings }) => meanings.length === 1))
    return { ...SHIPMENT_ROWS, loaded: false, cancelled: false };
  const stages = { discharged: saying('arrived')[0], loaded: saying('loaded', 'moving', 'actual')[0] };
  let left = amounts.length;
  for (const [key, amount] of Object.entries(stages)) {
    const sibling = amounts.find(
      (other) => other !== amount && (!amount?.field || !other.field || other.field === amount.field),
    );
    if (amount && sibling && !settled.has(key) && left-- > 1) assignColumn(layout, key, amount.column);
  }
  // The one that is left is the quantity, even under a bare "Ordered".
  const rest = amounts.filter(
    ({ column }) => column !== layout.columns.get('loaded') && column !== layout.columns.get('discharged'),
  );
  if (rest.length === 1 && !rest[0].field && !layout.columns.has('quantity'))
    layout.columns.set('quantity', rest[0].column);
  return { ...SHIPMENT_ROWS, cancelled: false };
}

/** Headers that name no event, but say that a date has moved. */
const SAYS_MOVED =
  /^(?:(?:now |new |latest |current )?(?:expected|estimate)(?: on)?|(?:delayed|rescheduled|postponed|revised|new)(?: to| until| date)?)$/;

/** A later date under a header that is not known may be the arrival. */
function refineLaterDates(layout: Layout, findings: Findings): void {
  const { columns, fallbacks, header, sample } = layout;
  const own = [columns.get('arrivesOn') ?? [], fallbacks.get('arrivesOn') ?? []].flat();
  const dayIn = (text: string): number => {
    const reading = readDate(text, 'date');
    return (reading?.kind === 'ordered' ? (reading.days.dmy ?? reading.days.mdy) : reading?.day) ?? -Infinity;
  };
  const isLater = (column: number): boolean =>
    sample.some(({ cells }) => own.every((each) => dayIn(cellText(cells[column])) > dayIn(cellText(cells[each]))));
  const isOtherEvent = (column: number): boolean =>
    /creat|updat|modif|report|print|free|expir|valid|invoice|deadline/i.test(cellText(header[column]));
  const later = unreadColumns(layout).filter(
    (column) => holdsDates(layout, column) && isLater(column) && !isOtherEvent(column),
  );
  if (own.length === 0 || later.length === 0) return;
  const moved = later.find((column) => SAYS_MOVED.test(wordsOf(cellText(header[column])).join(' ')));
  if (moved !== undefined) {
    const actual = own.filter((column) => isActual(cellText(header[column]), 'arrival'));
    const [first, ...rest] = [...actual, moved, ...own.filter((column) => !actual.includes(column))];
    columns.set('arrivesOn', first);
    fallbacks.set('arrivesOn', rest);
    findings.warn(`Column ${describeColumn(header, moved)} is read as a revised arrival, where it is filled.`);
    return;
  }
  findings.ask({
    key: 'column:arrivesOn',
    text: `Column ${describeColumn(header, later[0])} has later dates than column ${describeColumn(header, own[0])}. Which is the arrival?`,
    options: [own[0], ...later].map((column) => ({
      value: columnLetter(column),
      label: `Column ${describeColumn(header, column)}`,
    })),
    assumed: columnLetter(own[0]),
  });
}

function askAboutDelay(layout: Layout, findings: Findings): void {
  const { header } = layout;
  const delay = unreadColumns(layout).find(
    (column) =>
      /delay|\blate\b|verspätung|retard|retraso/i.test(cellText(header[column])) &&
      valuesIn(layout, column).some((text) => /^\+?[1-9]\d{0,2}$/.test(text)),
  );
  if (delay === undefined) return;
  findings.ask({
    key: 'column:delay',
    text: `Do the arrival dates include the delay in column ${describeColumn(header, delay)}?`,
    options: [
      { value: 'none', label: 'Yes' },
      { value: columnLetter(delay), label: 'No, add that many days' },
    ],
    assumed: 'none',
  });
}

const NAMES_AN_ORDER =
  /\b(?:order|job|release)(?: (?:no|nr|number|id))?$|^(?:move|movement|repo|transport) (?:no|nr|number|id)$/;
const NAMES_AN_UPDATE =
  /^(?:last )?(?:updated?|modified|changed|report(?:ed)?|as of|snapshot|timestamp)(?: on| at| date)?$/;

/** The columns that tell a second report on a shipment from a second shipment. */
function refineIdentity(layout: Layout, settled: ReadonlySet<string>): void {
  const named = (pattern: RegExp): number[] =>
    unreadColumns(layout).filter((column) => pattern.test(wordsOf(cellText(layout.header[column])).join(' ')));
  const found = {
    reference: named(NAMES_AN_ORDER).find(
      (column) => mostly(valuesIn(layout, column), (text) => /\d/.test(text)) && !holdsDates(layout, column),
    ),
    updatedOn: named(NAMES_AN_UPDATE).find((column) => holdsDates(layout, column)),
  };
  for (const [key, column] of Object.entries(found))
    if (column !== undefined && !layout.columns.has(key) && !settled.has(key)) layout.columns.set(key, column);
}

function refineShip(layout: Layout, settled: ReadonlySet<string>): void {
  for (const each of SHIP_FIELDS.filter(({ key }) => !settled.has(key))) {
    const unread = unreadColumns(layout).filter((column) => !holdsDates(layout, column));
    const column = columnsNaming(layout.header, each).find((one) => unread.includes(one));
    if (column !== undefined) layout.columns.set(each.key, column);
  }
}

export function refineShipments(
  layout: Layout,
  findings: Findings,
  settled: ReadonlySet<string>,
  vocabulary: Vocabulary,
): void {
  const { columns, header } = layout;
  rankDates(layout, 'arrivesOn', 'arrival', findings, settled);
  rankDates(layout, 'departsOn', 'departure', findings, settled);
  if (!columns.has('to') && !settled.has('to')) {
    const unread = unreadColumns(layout);
    const to = columnsNaming(header, TO).find((column) => unread.includes(column));
    if (to !== undefined) columns.set('to', to);
  }
  const rules = refineStages(layout, settled);
  refineQuantities(layout, findings, settled, vocabulary.findEquipment, { fields: SHIPMENT_FIELDS, rules });
  refineIdentity(layout, settled);
  refineShip(layout, settled);
  if (!settled.has('arrivesOn')) refineLaterDates(layout, findings);
  if (!settled.has('delay') && columns.has('arrivesOn')) askAboutDelay(layout, findings);
}

const NAMES_SHIPMENTS = /shipment|under ?way|in transit|repo|inbound|incoming|arrivals|unterwegs/i;

const NAMES_DEMAND = /booking|demand|lifting|laden/i;

/**
 * Bookings have ports, quantities and an ETA too. Shipments are told by their name, or by having nothing else. Programs
 * rely on a file that fits both being demand.
 */
export function looksLikeShipments(layout: Layout, fileName: string, isForProgram: boolean): boolean {
  const { columns, header, sheet } = layout;
  const caption = `${captionOf(layout)} ${sheet?.name ?? ''}`.replace(/report/gi, '');
  if (NAMES_DEMAND.test(caption)) return false;
  const meanings = unreadColumns(layout).flatMap((column) => valuesIn(layout, column).flatMap(meaningsOf));
  if (meanings.includes('laden') && !NAMES_SHIPMENTS.test(caption)) return false;
  const arrival = cellText(header[columns.get('arrivesOn') ?? -1]);
  const isOfEmpties = /\bempt/i.test([caption, ...header.map(cellText)].join(' '));
  if (!/\b[ea]ta\b|arriv|ankunft|\bdue\b/i.test(arrival)) return false;
  const reference = cellText(header[columns.get('reference') ?? -1]);
  const hasReference = /^ref|^shipment|^order/i.test(reference);
  const isOnlyDate =
    !columns.has('departsOn') &&
    !columns.has('updatedOn') &&
    !unreadColumns(layout).some((column) => holdsDates(layout, column));
  const hasNothingElse =
    !SHIP_FIELDS.some(({ key }) => columns.has(key)) &&
    unreadColumns(layout).every((column) => /stat(?:us|e)/i.test(cellText(header[column])));
  return (
    (!isForProgram &&
      hasNothingElse &&
      /^ref/i.test(reference) &&
      mayBeShipments(layout) &&
      !NAMES_DEMAND.test(fileName)) ||
    (NAMES_SHIPMENTS.test(caption) && (isOfEmpties || hasReference || isOnlyDate)) ||
    (isOfEmpties && !columns.has('from')) ||
    (isOnlyDate && (hasReference || !columns.has('from')))
  );
}

/** It has an arrival and a reference, and nothing that only bookings have. */
export function mayBeShipments({ header }: Layout): boolean {
  const has = (pattern: RegExp): boolean => header.some((cell) => pattern.test(cellText(cell)));
  return (
    has(/\beta\b|arriv/i) &&
    has(/^(?:ref|shipment|order)/i) &&
    !has(/booking|customer|shipper|commodity|freight|laden/i)
  );
}
