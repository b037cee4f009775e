// The rows of a table of stock or of shipments, as the inventory records them. An import and a plan's paste both use this.
import { isoOfDay } from '../../engine/history/days.js';
import { type Calendar, dayOfPeriod } from '../../engine/plan/calendar.js';
import { tidyQuantity } from '../demand/bookings.js';
import type { ShipmentEntry } from '../tables/kinds/shipments.js';
import type { StockCount } from '../tables/kinds/stock.js';
import type { Count } from './counts.js';
import type { ShipmentRow } from './shipment-rows.js';

/** What a row's quantities are recorded as: boxes of this type, or TEU, after they are multiplied by `scale`. */
export interface Recording {
  equipmentTypeId: string | null;
  scale: number;
}

type ReadCount = Pick<Count, 'depot' | 'condition' | 'quantity' | 'time'> & Pick<StockCount, 'port' | 'asOf'>;

export const countOfRow = ({ port, depot, condition, quantity, asOf, time }: StockCount, scale = 1): ReadCount => ({
  port,
  depot: depot ?? '',
  condition: condition === 'damaged' ? 'DAMAGED' : 'SOUND',
  quantity: tidyQuantity(quantity * scale),
  asOf,
  time,
});

/** A list of nothing but damaged boxes does not say that there are no sound ones. */
export function statedCounts(counts: StockCount[]): StockCount[] {
  const stated = counts.filter(({ isImplied }) => !isImplied);
  return stated.length > 0 && stated.every(({ condition }) => condition === 'damaged') ? stated : counts;
}

const STATUSES = { underWay: 'UNDER_WAY', arrived: 'ARRIVED', cancelled: 'CANCELLED' } as const;

/** `calendar` dates a row that gives the periods still to go. */
export function shipmentOfRow(
  { reference, status, ordered, loaded, discharged, departsOn, arrives, ship }: ShipmentEntry,
  route: Pick<ShipmentRow, 'from' | 'fromPortId' | 'to' | 'toPortId'>,
  { equipmentTypeId, scale }: Recording,
  calendar: Calendar,
): ShipmentRow {
  return {
    ...route,
    reference,
    ship,
    equipmentTypeId,
    status: STATUSES[status],
    ordered: ordered * scale,
    loaded: loaded === null ? null : loaded * scale,
    discharged: discharged === null ? null : discharged * scale,
    departsOn: departsOn === null ? null : isoOfDay(departsOn),
    arrivesOn: arrives && isoOfDay('day' in arrives ? arrives.day : dayOfPeriod(calendar, arrives.periods)),
  };
}
