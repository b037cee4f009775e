// Settles which columns of a stock table say where and when it was counted, and which boxes are damaged.
import { cellText, columnLetter } from '../cells.js';
import {
  assignColumn,
  captionOf,
  type Field,
  hasField,
  type Layout,
  mostly,
  names,
  unreadColumns,
  valuesIn,
} from '../fields.js';
import type { Findings } from '../findings.js';
import { knownPorts } from '../gazetteer.js';
import { columnsNaming, describeColumn, fieldNamed, wordsOf } from '../headers.js';
import { isValue } from '../layout.js';
import { meaningsOf, type RowRules } from '../meanings.js';
import { isLocode } from '../values/codes.js';
import { readTime } from '../values/times.js';
import { amountsIn, COUNT_FIELDS, isPartOf, keepSuitedAcross, saysItIsAPart } from './amount-rivals.js';
import { PORT, QUANTITY, QUANTITY_FIELDS } from './common-fields.js';
import { holdsDates } from './date-rivals.js';
import { DATE_FIELDS, isWrittenDate } from './demand-dates.js';
import { lacksQuantity, refineQuantities } from './quantity-columns.js';
import type { Vocabulary } from './vocabulary.js';

/** Stock is the carrier's own empties that stand in a depot. */
export const STOCK_ROWS: RowRules = {
  empty: true,
  onHand: true,
  sound: true,
  damaged: true,
  carriersOwn: true,
  actual: true,
  estimate: 'ifAlone',
  total: 'ifAlone',
  unordered: 'unlikely',
  laden: false,
  due: false,
  loaded: false,
  moving: false,
  away: false,
  gone: false,
  cancelled: false,
  shippersOwn: false,
};

const AS_OF: Field = {
  key: 'asOf',
  label: 'date of the count',
  names: names(
    'as of, =as at, =date, stock date, count date, counted on, =counted, counted at, inventory date, report date, snapshot, =timestamp, ' +
      '=date time, =day, =datum, =stichtag, =stand, =fecha, =data, =dato, =tarih, =дата, =日期',
  ),
};

const DEPOT_NAMES: Field = {
  key: 'depot',
  label: 'depot within the port',
  names: names(
    'depot, yard, terminal, facility, =site, =location, warehouse, =CY, =ICD, =lager, lagerort, standort, =parc, depósito, =patio, =pátio, =склад, 堆场',
  ),
  unless: names('date, status, cost, country, type, days'),
};

export const STOCK_FIELDS: Field[] = [
  AS_OF,
  ...DATE_FIELDS.filter(({ key }) => key !== 'date').map((field) => ({
    ...field,
    names: field.names.map((name) => name.replace(/^=?/, '=')),
  })),
  ...QUANTITY_FIELDS.map((field) => ({
    ...field,
    names:
      field === QUANTITY
        ? [
            ...names(
              'stock, on hand, inventory, empties, =empty, =available, =balance, bestand, existencias, estoque, voorraad, 库存',
            ),
            ...field.names,
          ]
        : field.names.map((name) => name.replace('laden', 'empty').replace('full', 'MT')),
    unless: field.unless && [
      ...field.unless.filter((word) => !word.startsWith('empt') && word !== 'mt'),
      ...names('full, laden, damaged, target, safety, min, max'),
    ],
  })),
  PORT,
  // These are found by `refineStock`.
  { ...DEPOT_NAMES, names: [] },
  { key: 'time', label: 'time of the count', names: [] },
  { key: 'damaged', label: 'damaged boxes, beside the quantity', names: [] },
  { key: 'damagedPart', label: 'damaged boxes, among the quantity', names: [] },
];

/** Beside "Depot", a column of UN/LOCODEs or known ports is the port, unless the depots are ports themselves. */
function refinePlaces(layout: Layout, settled: ReadonlySet<string>, vocabulary: Vocabulary): void {
  const { columns, header } = layout;
  const holdsPorts = (column = -1): boolean =>
    valuesIn(layout, column).some((text) => vocabulary.findPort(text) || isLocode(text));
  if (!settled.has('port') && !holdsPorts(columns.get('port'))) {
    const isNamedDepot = columnsNaming(header, DEPOT_NAMES).includes(columns.get('port') ?? -1);
    const better = (isNamedDepot || !columns.has('port') ? unreadColumns(layout) : columnsNaming(header, PORT)).find(
      (column) =>
        mostly(valuesIn(layout, column), (text) => vocabulary.findPort(text) || knownPorts().has(text)) &&
        (columnsNaming(header, PORT).includes(column) ||
          !columns.has('port') ||
          /por|hafen/i.test(cellText(header[column]))),
    );
    if (better !== undefined) assignColumn(layout, 'port', better);
  }
  const unread = unreadColumns(layout);
  const [depot] = columnsNaming(header, DEPOT_NAMES).filter((column) => unread.includes(column));
  if (depot !== undefined && !settled.has('depot'))
    columns.set(columns.has('port') || settled.has('port') ? 'depot' : 'port', depot);
}

/** Under unknown headers, or none, the only column of numbers is the figure and the first other column is the port. */
export function findPortAndFigure(layout: Layout, field: string, hasFigure: boolean): void {
  const { columns } = layout;
  const filled = unreadColumns(layout).filter((column) => valuesIn(layout, column).length > 0);
  const isNumeric = (column: number): boolean =>
    valuesIn(layout, column).filter(isValue).length * 2 >= valuesIn(layout, column).length;
  if (!columns.has('port') && filled.length > 0)
    columns.set('port', filled.find((column) => !isNumeric(column)) ?? filled[0]);
  const rest = filled.filter((column) => column !== columns.get('port'));
  const numeric = rest.length === 1 ? rest : rest.filter(isNumeric);
  if (!hasFigure && numeric.length === 1) columns.set(field, numeric[0]);
}

/** When boxes came in, or are due out, is not when they were counted. */
const OTHER_EVENT =
  /\b(?:gate|in|out|since|arriv\w*|eta|ata|etd|expir\w*|move\w*|event|built|manufactur\w*|hire|lease|due|until|discharg\w*|return\w*|eingang|seit)\b/;

function refineTimes(layout: Layout, findings: Findings, settled: ReadonlySet<string>): void {
  const { columns, header } = layout;
  const isDated = (): boolean => ['asOf', 'week', 'month'].some((field) => columns.has(field)) || settled.has('asOf');
  // "Snapshot" may be a number, and "Counted at" a time or a place.
  const stated = valuesIn(layout, columns.get('asOf') ?? -1);
  const isNoDate = stated.length > 0 && !stated.some((text) => /\d{4}|\d[-/. ]\d|\d.?\p{L}{3}/u.test(text));
  if (!settled.has('asOf') && isNoDate && !columns.has('year')) columns.delete('asOf');
  const amount = COUNT_FIELDS.find((field) => columns.has(field));
  const across = unreadColumns(layout).filter((column) => isWrittenDate(header[column]));
  if (!isDated() && !layout.across && across.length > (amount ? 1 : 0) && !settled.has(amount ?? '')) {
    layout.across = { headerField: 'asOf', cellField: amount ?? 'quantity', columns: across };
    columns.delete(amount ?? '');
    keepSuitedAcross(layout, findings, STOCK_ROWS);
  } else if (!isDated()) {
    const mayDate = (column: number): boolean =>
      columns.has('container')
        ? !meaningsOf(cellText(header[column])).includes('away') ||
          valuesIn(layout, column).length === layout.sample.length
        : !OTHER_EVENT.test(wordsOf(cellText(header[column])).join(' '));
    const ports = valuesIn(layout, columns.get('port') ?? -1);
    // Where no place repeats, a date that would only raise a question is not worth one.
    const isWorthReading = (column: number): boolean =>
      new Set(ports).size < ports.length ||
      !valuesIn(layout, column).every((text) => /^(?:0?\d|1[0-2])[-/](?:0?\d|1[0-2])[-/]/.test(text));
    const found = unreadColumns(layout).find(
      (column) => mostly(valuesIn(layout, column), isWrittenDate) && mayDate(column) && isWorthReading(column),
    );
    if (found !== undefined) columns.set('asOf', found);
    if (found !== undefined && !columns.has('container'))
      findings.warn(`The date of the count is read from column ${describeColumn(header, found)}, which holds dates.`);
  }
  const holdsTimes = (column: number): boolean =>
    !holdsDates(layout, column) &&
    mostly(layout.sample, ({ cells }) => typeof cells[column] !== 'number' && readTime(cells[column] ?? '') !== null);
  const time = settled.has('time') ? undefined : unreadColumns(layout).find(holdsTimes);
  if (time !== undefined) columns.set('time', time);
}

function refineDamaged(layout: Layout, findings: Findings, settled: ReadonlySet<string>): void {
  const { columns, header } = layout;
  if (settled.has('damaged') || settled.has('damagedPart')) return;
  const amounts = amountsIn(layout, STOCK_FIELDS, STOCK_ROWS);
  const whole = amounts.find(({ column }) => COUNT_FIELDS.some((field) => columns.get(field) === column));
  const part = amounts.find(
    ({ meanings, field }) =>
      meanings.includes('damaged') && (!field || field.key === 'quantity' || columns.get(field.key) === whole?.column),
  );
  if (!whole || !part) return;
  const isAmong = isPartOf(layout, part, whole) && !whole.meanings.includes('sound');
  const isSaid = whole.standing === 'total' || saysItIsAPart(layout, part);
  columns.set(isAmong && isSaid ? 'damagedPart' : 'damaged', part.column);
  if (!isAmong || isSaid) return;
  const letter = columnLetter(part.column);
  findings.ask({
    key: 'column:damaged',
    text: `Are the boxes in column ${describeColumn(header, part.column)} among those in column ${describeColumn(header, whole.column)}?`,
    options: [
      { value: letter, label: 'No, they come on top' },
      { value: `damagedPart=${letter}`, label: 'Yes, take them off' },
    ],
    assumed: letter,
  });
}

export function refineStock(
  layout: Layout,
  findings: Findings,
  settled: ReadonlySet<string>,
  vocabulary: Vocabulary,
): void {
  refineQuantities(layout, findings, settled, vocabulary.findEquipment, { fields: STOCK_FIELDS, rules: STOCK_ROWS });
  refinePlaces(layout, settled, vocabulary);
  refineTimes(layout, findings, settled);
  const hasFigure = lacksQuantity((field) => hasField(layout, field)).length === 0;
  const isUnsuited = amountsIn(layout, STOCK_FIELDS, STOCK_ROWS).some(({ standing }) => standing === 'out');
  findPortAndFigure(layout, 'quantity', hasFigure || isUnsuited);
  refineDamaged(layout, findings, settled);
}

/** Any port and any number can be read as stock, but only a header that names a quantity shows that they are. */
export function looksLikeStock(layout: Layout): boolean {
  const { columns, across, header } = layout;
  const figure = columns.get('quantity');
  const isNamed =
    figure === undefined ||
    amountsIn(layout, STOCK_FIELDS, STOCK_ROWS).some(
      ({ column, field, meanings }) =>
        column === figure && (fieldNamed(cellText(header[column]), STOCK_FIELDS) || (!field && meanings.length > 0)),
    );
  return across !== null || isNamed || /stock|inventory|on hand/i.test(`${captionOf(layout)} ${layout.sheet?.name}`);
}
