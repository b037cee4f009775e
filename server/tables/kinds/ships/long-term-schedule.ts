// A schedule with vessels down and ports across.

import { groupBy } from '../../../../engine/arrays.js';
import type { Day } from '../../../../engine/history/days.js';
import { LIMITS } from '../../../../engine/limits.js';
import { cellText, meansNothing } from '../../cells.js';
import type { Columns } from '../../columns.js';
import type { Layout } from '../../fields.js';
import { columnsNaming } from '../../headers.js';
import type { Collector } from '../../spec.js';
import type { CallStatus } from '../../values/call-statuses.js';
import { portReader, type Vocabulary } from '../vocabulary.js';
import { markAllAsKeys, oneLine } from './fields.js';
import {
  dayOfListed,
  isListed,
  joinTerminals,
  type ListedCall,
  type ListedSailing,
  undatedCall,
} from './listed-sailings.js';
import { isSubheader, portColumnsOf } from './port-columns.js';
import { shipReader, slotsIn, statusReader, TIME_FIELDS, VESSEL, VOYAGE } from './sailing-fields.js';
import { scheduleReaders } from './schedule-dates.js';

/** The columns that name the voyage, where there is one for each direction. */
export const voyageColumns = ({ header }: Layout): number[] => {
  const found = columnsNaming(header, VOYAGE).filter((column) => !columnsNaming(header, VESSEL).includes(column));
  return found.length > 1 ? found.sort((a, b) => a - b) : [];
};

export const CALL_FIELDS = ['port', ...TIME_FIELDS.map(({ key }) => key)];

export const portsAcross = (layout: Layout, vocabulary: Vocabulary): ReturnType<typeof portColumnsOf> => {
  const taken = [...layout.columns].filter(([field]) => !CALL_FIELDS.includes(field)).map(([, column]) => column);
  return portColumnsOf(layout, new Set([...taken, ...voyageColumns(layout)]), vocabulary);
};

/** A blank week often has no dates. It lies between its neighbours, or a usual gap from the nearest. */
function dateBlankWeeks(rows: ListedSailing[][]): void {
  const dayAt = (row: number, part: number, call: number): Day | null => {
    const listed = rows[row]?.[part]?.calls[call];
    return listed ? dayOfListed(listed) : null;
  };
  for (const [row, parts] of rows.entries()) {
    for (const [part, { calls }] of parts.entries()) {
      if (calls.some((call) => dayOfListed(call) !== null)) continue;
      for (const [index, call] of calls.entries()) {
        const known = [1, -1, 2, -2, 3, -3, 4, -4].filter(
          (by) => rows[row + by]?.[part]?.service === parts[part].service && dayAt(row + by, part, index) !== null,
        );
        const [one, other] = known.map((by) => dayAt(row + by, part, index) as Day);
        const gap = other === undefined ? 7 : (other - one) / (known[1] - known[0]);
        const usual = Math.abs(gap - 7 * Math.round(gap / 7)) <= 2 && gap > 5 ? 7 * Math.round(gap / 7) : gap;
        if (one !== undefined) call.planned = Math.round(one - usual * known[0]);
      }
    }
  }
}

export function collectMatrix(
  columns: Columns,
  vocabulary: Vocabulary,
  mostSlots: number,
  today: Day,
): Collector<unknown, ListedSailing[]> {
  const { layout } = columns;
  const [shipOf, statusesOf, slotsOf] = [
    shipReader(columns),
    statusReader(columns),
    slotsIn(columns, columns.has('slots') ? 'slots' : 'sailingSlots', mostSlots),
  ];
  const cellAt = scheduleReaders(columns, today)('departure');
  const voyages = voyageColumns(layout);
  let title = '';
  const portOf = portReader(columns, 'port', vocabulary, () => title);
  const ports = portsAcross(layout, vocabulary);
  // Each direction's ports follow its own voyage number.
  const parts = groupBy(ports, ({ columns: [first] }) => voyages.findLast((column) => column < first) ?? -1);
  markAllAsKeys(columns);
  const rows: ListedSailing[][] = [];
  let lastLine = 0;
  function callAt({ port, columns: own, isArrival }: (typeof ports)[number], ofRow: CallStatus[]): ListedCall {
    const cells = own.map((column) => {
      columns.acrossColumn = column;
      return cellAt();
    });
    title = port;
    const days = cells.flatMap((cell) => cell.days);
    const isOnlyArrival = days.length === 1 && (isArrival || cells[1]?.days.length === 0);
    return {
      ...undatedCall(portOf() ?? '', [...new Set([...ofRow, ...cells.flatMap(({ status }) => status ?? [])])]),
      arrival: days.length > 1 || isOnlyArrival ? days[0] : null,
      departure: isOnlyArrival ? null : (days.at(-1) ?? null),
    };
  }
  return {
    read(): ListedSailing[] | null {
      // The whole row is read at its first filled cell.
      if (columns.line === lastLine || isSubheader(columns.cells)) return null;
      lastLine = columns.line;
      const [{ isBlank, ...ship }, slots, statuses] = [shipOf(), slotsOf(), statusesOf()];
      if (statuses.includes('OMITTED'))
        return columns.refuse('status', 'this does not say which call is omitted. Write OMIT in that port’s cell');
      const ofRow = statuses.filter((status) => status === 'BLANK' || status === 'AD_HOC');
      const sailings = [...parts].map(([column, own]) => {
        const numbers = parts.size === 1 ? voyages : [column];
        const voyage = numbers
          .map((each) => oneLine(cellText(columns.cells[each])))
          .filter((text) => !meansNothing(text))
          .join('/');
        const calls = own.map((each) => callAt(each, isBlank ? ['BLANK'] : ofRow));
        // One word, merged across the row, stands for all its calls.
        const isBlankRow =
          calls.some((call) => call.statuses.includes('BLANK')) && calls.every((call) => dayOfListed(call) === null);
        if (isBlankRow) for (const call of calls) call.statuses = ['BLANK'];
        return { ...ship, voyage: voyage.slice(0, LIMITS.codeLength) || ship.voyage, slots, calls, line: columns.line };
      });
      if (sailings.some(({ calls }) => calls.some(isListed))) return sailings;
      columns.findings.warnOfRow(columns.line, 'left out, because it has no dates.');
      return null;
    },
    keep: (row: ListedSailing[]) => void rows.push(row),
    finish() {
      dateBlankWeeks(rows.map((row) => row.filter(({ calls }) => calls.some(isListed))));
      return rows
        .flat()
        .map((sailing) => ({ ...sailing, calls: joinTerminals(sailing.calls.filter(isListed)) }))
        .filter(({ calls }) => calls.length > 0);
    },
  };
}
