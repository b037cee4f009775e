// A table of empties that are shipped. Imports, plans and the command line all read shipments through it.
import type { Day } from '../../../engine/history/days.js';
import { LIMITS } from '../../../engine/limits.js';
import { cellText, meansNothing, quoted } from '../cells.js';
import { BadCell, type Columns, type Reader } from '../columns.js';
import { loneDateReader } from '../lone-dates.js';
import type { Measure } from '../measure.js';
import { addOrLast, restReader } from '../row-identity.js';
import type { TableSpec } from '../spec.js';
import { readTime } from '../values/times.js';
import { isActual } from './date-rivals.js';
import {
  askAboutNotedUnit,
  containerReader,
  isOneBox,
  type Quantity,
  quantityReader,
  teuOfAll,
  warnOfRepeats,
} from './quantities.js';
import { lacksQuantity } from './quantity-columns.js';
import { refineShipments, SHIPMENT_FIELDS, SHIPMENT_ROWS } from './shipment-columns.js';
import { oneLine } from './ships/fields.js';
import { portReader, type Vocabulary } from './vocabulary.js';

export { looksLikeShipments } from './shipment-columns.js';

export const LONGEST_REFERENCE = 100;

const SHIP_NAMES = ['service', 'vessel', 'voyage'] as const;

/** Only a cancelled entry with a reference may lack its destination or its arrival. */
export interface ShipmentEntry {
  line: number;
  reference: string | null;
  /** A known port's code, or any text: boxes may come from a lessor's depot. */
  from: string | null;
  to: string | null;
  equipment: string | null;
  /** What was loaded, or else ordered: boxes of the equipment type, or TEU where there is none. */
  quantity: number;
  teu: number;
  ordered: number;
  loaded: number | null;
  discharged: number | null;
  /** A quantity of 0 cancels too. */
  status: 'underWay' | 'arrived' | 'cancelled';
  departsOn: Day | null;
  /** A table gives the date, or the number of periods still to go. */
  arrives: { day: Day; isActual: boolean } | { periods: number } | null;
  /** Where the row names any of them. */
  ship?: Record<(typeof SHIP_NAMES)[number], string | null>;
}

function periodsOfText(text: string): number | BadCell {
  const periods = /^\d+(?:[.,]0{1,2})?$/.test(text) ? Number.parseInt(text, 10) : Infinity;
  if (periods <= LIMITS.routeTransit) return periods;
  return new BadCell(`${quoted(text)} is not a whole number of periods from 0 to ${LIMITS.routeTransit}`);
}

function arrivalReader(columns: Columns): Reader<NonNullable<ShipmentEntry['arrives']>> {
  if (!columns.has('arrivesOn')) {
    const periodsOf = columns.code('periods', periodsOfText, { required: true });
    return () => {
      const periods = periodsOf();
      return periods === null ? null : { periods };
    };
  }
  const dayOf = columns.date('arrivesOn', 'date', { required: true });
  const delayOf = columns.number('delay', { min: -366, max: 366, small: true });
  const actual = columns.layout.header.map((cell) => isActual(cellText(cell), 'arrival'));
  return () => {
    const [day, delay, isActual] = [dayOf(), delayOf() ?? 0, actual[columns.columnOf('arrivesOn')]];
    return day === null ? null : { day: isActual ? day : day + Math.ceil(delay), isActual };
  };
}

function shipReader(columns: Columns): () => ShipmentEntry['ship'] {
  const cells = SHIP_NAMES.map((field) => columns.cell(field));
  return () => {
    const [service, vessel, voyage] = cells.map((cell) => {
      const text = oneLine(cellText(cell())).slice(0, LIMITS.nameLength);
      return meansNothing(text) ? null : text;
    });
    return (service ?? vessel ?? voyage) ? { service, vessel, voyage } : undefined;
  };
}

const NOTHING: Quantity = { equipment: null, quantity: 0, teu: 0, scale: 1 };

function entryReader(columns: Columns, vocabulary: Vocabulary, measure?: Measure): Reader<ShipmentEntry[]> {
  const { sorter, rowProblems } = columns;
  const toOf = portReader(columns, 'to', vocabulary);
  const [fromOf, referenceOf] = [columns.text('from', LIMITS.codeLength), columns.text('reference', LONGEST_REFERENCE)];
  const departureOf = columns.has('departsOn') ? columns.date('departsOn', 'date') : () => null;
  const [amountOf, arrivalOf] = [
    quantityReader(columns, vocabulary.findEquipment, 0, { measure }),
    arrivalReader(columns),
  ];
  const [loadedOf, dischargedOf] = ['loaded', 'discharged'].map((field) =>
    columns.number(field, { min: 0, max: LIMITS.quantity, counts: true }),
  );
  const shipOf = shipReader(columns);
  const isAcross = columns.layout.across !== null;

  return () => {
    const [reference, origin, to, amounts, arrives] = [referenceOf(), fromOf(), toOf(), amountOf(), arrivalOf()];
    const [departsOn, loadedFigure, dischargedFigure] = [departureOf(), loadedOf(), dischargedOf()];
    const isCancelled = sorter.says('cancelled') || (amounts?.[0].quantity === 0 && !loadedFigure);
    if (isCancelled && isAcross && !sorter.says('cancelled')) return null;
    if (isCancelled && (reference !== null || sorter.says('cancelled'))) rowProblems.length = 0;
    else if (rowProblems.length > 0) return null;
    if (reference === null && (to === null || arrives === null)) {
      columns.findings.warnOfRow(columns.line, 'the shipment is cancelled, so it is left out.');
      return null;
    }
    if (!isCancelled && arrives && 'day' in arrives && arrives.day < (departsOn ?? -Infinity)) {
      return columns.refuse('arrivesOn', 'the boxes cannot arrive before they leave');
    }
    const hasArrived =
      sorter.says('arrived') || Boolean(dischargedFigure) || (arrives !== null && 'day' in arrives && arrives.isActual);
    // Until the ship has left, a 0 under "Loaded" means not yet.
    const hasLeft = hasArrived || sorter.says('moving');
    const from = origin === null || meansNothing(origin) ? null : (vocabulary.findPort(origin) ?? origin);
    return (amounts ?? [NOTHING]).map(({ equipment, quantity: ordered, scale }) => {
      const loaded = loadedFigure || (loadedFigure === 0 && hasLeft) ? loadedFigure * scale : null;
      const quantity = loaded ?? ordered;
      return {
        line: columns.line,
        reference,
        from,
        to,
        equipment: equipment?.code ?? null,
        quantity,
        teu: quantity * (equipment?.teuFactor ?? 1),
        ordered,
        loaded,
        discharged: dischargedFigure ? dischargedFigure * scale : null,
        status: isCancelled || quantity === 0 ? 'cancelled' : hasArrived ? 'arrived' : 'underWay',
        departsOn,
        arrives,
        ship: shipOf(),
      };
    });
  };
}

/** When the current row was last changed, in minutes. 0 where the file does not say. */
function updateReader(columns: Columns): () => number {
  if (!columns.has('updatedOn')) return () => 0;
  const [cell, daysOf] = [columns.cell('updatedOn'), loneDateReader(columns)];
  return () => (daysOf(cellText(cell()))[0] ?? 0) * 1_440 + (readTime(cell()) ?? 0);
}

/** Keeps a container once, and a shipment once where a list repeats it or reports on it again. */
class ShipmentList {
  private readonly entries = new Set<ShipmentEntry>();
  private readonly byIdentity = new Map<string, { entry: ShipmentEntry; rest: string; updated: number }>();
  private readonly repeatedContainers = new Set<string>();
  private readonly containerOf: Reader<string>;
  private readonly restOf: () => string;
  private readonly updateOf: () => number;

  constructor(private readonly columns: Columns) {
    this.containerOf = containerReader(columns);
    this.updateOf = updateReader(columns);
    this.restOf = restReader(columns, ['equipment', 'equipmentKind', 'from', ...SHIP_NAMES]);
  }

  add(entry: ShipmentEntry): void {
    const [container, rest, updated] = [this.containerOf(), this.restOf(), this.updateOf()];
    const identity =
      container ?? (entry.reference && [entry.reference.toUpperCase(), entry.to, entry.equipment].join('\n'));
    const earlier = identity ? this.byIdentity.get(identity) : undefined;
    if (earlier && container) {
      this.repeatedContainers.add(container);
      const dayOf = ({ arrives }: ShipmentEntry): number => (arrives && 'day' in arrives ? arrives.day : 0);
      if (dayOf(entry) < dayOf(earlier.entry) && entry.to !== earlier.entry.to) return;
    }
    if (
      earlier &&
      (container || this.replaces(entry, earlier.entry, rest === earlier.rest, updated !== earlier.updated))
    ) {
      if (updated < earlier.updated) return;
      this.entries.delete(earlier.entry);
    }
    if (identity) this.byIdentity.set(identity, { entry, rest, updated });
    this.entries.add(entry);
  }

  private replaces(entry: ShipmentEntry, earlier: ShipmentEntry, isRestSame: boolean, isOfOtherTime: boolean): boolean {
    const { options, findings } = this.columns;
    if (entry.line === earlier.line) return false;
    if (options.repeatedRows) return options.repeatedRows === 'last';
    const isSame = entry.quantity === earlier.quantity;
    const isUpdate = entry.status !== earlier.status && (isSame || entry.quantity === 0);
    const isCopy = isSame && isRestSame && !isOneBox(entry);
    if (isUpdate || isCopy) {
      findings.warnOfRow(
        entry.line,
        'the reference is in an earlier row too, for the same boxes. Only the later row was read.',
      );
      return true;
    }
    const isLikelyUpdate = isRestSame && isOfOtherTime && !isOneBox(entry);
    if (isRestSame || (isSame && !isOneBox(entry)))
      findings.ask(
        addOrLast(
          `Rows ${earlier.line} and ${entry.line} have the same reference, ${quoted(entry.reference ?? '')}.`,
          isLikelyUpdate ? 'last' : 'add',
        ),
      );
    return isLikelyUpdate;
  }

  finish(): ShipmentEntry[] {
    warnOfRepeats(this.columns, this.repeatedContainers, 'the latest row was read');
    askAboutNotedUnit(this.columns);
    return [...this.entries];
  }
}

/** `measure` says what a column with no unit counts. Without it, that is TEU. */
export const shipmentsTable = (vocabulary: Vocabulary, measure?: Measure): TableSpec<ShipmentEntry[]> => ({
  fields: SHIPMENT_FIELDS,
  counts: SHIPMENT_ROWS,
  mayBeEmpty: true,
  refine: (layout, findings, settled) => refineShipments(layout, findings, settled, vocabulary),
  lacks: (has) => [
    ...lacksQuantity(has),
    ...(has('arrivesOn') || has('periods') ? [] : ['arrival column (a date such as "ETA", or "periods")']),
  ],
  collect(columns) {
    const list = new ShipmentList(columns);
    return {
      read: entryReader(columns, vocabulary, measure),
      keep(entries: ShipmentEntry[]) {
        for (const entry of entries) list.add(entry);
      },
      teuOf: teuOfAll,
      finish: () => list.finish(),
    };
  },
});
