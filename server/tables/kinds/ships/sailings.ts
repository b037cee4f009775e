// Dated sailings: a long-term schedule with vessels down and ports across, a row for each call, or each voyage's slots.

import type { Day } from '../../../../engine/history/days.js';
import type { Columns } from '../../columns.js';
import { missingField } from '../../layout.js';
import type { Collector, TableSpec } from '../../spec.js';
import type { Vocabulary } from '../vocabulary.js';
import { collectCalls } from './call-list.js';
import { markAllAsKeys, PORT_OF_CALL, slotsReader } from './fields.js';
import type { ListedSailing } from './listed-sailings.js';
import { CALL_FIELDS, collectMatrix, portsAcross, voyageColumns } from './long-term-schedule.js';
import { DEPARTURE, FIELDS, shipReader, statusReader, TIME_FIELDS, VESSEL } from './sailing-fields.js';

export const listsVoyagesOnly = (has: (field: string) => boolean): boolean =>
  has('voyage') && (has('slots') || has('sailingSlots')) && !has('port');

/** A row for each voyage, with its slots and no calls. */
function collectVoyages(columns: Columns, mostSlots: number): Collector<unknown, ListedSailing[]> {
  const [shipOf, statusesOf] = [shipReader(columns), statusReader(columns)];
  const slotsOf = slotsReader(columns, columns.has('slots') ? 'slots' : 'sailingSlots', mostSlots);
  markAllAsKeys(columns);
  const rows: ListedSailing[] = [];
  return {
    read(): ListedSailing | null {
      const [ship, slots, statuses] = [shipOf(), slotsOf(), statusesOf()];
      if (ship.voyage === null) return columns.refuse('voyage', 'the voyage number is missing');
      const isBlank = ship.isBlank || (columns.has('status') ? statuses.includes('BLANK') : undefined);
      return { ...ship, isBlank, slots, calls: [], line: columns.line };
    },
    keep: (row: ListedSailing) => void rows.push(row),
    finish: () => rows,
  };
}

export const sailingsTable = (vocabulary: Vocabulary, mostSlots: number, today: Day): TableSpec<ListedSailing[]> => ({
  fields: FIELDS,
  refine(layout, _, settled) {
    const { columns } = layout;
    const ports = columns.has('port') || settled.has('port') ? [] : portsAcross(layout, vocabulary);
    if (ports.length < 2) return;
    const voyages = voyageColumns(layout);
    for (const field of [...CALL_FIELDS, ...(voyages.length > 0 ? ['voyage'] : [])]) columns.delete(field);
    // With the ship's own columns among them, a row that only says BLANK there is read too.
    const own = ['vessel', 'voyage', 'status'].flatMap((field) => columns.get(field) ?? []);
    const across = [...own, ...voyages, ...ports.flatMap((port) => port.columns)].sort((a, b) => a - b);
    layout.across = { headerField: 'port', cellField: 'departure', columns: across };
  },
  lacks(has) {
    if (listsVoyagesOnly(has)) return [];
    return [
      ...(['vessel', 'voyage', 'imo'].some(has) ? [] : [missingField(VESSEL)]),
      ...(has('port') ? [] : [`${missingField(PORT_OF_CALL)}, and no ports across the top`]),
      ...(!has('port') || TIME_FIELDS.some(({ key }) => has(key)) ? [] : [missingField(DEPARTURE)]),
    ];
  },
  collect(columns) {
    if (!columns.has('port')) return collectVoyages(columns, mostSlots);
    return (columns.layout.across ? collectMatrix : collectCalls)(columns, vocabulary, mostSlots, today);
  },
});
