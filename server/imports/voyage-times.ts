// A demand file often says how long each voyage takes. On request, that becomes the transit time of its lane.
import type { ChangeSet } from '../network/change-set.js';
import { putLanes } from '../network/lanes.js';
import { DATA_LIMITS } from '../network/limits.js';
import { rowId } from '../network/master-tables.js';
import { cellText, countOf, quoted } from '../tables/cells.js';
import type { Columns } from '../tables/columns.js';
import { type Field, type Layout, unreadColumns, valuesIn } from '../tables/fields.js';
import { columnsNaming } from '../tables/headers.js';
import { measureReader, TRANSIT } from '../tables/kinds/lanes.js';

/** Without the bare "Days" and "Weeks", which date a row of demand. */
export const VOYAGE_TIME: Field = {
  ...TRANSIT,
  names: TRANSIT.names.filter((name) => !/^=(?:days|weeks|tage|jours|días)$/.test(name)),
};

export function transitColumnOf(layout: Layout | null): number | null {
  if (!layout) return null;
  const unread = unreadColumns(layout);
  const isTransit = (column: number): boolean =>
    unread.includes(column) && valuesIn(layout, column).some((text) => /^\d/.test(text));
  return layout.columns.get(VOYAGE_TIME.key) ?? columnsNaming(layout.header, VOYAGE_TIME).find(isTransit) ?? null;
}

export const transitOffer = (layout: Layout | null, column: number | null): string[] =>
  column === null
    ? []
    : [
        `Column ${quoted(cellText(layout?.header[column]))} holds transit times. They are read only if you choose to use them as voyage times.`,
      ];

/** The middle one, which a single late ship does not move. */
function medianOf(counts: Map<number, number>): number {
  const sorted = [...counts].sort((a, b) => a[0] - b[0]);
  let left = sorted.reduce((all, [, count]) => all + count, 0) / 2;
  for (const [days, count] of sorted) {
    left -= count;
    if (left <= 0) return days;
  }
  return 0;
}

export class VoyageTimes {
  private readonly byPair = new Map<string, { from: string; to: string; counts: Map<number, number> }>();
  private readonly transitOf: () => number | undefined;

  constructor(private readonly columns: Columns) {
    this.transitOf = measureReader(columns, VOYAGE_TIME.key, DATA_LIMITS.transitDays);
  }

  /** A time that cannot be read does not stop the row's demand. */
  add(from: string, to: string): void {
    const days = this.transitOf();
    if (this.columns.rowProblems.splice(0).length > 0)
      this.columns.findings.warnOfRow(this.columns.line, 'the transit time cannot be read.');
    if (!days) return;
    const pair = this.byPair.get(`${from}\n${to}`) ?? { from, to, counts: new Map() };
    this.byPair.set(`${from}\n${to}`, pair);
    pair.counts.set(days, (pair.counts.get(days) ?? 0) + 1);
  }

  /** A transit time that someone has stated stays. */
  async apply(changeSet: ChangeSet): Promise<void> {
    const { db, portIndex, tables, warnings, problems } = changeSet;
    if (problems.length > 0 || this.byPair.size === 0) return;
    await tables.lanes.load(db);
    const open = [...this.byPair.values()].filter(({ from, to }) => {
      const lane = tables.lanes.get(rowId(portIndex.find(from)?.id ?? '', portIndex.find(to)?.id ?? ''));
      return !lane || lane.transitDays === null || lane.transitEstimated;
    });
    await putLanes(
      changeSet,
      open.map(({ from, to, counts }) => ({ from, to, transitDays: medianOf(counts), transitEstimated: false })),
    );
    const stated = this.byPair.size - open.length;
    warnings.push(
      `${countOf(open.length, 'lane')} got a voyage time from the file${stated > 0 ? `; ${stated} had one stated already` : ''}.`,
    );
  }
}
