// Adds up one port's position: which moves its counts include, and which are still to be reckoned with.
import { groupBy, sum } from '../../engine/arrays.js';
import { dayOfIso, isoOfDay } from '../../engine/history/days.js';
import { tidyQuantity } from '../demand/bookings.js';
import type { LadenMove } from '../demand/expected.js';
import { type Count, latestFirst, timingOf } from './counts.js';
import type { DescribedEntry } from './entries.js';
import type { Shares } from './shares.js';
import { carriedOf, type Shipment, sentOf } from './shipments.js';
import type { Position, Term } from './terms.js';
import type { View } from './view.js';

/** The errors of a longer stretch would outweigh the count. */
export const LONGEST_CARRY_DAYS = 56;

export interface Move {
  shipment: Shipment;
  day: string;
  /** The entry that confirmed it. */
  confirmedIn: number | null;
}

/**
 * The rule. A count includes the moves of earlier days, but none that a plan ordered after it was recorded. Those of
 * its own day it includes if it was taken at the end of the day or, where it does not say, if they were confirmed first.
 */
function includes(count: Count, { shipment, day, confirmedIn }: Move): boolean {
  if (shipment.orderedIn !== null && shipment.orderedIn > count.entryId) return false;
  if (day !== count.asOf) return day < count.asOf;
  const timing = timingOf(count);
  return timing ? timing === 'END_OF_DAY' : confirmedIn !== null && confirmedIn < count.entryId;
}

export const firstDayAfter = (count: Count): number => dayOfIso(count.asOf) + Number(timingOf(count) === 'END_OF_DAY');

export class Tally {
  readonly position: Position;
  readonly teuByType = new Map<string, number>();
  private readonly sound: Count[];
  /** The port's latest count. A type that it does not list is taken to have been 0 then. */
  private readonly latest: Count | undefined;
  private onHand = 0;

  constructor(
    private readonly view: View,
    private readonly sharesOfShipment: (shipment: Shipment) => Shares,
    { port, day, lines, otherCount }: { port: string; day: string; lines: Count[]; otherCount?: Count },
  ) {
    const damaged = lines.filter(({ condition }) => condition === 'DAMAGED');
    const inUnits = damaged.map(({ quantity, equipmentTypeId }) => view.inUnits(quantity, equipmentTypeId));
    const portName = view.ports.get(view.portIds.get(port) ?? '')?.name ?? null;
    this.position = { port, portName, day, unit: view.unit, terms: [], inCount: [], due: [], damaged: sum(inUnits) };
    const nameOf = (count: Count): string => `${this.codeOfType(count.equipmentTypeId)} ${count.depot}`;
    this.sound = lines
      .filter(({ condition }) => condition === 'SOUND')
      .sort((one, other) => latestFirst(one, other) || nameOf(one).localeCompare(nameOf(other)));
    this.latest = this.sound[0] ?? otherCount;
  }

  private codeOfType(id: string | null): string | null {
    return this.view.types.get(id ?? '')?.code ?? null;
  }

  private add(term: Term, shares: Shares): void {
    this.position.terms.push(term);
    this.onHand += term.quantity;
    const teu = term.quantity * this.view.pool.teuPerUnit;
    for (const [id, share] of Object.entries(shares))
      this.teuByType.set(id, (this.teuByType.get(id) ?? 0) + teu * share);
  }

  /** Boxes that may be of these types, or of any, are held against the latest count that could have them. */
  private countFor(typeIds: string[]): Count | undefined {
    const couldHave = ({ equipmentTypeId: id }: Count): boolean => !id || typeIds.length === 0 || typeIds.includes(id);
    return this.sound.find(couldHave) ?? this.latest;
  }

  addCounts(entryOf: (id: number) => Pick<DescribedEntry, 'source' | 'name'>): void {
    for (const count of this.sound) {
      const { equipmentTypeId: id, asOf: day, time } = count;
      const { source, name: sourceName } = entryOf(count.entryId);
      const about = { depot: count.depot || null, time, timing: timingOf(count), source, sourceName };
      const quantity = tidyQuantity(this.view.inUnits(count.quantity, id));
      this.add({ kind: 'COUNT', quantity, day, equipment: this.codeOfType(id), ...about }, id ? { [id]: 1 } : {});
    }
  }

  private termOf(kind: 'ARRIVAL' | 'DEPARTURE', { shipment, day }: Move): [Term, Shares] {
    const { view } = this;
    const { equipmentTypeId: id, poolTypeIds, reference } = shipment;
    const shares = id ? { [id]: 1 } : this.sharesOfShipment(shipment);
    const isWhole =
      id || view.pool.types.length === 0 || (poolTypeIds.length > 0 && poolTypeIds.every((type) => view.hasType(type)));
    const own = Object.entries(shares).filter(([type]) => view.hasType(type));
    const part = isWhole ? 1 : sum(own.map(([, share]) => share));
    const isArrival = kind === 'ARRIVAL';
    const [portId, code] = isArrival ? [shipment.fromPortId, shipment.from] : [shipment.toPortId, shipment.to];
    const boxes = (isArrival ? carriedOf(shipment) : sentOf(shipment)) - (shipment.stranded ?? 0);
    const term = {
      kind,
      quantity: tidyQuantity(part * view.inUnits(isArrival ? boxes : -boxes, id)),
      day,
      equipment: this.codeOfType(id),
      isEstimate: part < 1,
      reference,
      otherPort: view.codeOf({ portId, code: null }) ?? code,
      ...(shipment.passage && { service: shipment.passage.service }),
    };
    return [term, Object.fromEntries(own.map(([type, share]) => [type, share / part]))];
  }

  /** A departure counts from the moment that it is ordered, so that its boxes cannot be ordered again. */
  addMove(kind: 'ARRIVAL' | 'DEPARTURE', move: Move): void {
    const { position } = this;
    const { equipmentTypeId, poolTypeIds, status } = move.shipment;
    const [term, shares] = this.termOf(kind, move);
    if (term.quantity === 0) return;
    const count = this.countFor(equipmentTypeId ? [equipmentTypeId] : poolTypeIds);
    if (count ? includes(count, move) : move.day < position.day) {
      if (move.day === count?.asOf) position.inCount.push(term);
    } else if (kind === 'ARRIVAL' && move.day > position.day && status !== 'ARRIVED') position.due.push(term);
    else if (count || kind === 'ARRIVAL') this.add(term, shares);
    else {
      // A port with no count is taken as empty, and can be short of no more than has come since.
      const quantity = Math.max(term.quantity, -this.onHand);
      if (quantity < 0) this.add({ ...term, quantity }, shares);
    }
  }

  /** In whole boxes, since weekly totals and forecasts are spread over their days. */
  addLaden(moves: LadenMove[]): void {
    const day = dayOfIso(this.position.day);
    for (const [id, ofType] of groupBy(moves, ({ equipmentTypeId }) => equipmentTypeId)) {
      const count = this.countFor(id ? [id] : []);
      if (!count || this.view.pool.weightOf(id) === 0 || day - firstDayAfter(count) > LONGEST_CARRY_DAYS) continue;
      const since = ofType.filter((move) => move.day >= firstDayAfter(count));
      for (const [source, some] of groupBy(since, (move) => move.source)) {
        const days = some.map((move) => move.day);
        const span = { day: isoOfDay(Math.min(...days)), until: isoOfDay(Math.max(...days)) };
        const about = { ...span, equipment: this.codeOfType(id), isEstimate: source === 'FORECAST' };
        const returns = Math.round(sum(some.map((move) => move.returns)));
        const exports = Math.round(sum(some.map((move) => move.exports)));
        const shares = id ? { [id]: 1 } : {};
        if (returns > 0) this.add({ kind: 'RETURNS', quantity: this.view.inUnits(returns, id), ...about }, shares);
        if (exports > 0) this.add({ kind: 'EXPORTS', quantity: -this.view.inUnits(exports, id), ...about }, shares);
      }
    }
  }
}
