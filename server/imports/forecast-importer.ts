// The company's own forecast: it lands as one override, which sets each figure. The export is Tare's forecast.
import { sum } from '../../engine/arrays.js';
import { isoOfDay } from '../../engine/history/days.js';
import { byRoute } from '../../engine/history/periods.js';
import { someOf } from '../../engine/history/warnings.js';
import { forEachYielding } from '../concurrency/yielding.js';
import { tidyQuantity } from '../demand/bookings.js';
import { thisWeek } from '../demand/calendar.js';
import { describeScope, type ForecastChange } from '../demand/forecast/changes.js';
import { loadForecast } from '../demand/forecast/forecast.js';
import { FORECAST_LIMITS } from '../demand/forecast/limits.js';
import { assertRoomForOverride, storeOverride } from '../demand/forecast/override-store.js';
import { demandFinder } from '../demand/forecast/series.js';
import type { ChangeSet } from '../network/change-set.js';
import { rowId } from '../network/master-tables.js';
import { onDemandChanged } from '../outbox/schedules.js';
import { countOf } from '../tables/cells.js';
import { type ForecastRow, forecastTable } from '../tables/kinds/forecast.js';
import type { OutputCell, OutputTable } from '../tables/write-table.js';
import { appliedRows, type Importer, type ImportSetting, ROWS_SHOWN } from './importer.js';

const EXPORTED_WEEKS = 26;

/** The rows that can change the forecast. It warns of the others. */
async function usefulRows({ db, workspaceId, warnings }: ChangeSet, read: ForecastRow[]): Promise<ForecastRow[]> {
  const [first, end] = [thisWeek(), thisWeek() + 7 * FORECAST_LIMITS.weeksAhead];
  const timely = read.filter(({ firstDay, lastDay }) => lastDay >= first && firstDay < end);
  if (timely.length < read.length) {
    const span = `${isoOfDay(first)} to ${isoOfDay(end - 1)}`;
    warnings.push(`Left out: ${countOf(read.length - timely.length, 'figure')} outside the forecast’s weeks, ${span}.`);
  }
  const hasDemand = demandFinder((await loadForecast(db, workspaceId)).withOverrides);
  const isPlaced = (row: ForecastRow): boolean => Boolean(row.from && row.to) || hasDemand(row);
  const unplaced = [...new Set(timely.filter((row) => !isPlaced(row)).map(describeScope))];
  if (unplaced.length > 0)
    warnings.push(`Left out, since there are no such flows to share them among: ${someOf(unplaced)}. Name both ports.`);
  return timely.filter(isPlaced);
}

const detailOf = ({ fromPortId, toPortId, equipmentTypeId }: ForecastChange): number =>
  [fromPortId, toPortId, equipmentTypeId].filter(Boolean).length;

/** Totals come first, so that a figure for one flow stands as the file has it. */
async function changesOf(changeSet: ChangeSet, rows: ForecastRow[]): Promise<ForecastChange[]> {
  const changes = new Map<string, ForecastChange>();
  await forEachYielding(rows, (row, index) => {
    const [fromPortId, toPortId] = (['from', 'to'] as const).map(
      (end) => (row[end] && changeSet.port(row[end], [index, end])?.id) ?? null,
    );
    if (fromPortId && fromPortId === toPortId) changeSet.complain([index, 'to'], `${row.from} is the origin too.`);
    const equipmentTypeId = changeSet.equipment(row.equipment, [index, 'equipment'])?.id ?? null;
    const key = rowId(fromPortId, toPortId, equipmentTypeId);
    const change = changes.get(key) ?? { kind: 'SET', fromPortId, toPortId, equipmentTypeId, spans: [] };
    const aWeek = tidyQuantity((7 * row.quantity) / (row.lastDay - row.firstDay + 1));
    if (aWeek > FORECAST_LIMITS.amount) changeSet.complain([index, 'quantity'], 'This is more than any trade ships.');
    change.spans.push([Math.max(row.firstDay, thisWeek()), row.lastDay, aWeek]);
    changes.set(key, change);
  });
  return [...changes.values()].sort((a, b) => detailOf(a) - detailOf(b));
}

export const forecastImporter = ({ changeSet, vocabulary }: ImportSetting): Importer<ForecastRow[]> => ({
  spec: forecastTable(vocabulary, FORECAST_LIMITS.figuresInFile),
  async apply(read, title) {
    const { db, workspaceId } = changeSet;
    const rows = await usefulRows(changeSet, read);
    if (rows.length === 0)
      changeSet.complain([0, 'date'], `No figure would change the forecast. ${changeSet.warnings.join(' ')}`);
    await assertRoomForOverride(db, workspaceId, rows.length);
    const changes = await changesOf(changeSet, rows);
    const dated = rows
      .slice(0, ROWS_SHOWN)
      .map((row) => ({ ...row, firstDay: isoOfDay(row.firstDay), lastDay: isoOfDay(row.lastDay) }));
    const titles = {
      firstDay: 'First day',
      lastDay: 'Last day',
      from: 'From',
      to: 'To',
      equipment: 'Equipment',
      teu: 'TEU',
    };
    return {
      ...appliedRows('FORECAST', dated, titles),
      lineOf: (index) => rows[index]?.line ?? 0,
      totalTeu: sum(rows.map(({ teu }) => teu)),
      entry: {
        warnings: [],
        counts: { added: rows.length, changed: 0, removed: 0 },
        async store({ importId = null, userId: createdById }) {
          const summary = `The company’s forecast: ${countOf(rows.length, 'figure')}`;
          await storeOverride(db, { workspaceId, summary, reason: `From “${title}”`, createdById, importId }, changes);
          await onDemandChanged(db, workspaceId);
        },
      },
    };
  },
});

export async function exportForecast({
  db,
  workspaceId,
}: ChangeSet): Promise<Omit<OutputTable, 'name'> & { rowCount: number }> {
  const { flows, firstDay } = (await loadForecast(db, workspaceId)).withOverrides;
  const now = (thisWeek() - firstDay) / 7;
  function* rows(): Generator<OutputCell[][]> {
    for (const { from, to, equipment, mean } of flows.toSorted(byRoute)) {
      yield Array.from(mean.subarray(now, now + EXPORTED_WEEKS), (quantity, week) => [
        { day: thisWeek() + 7 * week },
        ...[from, to, equipment ?? null, equipment ? 'boxes' : 'TEU'],
        Number(quantity.toFixed(2)),
      ]);
    }
  }
  const header = ['Week', 'From', 'To', 'Equipment', 'Unit', 'Forecast'];
  return { header, rows: rows(), rowCount: flows.length * EXPORTED_WEEKS };
}
