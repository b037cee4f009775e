// Finds the shipments that the rows of a request or a file speak of, so that no row adds boxes that are known already.
import { groupBy, sum } from '../../engine/arrays.js';
import { someOf } from '../../engine/history/warnings.js';
import { Prisma, type ShipmentStatus, type Transaction } from '../db/client.js';
import { tidyQuantity } from '../demand/bookings.js';
import type { Passage } from '../network/ships/passages.js';
import { codeKey } from '../tables/values/codes.js';
import { changeByShip, NamedShips, namesInWords, type ShipNames } from './aboard/named-ships.js';
import { today } from './days.js';
import { lockInventory, type PendingEntry } from './entries.js';
import { inScope, type Scope } from './scope.js';
import { ShipmentEntry } from './shipment-store.js';
import { loadShipments } from './shipment-table.js';
import { confirmedArrival, type Shipment, type ShipmentChange } from './shipments.js';

/** Its quantities are boxes of its type, or TEU with none. Only a cancelled row may lack a receiver or an arrival. */
export interface ShipmentRow
  extends Pick<Shipment, 'reference' | 'from' | 'fromPortId' | 'toPortId' | 'equipmentTypeId' | 'departsOn'> {
  to: string | null;
  status: ShipmentStatus;
  ordered: number;
  loaded: number | null;
  discharged: number | null;
  arrivesOn: string | null;
  ship?: ShipNames;
  /** That ship in the schedule. */
  passage?: Passage;
}

export interface RowOptions {
  teuOf(equipmentTypeId: string | null): number;
  /** The rows are a table, which lists all of a shipment: a type that it has only elsewhere is no longer aboard. */
  isTable: boolean;
  /** Cancels the imported shipments under way that the rows do not have. */
  replaceAll?: boolean;
}

export interface PendingShipments extends PendingEntry {
  /** How many of the shipments in the rows are new, and how many were known. */
  created: number;
  updated: number;
}

type Known = Pick<ShipmentRow, 'reference' | 'from' | 'fromPortId' | 'to' | 'toPortId' | 'arrivesOn'>;

const placeKey = (portId: string | null, code: string | null): string => portId ?? codeKey(code ?? '');
const referenceKey = ({ reference }: Known): string => reference?.trim().toUpperCase() ?? '';
const orderKey = (row: Known): string => JSON.stringify([referenceKey(row), placeKey(row.toPortId, row.to)]);
const voyageKey = ({ from, fromPortId, to, toPortId, arrivesOn }: Known): string =>
  JSON.stringify([placeKey(fromPortId, from), placeKey(toPortId, to), arrivesOn]);

const isLive = ({ status }: { status: ShipmentStatus }): boolean => status !== 'CANCELLED';
const CANCEL: ShipmentChange = { status: 'CANCELLED' };

/** Rows of one shipment and type add up. Where some are cancelled, the others stand. */
function merged(rows: ShipmentRow[]): ShipmentRow {
  const live = rows.filter(isLive);
  if (live.length <= 1) return live[0] ?? rows[0];
  const total = (of: (row: ShipmentRow) => number): number => tidyQuantity(sum(live.map(of)));
  const hasArrived = live.every(({ status }) => status === 'ARRIVED');
  const any = (figure: 'loaded' | 'discharged'): boolean => live.some((row) => row[figure] !== null);
  return {
    ...live.reduce((latest, row) => ((row.arrivesOn ?? '') >= (latest.arrivesOn ?? '') ? row : latest)),
    status: hasArrived ? 'ARRIVED' : 'UNDER_WAY',
    ordered: total((row) => row.ordered),
    loaded: any('loaded') ? total((row) => row.loaded ?? row.ordered) : null,
    discharged: hasArrived && any('discharged') ? total((row) => row.discharged ?? row.loaded ?? row.ordered) : null,
  };
}

/** `scale` turns the row's quantities into the shipment's. A sender or a departure that it leaves out stays. */
function changeOf(row: ShipmentRow, known: Shipment | null, scale = 1): ShipmentChange {
  if (!isLive(row)) return CANCEL;
  const { from, fromPortId, loaded, discharged, departsOn } = row;
  const [hasArrived, dueOn] = [row.status === 'ARRIVED', row.arrivesOn ?? ''];
  const sender = known && fromPortId && fromPortId === known.fromPortId ? known.from : from;
  return {
    isListed: true,
    ordered: tidyQuantity(row.ordered * scale),
    arrivesOn: hasArrived ? confirmedArrival(dueOn, departsOn ?? known?.departsOn ?? null) : dueOn,
    ...(hasArrived && { status: 'ARRIVED' }),
    ...(from && { from: sender, fromPortId }),
    ...(departsOn && { departsOn }),
    ...(loaded !== null && { loaded: tidyQuantity(loaded * scale) }),
    ...(discharged !== null && { discharged: tidyQuantity(discharged * scale) }),
    ...changeByShip(row, known),
  };
}

class Matcher {
  readonly entry: ShipmentEntry;
  readonly spokenOf = new Set<string>();
  readonly added: Shipment[] = [];
  readonly doubts = { wider: [] as string[], dropped: [] as string[], unknown: [] as string[] };
  updated = 0;

  constructor(
    private readonly scope: Scope,
    private readonly options: RowOptions,
    private readonly typesInRows: Set<string | null>,
  ) {
    this.entry = new ShipmentEntry(scope);
  }

  /** Whether a shipment with no type may hold equipment that these rows cannot speak of. */
  private isWider({ equipmentTypeId, poolTypeIds }: Shipment): boolean {
    const own = this.scope.equipmentTypeIds;
    if (equipmentTypeId !== null || own.length === 0) return false;
    return poolTypeIds.length === 0 || poolTypeIds.some((id) => !own.includes(id));
  }

  /** The shipments that a group of rows may mean: the newest of each type, a live one if there is any. */
  private candidates(known: Shipment[], [first]: ShipmentRow[]): Shipment[] {
    // A reference is used again where its boxes leave after the earlier ones have arrived.
    const isPast = ({ status, arrivesOn }: Shipment): boolean =>
      status === 'ARRIVED' && arrivesOn < (first.departsOn ?? '');
    const open = known.filter((shipment) => !this.spokenOf.has(shipment.id) && !isPast(shipment));
    if (first.to === null) return open;
    const byType = groupBy(open, ({ equipmentTypeId }) => equipmentTypeId);
    return [...byType.values()].map((same) => same.findLast(isLive) ?? same[same.length - 1]);
  }

  /** A total in TEU is spread over the types that are known, as they stand to each other. */
  private spread(row: ShipmentRow, parts: Shipment[]): void {
    const total = sum(parts.map(({ ordered, equipmentTypeId }) => ordered * this.options.teuOf(equipmentTypeId)));
    for (const part of parts) this.entry.change(part, changeOf(row, part, part.ordered / total));
    this.updated++;
  }

  private add(row: ShipmentRow, whole: Shipment | undefined): void {
    const { reference, toPortId, equipmentTypeId } = row;
    const shipment = { reference, to: row.to ?? '', toPortId, equipmentTypeId };
    if (!whole) {
      this.added.push(this.entry.add(shipment, changeOf(row, null)));
      return;
    }
    // It is a part of a shipment that was known only in TEU.
    const { from, fromPortId, departsOn, orderedIn, scenarioId, planId, poolTypeIds, replacesId } = whole;
    const isTeams = this.scope.isPrivate && !whole.isPrivate;
    const owner = isTeams ? { replacesId: whole.id } : { scenarioId, planId, poolTypeIds, replacesId };
    this.entry.add(
      { ...shipment, reference: reference ?? whole.reference, orderedIn, ...owner },
      { from, fromPortId, departsOn, passage: whole.passage, ...changeOf(row, whole) },
    );
    this.updated++;
  }

  /** Each row is about the shipment of its type, and typed rows take the place of one with none. */
  private matchByType(rows: ShipmentRow[], candidates: Shipment[], whole: Shipment | undefined): void {
    const { reference } = rows[0];
    // With no reference, a row is not about another's shipment that has been cancelled.
    const canBeMeant = (shipment: Shipment): boolean => !!reference || !shipment.reference || isLive(shipment);
    for (const row of rows) {
      const ofType = candidates.filter((one) => one.equipmentTypeId === row.equipmentTypeId);
      const same = ofType.filter(canBeMeant);
      for (const shipment of same) this.entry.change(shipment, changeOf(row, shipment));
      // It is on the cancelled one's ship, though, and so is flagged if that ship cannot take it.
      const passage = namesInWords(row.ship) ? row.passage : (ofType[0]?.passage ?? undefined);
      if (same.length === 0 && isLive(row)) this.add({ ...row, passage }, whole);
      else if (same.length > 0 || whole) this.updated++;
      else if (reference) this.doubts.unknown.push(reference);
    }
    const listsAll = this.options.isTable && rows.some(isLive);
    for (const other of candidates) {
      const { equipmentTypeId: type } = other;
      if (rows.some(({ equipmentTypeId }) => equipmentTypeId === type)) continue;
      const isDropped = type !== null && listsAll && this.typesInRows.has(type);
      if (type === null || isDropped) this.entry.change(other, CANCEL);
      if (isDropped && isLive(other)) this.doubts.dropped.push(other.reference ?? `the shipment to ${other.to}`);
    }
  }

  /** `group` has the rows of one reference and receiver, or with no reference, of one pair of ports and date. */
  match(group: ShipmentRow[], known: Shipment[]): void {
    const { reference } = group[0];
    const found = this.candidates(known, group);
    if (reference && found.some((shipment) => this.isWider(shipment) && isLive(shipment))) {
      this.doubts.wider.push(reference);
      return;
    }
    const candidates = found.filter((shipment) => !this.isWider(shipment));
    for (const { id } of candidates) this.spokenOf.add(id);
    const rows = [...groupBy(group, ({ equipmentTypeId }) => equipmentTypeId).values()].map(merged);
    const inUse = candidates.some(isLive) ? candidates.filter(isLive) : reference ? candidates : [];
    const whole = inUse.find(({ equipmentTypeId }) => equipmentTypeId === null);
    const isTotal = rows.length === 1 && rows[0].equipmentTypeId === null;
    const isKnownByType = whole ? inUse.length > 1 && isLive(whole) : inUse.length > 0;
    if (isTotal && isKnownByType) this.spread(rows[0], inUse);
    else this.matchByType(rows, candidates, whole);
  }
}

/** New shipments that look like one under way of which the rows say nothing: with another receiver, or another arrival. */
function seemingChanges({ added, spokenOf }: Matcher, known: Shipment[]): string[] {
  const originKey = (one: Shipment): string => {
    const order = one.reference ? referenceKey(one) : [placeKey(one.toPortId, one.to), one.departsOn];
    return JSON.stringify([placeKey(one.fromPortId, one.from), one.equipmentTypeId, order]);
  };
  const unlisted = new Set(
    known.filter(({ id, status }) => status === 'UNDER_WAY' && !spokenOf.has(id)).map(originKey),
  );
  return added
    .filter((one) => one.from && (one.reference || one.departsOn) && unlisted.has(originKey(one)))
    .map(({ reference, from, to, departsOn }) => reference ?? `${from} → ${to} of ${departsOn}`);
}

function warningsOf(matcher: Matcher, known: Shipment[], byVoyage: Map<string, Shipment[]>): string[] {
  const { doubts, added } = matcher;
  const twins = added.flatMap((shipment) => {
    const twin = byVoyage.get(voyageKey(shipment))?.findLast((other) => other.planId && isLive(other));
    return twin ? [`${shipment.reference ?? 'a row with no reference'} and ${twin.reference}`] : [];
  });
  const about = (names: string[], say: (some: string) => string): string[] =>
    names.length > 0 ? [say(someOf([...new Set(names)]))] : [];
  return [
    ...about(
      twins,
      (some) =>
        `An approved move has the same ports and arrival date, and both count: ${some}. If they are the same boxes, cancel one.`,
    ),
    ...about(
      seemingChanges(matcher, known),
      (some) =>
        `Already under way with another destination or arrival, and both count: ${some}. If they are the same boxes, cancel the earlier one.`,
    ),
    ...about(
      doubts.wider,
      (some) =>
        `Left as it was, since it may hold equipment that this scenario does not plan: ${some}. Import its rows for the whole workspace.`,
    ),
    ...about(doubts.dropped, (some) => `A type that the table no longer lists is cancelled from ${some}.`),
    ...about(doubts.unknown, (some) => `There was nothing to cancel for ${some}.`),
  ];
}

/**
 * A list may be older than a delay, and so still have the dates for which its boxes were booked. Where a date fits one
 * shipment as it was and another as it is, the reading that fits more of the list goes first.
 */
function voyageFinder(
  known: Shipment[],
  asItIs: Map<string, Shipment[]>,
  keys: string[],
): (key: string) => Shipment[] | undefined {
  const asItWas = groupBy(known, (one) =>
    voyageKey({ ...one, arrivesOn: one.passage?.firstArrivesOn ?? one.arrivesOn }),
  );
  const [fitsNow, fitsThen] = [asItIs, asItWas].map((index) => keys.filter((key) => index.has(key)).length);
  const [first, second] = fitsThen > fitsNow ? [asItWas, asItIs] : [asItIs, asItWas];
  return (key) => first.get(key) ?? second.get(key);
}

/**
 * A row means the shipment with its reference, receiver and type or, with no reference, the one with its ports,
 * arrival date and type. To be stored, it must be called in the same transaction.
 */
export async function prepareShipments(
  db: Transaction,
  scope: Scope,
  given: ShipmentRow[],
  options: RowOptions,
): Promise<PendingShipments> {
  await lockInventory(db, scope.workspaceId);
  const ships = new NamedShips(db, scope);
  const rows = await ships.find(given);
  const references = [...new Set(rows.flatMap(({ reference }) => reference ?? []))];
  const days = [...new Set(rows.flatMap(({ arrivesOn }) => arrivesOn ?? []))];
  const departures = [...new Set(rows.flatMap(({ reference, departsOn }) => (!reference && departsOn) || []))];
  const isOpenImport = Prisma.sql`${options.replaceAll ?? false} AND item."scenarioId" IS NULL AND status = 'UNDER_WAY'`;
  const known = await loadShipments(
    db,
    Prisma.sql`${inScope(scope)} AND (upper(trim(reference)) IN (SELECT upper(trim(unnest(${references}::text[]))))
      OR "arrivesOn" IN (SELECT unnest(${days}::date[])) OR "departsOn" IN (SELECT unnest(${departures}::date[]))
      OR passage ->> 'firstArrivesOn' IN (SELECT unnest(${days}::text[])) OR ${isOpenImport})`,
  );
  const [byReference, byOrder, byVoyage] = [referenceKey, orderKey, voyageKey].map((keyOf) => groupBy(known, keyOf));
  const matcher = new Matcher(scope, options, new Set(rows.map(({ equipmentTypeId }) => equipmentTypeId)));
  const groups = [...groupBy(rows, (row) => (row.reference ? orderKey(row) : voyageKey(row)))];
  const onVoyage = voyageFinder(
    known,
    byVoyage,
    groups.map(([key]) => key),
  );
  // The rows that say most go first, so that no other takes their shipment.
  const vagueness = ([, [{ reference, to }]]: (typeof groups)[number]): number => (!reference ? 2 : to ? 0 : 1);
  for (const [key, group] of groups.sort((one, other) => vagueness(one) - vagueness(other))) {
    const [{ reference, to }] = group;
    const like = !reference ? onVoyage(key) : to ? byOrder.get(key) : byReference.get(referenceKey(group[0]));
    matcher.match(group, like ?? []);
  }
  const { entry, spokenOf } = matcher;
  for (const shipment of options.replaceAll ? known : []) {
    const isDue = shipment.status === 'UNDER_WAY' && shipment.arrivesOn >= today();
    if (shipment.scenarioId !== null || !isDue || spokenOf.has(shipment.id)) continue;
    entry.change(shipment, CANCEL);
    spokenOf.add(shipment.id);
  }
  await ships.admit(entry.pending, options.teuOf);
  return {
    counts: entry.counts,
    created: matcher.added.length,
    updated: matcher.updated,
    warnings: [...warningsOf(matcher, known, byVoyage), ...ships.warnings],
    store: (origin) => entry.store(db, origin),
  };
}
