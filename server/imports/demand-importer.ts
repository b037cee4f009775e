// Imports a demand file: as history where it has dates, and as weekly means where it has none.
import { isoOfDay } from '../../engine/history/days.js';
import { Bookings, tidyQuantity } from '../demand/bookings.js';
import { type HistoryLoad, prepareLoad } from '../demand/load-history.js';
import { putWeeklyDemand } from '../demand/weekly.js';
import { rowId } from '../network/master-tables.js';
import { cellText, countOf, quoted } from '../tables/cells.js';
import type { Columns } from '../tables/columns.js';
import { wordsOf } from '../tables/headers.js';
import { type DemandSink, demandTable } from '../tables/kinds/demand.js';
import { amountField } from '../tables/kinds/quantities.js';
import { type Applied, appliedRows, type Importer, type ImportSetting, ROWS_SHOWN } from './importer.js';
import { removeSuperseded, removeUntouched } from './snapshots.js';
import { VOYAGE_TIME, VoyageTimes } from './voyage-times.js';

type Apply = () => Promise<Applied>;

export function overlapWarnings({ comparison, scope }: HistoryLoad): string[] {
  if (comparison.removed === 0) return [];
  const lanes = scope.overlap === 'REPLACE_ALL' ? 'all lanes' : 'its lanes';
  return [
    `This replaces the history of ${lanes} from ${isoOfDay(scope.firstDay)} to ${isoOfDay(scope.lastDay)}, and so removes ` +
      `${countOf(comparison.removed, 'earlier row')} that it does not have. If it is meant to complement them, replace only its days, or add it.`,
  ];
}

function historySink({ changeSet, overlap }: ImportSetting): DemandSink<Apply> {
  const bookings = new Bookings();
  const shown: Applied['shown'] = [['Date', 'From', 'To', 'Equipment', 'TEU']];
  let totalTeu = 0;
  return {
    add({ day, from, to, amount }, line) {
      const equipment = amount.equipment?.code ?? null;
      bookings.add(day ?? 0, from, to, equipment, amount.quantity, line);
      totalTeu += amount.teu;
      if (shown.length <= ROWS_SHOWN) shown.push([isoOfDay(day ?? 0), from, to, equipment, amount.teu]);
    },
    finish: () => async () => {
      const load = await prepareLoad(changeSet, bookings, overlap);
      if (load) changeSet.warnings.push(...overlapWarnings(load));
      return { table: 'DEMAND', load, lineOf: (line) => line, shown, totalTeu };
    },
  };
}

const OTHER_SPANS: [RegExp, number, string][] = [
  [/^(?:year|yearly|annual|annum|yr|jahr)$/, 365.25, 'a year'],
  [/^(?:quarter|quarterly)$/, 365.25 / 4, 'a quarter'],
  [/^(?:month|monthly|monat)$/, 365.25 / 12, 'a month'],
  [/^(?:day|daily|tag)$/, 1, 'a day'],
];

/** The share of a row's quantity that falls in one week. */
function weeklyShare(columns: Columns): number {
  const header = columns.header(amountField(columns));
  const words = wordsOf(header);
  const [, days = 7, span] = OTHER_SPANS.find(([pattern]) => words.some((word) => pattern.test(word))) ?? [];
  if (span) columns.findings.warn(`Column ${quoted(header)} is for ${span}, and was converted to weekly means.`);
  else if (!words.some((word) => /^(?:week|weekly|wk|woche)$/.test(word))) {
    columns.findings.warn('The table has no dates, so its rows were read as means for one week.');
  }
  return 7 / days;
}

interface WeeklySum {
  from: string;
  to: string;
  equipment: string | null;
  mean: number;
  /** Null once a row states none. */
  sd: number | null;
  line: number;
}

function weeklySink({ changeSet, replaceAll }: ImportSetting, columns: Columns): DemandSink<Apply> {
  const share = weeklyShare(columns);
  const sums = new Map<string, WeeklySum>();
  // Adding up the periods of a history would pass their sum off as one week's mean.
  const isUndatedByChoice = columns.options.columns?.date === null;
  const timed = columns.layout.header
    .map(cellText)
    .find((title) => !isUndatedByChoice && /^(?:period|periode|year|jahr|quarter|qtr|t)$/i.test(title));
  let totalTeu = 0;
  return {
    add({ from, to, amount, deviation }, line) {
      const equipment = amount.equipment?.code ?? null;
      const key = `${from}\n${to}\n${equipment}`;
      const sum = sums.get(key) ?? { from, to, equipment, mean: 0, sd: 0, line };
      if (sums.has(key) && timed && columns.findings.isClean) {
        const cause = `a flow repeats, so column ${quoted(timed)} seems to date the rows, but it holds no dates or weeks`;
        columns.findings.refuse(cause, { row: line });
      }
      if (sums.has(key)) columns.findings.warnOfRow(line, 'added to an earlier row of the same flow.');
      sum.mean = tidyQuantity(sum.mean + amount.quantity * share);
      sum.sd =
        deviation === null || sum.sd === null ? null : tidyQuantity(Math.hypot(sum.sd, deviation * Math.sqrt(share)));
      sums.set(key, sum);
      totalTeu += amount.teu * share;
    },
    finish: () => async () => {
      const rows = [...sums.values()];
      const { weeklyDemand } = changeSet.tables;
      await putWeeklyDemand(changeSet, rows);
      if (replaceAll) removeUntouched(weeklyDemand);
      removeSuperseded(weeklyDemand, ({ fromPortId, toPortId }) => rowId(fromPortId, toPortId));
      const titles = { from: 'From', to: 'To', equipment: 'Equipment', mean: 'Boxes, or TEU, a week', sd: 'Deviation' };
      return { ...appliedRows('WEEKLY_DEMAND', rows, titles), totalTeu };
    },
  };
}

function withVoyageTimes(sink: DemandSink<Apply>, { changeSet }: ImportSetting, columns: Columns): DemandSink<Apply> {
  const times = new VoyageTimes(columns);
  return {
    add(entry, line) {
      sink.add(entry, line);
      times.add(entry.from, entry.to);
    },
    finish: () => async () => {
      const applied = await sink.finish()();
      await times.apply(changeSet);
      return applied;
    },
  };
}

export function demandImporter(setting: ImportSetting): Importer<Apply> {
  const spec = demandTable(setting.vocabulary, (columns, isDated) => {
    const sink = isDated ? historySink(setting) : weeklySink(setting, columns);
    return columns.has(VOYAGE_TIME.key) ? withVoyageTimes(sink, setting, columns) : sink;
  });
  return {
    spec: setting.voyageTimes ? { ...spec, fields: [...spec.fields, VOYAGE_TIME] } : spec,
    apply: (apply) => apply(),
  };
}
