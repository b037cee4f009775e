// A company's own forecast: totals by week or month, for a port's exports or for a flow.
import { coverageOf } from '../../../engine/history/coverage.js';
import { type Day, firstDayOfMonth, lastDayOfMonth, mondayOf } from '../../../engine/history/days.js';
import { cellText, meansNothing } from '../cells.js';
import type { Columns, Reader } from '../columns.js';
import { captionOf, type Field, type Layout, names } from '../fields.js';
import { missingField } from '../layout.js';
import type { RowRules } from '../meanings.js';
import type { TableSpec } from '../spec.js';
import { keepSuitedAcross } from './amount-rivals.js';
import { FROM, PORT, QUANTITY, QUANTITY_FIELDS } from './common-fields.js';
import { DEMAND_ROWS } from './demand.js';
import { DATE_FIELDS, dateReader, refineDates } from './demand-dates.js';
import { askAboutNotedUnit, type Quantity, quantityReader, teuOfAll } from './quantities.js';
import { lacksQuantity, refineQuantities } from './quantity-columns.js';
import { ROUTE_FIELDS, refineRoute, routeReaders } from './routes.js';
import type { Vocabulary } from './vocabulary.js';

/** The total of some days. Null stands for any port, or for all equipment. */
export interface ForecastRow {
  firstDay: Day;
  lastDay: Day;
  from: string | null;
  to: string | null;
  equipment: string | null;
  /** Boxes of the equipment type, or TEU where there is none. */
  quantity: number;
  teu: number;
  line: number;
}

interface Entry extends Pick<ForecastRow, 'from' | 'to'> {
  day: Day;
  amount: Quantity;
}

const FORECAST_NAMES = names('forecast, fcst, =fc, prognose, prévision, previsión, 预测');

const alsoNamed = (field: Field, more: string[]): Field => ({ ...field, names: [...field.names, ...more] });

const FIELDS: Field[] = [
  ...DATE_FIELDS,
  ...ROUTE_FIELDS.map((field) => (field.key === FROM.key ? alsoNamed(field, PORT.names) : field)),
  ...QUANTITY_FIELDS.map((field) => (field === QUANTITY ? alsoNamed(field, FORECAST_NAMES) : field)),
];

const FORECAST_ROWS: RowRules = { ...DEMAND_ROWS, estimate: true, actual: 'ifAlone' };

const SAYS_FORECAST = /forecast|fcst|prognose|prévision|previsión|预测/i;

/** A table that also holds what happened is demand, whose reader leaves the forecast out. */
export function looksLikeForecast(layout: Layout, fileName: string): boolean {
  const words = [fileName, captionOf(layout), ...layout.header.map(cellText)].join(' ');
  const cells = layout.sample.flatMap((row) => row.cells.map(cellText)).join(' ');
  const hasRivalAmounts =
    layout.header.filter((cell) => /teu|ffe|qty|quantity|volume|boxes/i.test(cellText(cell))).length > 1;
  return SAYS_FORECAST.test(words) && !/actual|history|booking/i.test(`${words} ${cells}`) && !hasRivalAmounts;
}

/** The dates that stand for a month: each is alone in it, at one of its ends, and far from the next. */
function monthlyDates(dates: Set<Day>): Set<Day> {
  const days = [...dates].sort((a, b) => a - b);
  const isAllMonthly = coverageOf(days)?.grain === 'month';
  return new Set(
    days.filter((day, index) => {
      const [before, after] = [days[index - 1], days[index + 1]];
      const isAtEnd = day === firstDayOfMonth(day) || day === lastDayOfMonth(day);
      const isAlone = !(before >= firstDayOfMonth(day)) && !(after <= lastDayOfMonth(day));
      const gap = after - day || day - before;
      return isAllMonthly || (isAtEnd && isAlone && (days.length === 1 ? day !== mondayOf(day) : gap >= 28));
    }),
  );
}

/** A row speaks for its month or else for its week, in which the rows of one flow add up. */
function totalsOf(entries: (Entry & { line: number })[], columns: Columns): ForecastRow[] {
  const dates = new Set(entries.map(({ day }) => day));
  const months = columns.has('date') ? monthlyDates(dates) : columns.has('week') ? new Set() : dates;
  const totals = new Map<string, ForecastRow>();
  for (const { day, from, to, amount, line } of entries) {
    const [firstDay, lastDay] = months.has(day)
      ? [firstDayOfMonth(day), lastDayOfMonth(day)]
      : [mondayOf(day), mondayOf(day) + 6];
    const equipment = amount.equipment?.code ?? null;
    const key = [from, to, equipment, firstDay, lastDay].join('\n');
    const total = totals.get(key) ?? { firstDay, lastDay, from, to, equipment, quantity: 0, teu: 0, line };
    if (totals.has(key)) columns.findings.warnOfRow(line, 'added to an earlier row of the same flow and period.');
    total.quantity += amount.quantity;
    total.teu += amount.teu;
    totals.set(key, total);
  }
  return [...totals.values()];
}

/** A port's total has no destination, and a table of imports no origin. */
function endReaders(columns: Columns, vocabulary: Vocabulary): [from: Reader<string>, to: Reader<string>] {
  const [fromOf, toOf] = routeReaders(columns, vocabulary);
  if (columns.has('route')) return [fromOf, toOf];
  if (!columns.has('from')) return [() => null, toOf];
  const destination = columns.cell('to');
  const isAny = (text: string): boolean =>
    !vocabulary.findPort(text) && (meansNothing(text) || /^(?:all|any)$/i.test(text));
  return [fromOf, () => (isAny(cellText(destination())) ? null : toOf())];
}

export function forecastTable(vocabulary: Vocabulary, mostRows: number): TableSpec<ForecastRow[]> {
  return {
    fields: FIELDS,
    counts: FORECAST_ROWS,
    refine(layout, findings, settled) {
      refineRoute(layout, settled);
      refineQuantities(layout, findings, settled, vocabulary.findEquipment, { rules: FORECAST_ROWS });
      refineDates(layout, findings, settled);
      keepSuitedAcross(layout, findings, FORECAST_ROWS);
    },
    lacks: (has) => [
      ...(['from', 'to', 'route'].some(has) ? [] : [missingField(FROM)]),
      ...(['date', 'week', 'month'].some(has) ? [] : ['week or month column']),
      ...lacksQuantity(has),
    ],
    collect(columns) {
      const dayOf = dateReader(columns);
      const [fromOf, toOf] = endReaders(columns, vocabulary);
      const amountsOf = quantityReader(columns, vocabulary.findEquipment, 0);
      const entries: (Entry & { line: number })[] = [];
      return {
        read(): Entry[] | null {
          const [day, from, to, amounts] = [dayOf?.() ?? null, fromOf(), toOf(), amountsOf()];
          if (day === null || amounts === null || columns.rowProblems.length > 0) return null;
          return amounts.map((amount) => ({ day, from, to, amount }));
        },
        keep(read: Entry[], line) {
          if (entries.length > mostRows) return;
          for (const entry of read) entries.push({ ...entry, line });
          if (entries.length > mostRows)
            columns.findings.refuse(`a forecast holds at most ${mostRows.toLocaleString('en-US')} figures`, {
              row: line,
            });
        },
        teuOf: (read: Entry[]) => teuOfAll(read.map(({ amount }) => amount)),
        finish() {
          askAboutNotedUnit(columns);
          return totalsOf(entries, columns);
        },
      };
    },
  };
}
