// A port's position, with the terms that add up to it. Plans store these, so keys are for keeps.
import { sum } from '../../engine/arrays.js';
import type { CountTiming, InventorySource } from '../db/client.js';
import { tidyQuantity } from '../demand/bookings.js';

export type TermKind = 'COUNT' | 'ARRIVAL' | 'DEPARTURE' | 'RETURNS' | 'EXPORTS';

export interface Term {
  kind: TermKind;
  /** In the position's unit. Departures and exports are below zero. */
  quantity: number;
  /** Null where several shipments are added up. */
  day: string | null;
  /** The last day of returns or exports. */
  until?: string;
  equipment?: string | null;
  /** A share of a shipment with no type, or the forecast's figure. */
  isEstimate?: boolean;
  depot?: string | null;
  time?: string | null;
  timing?: CountTiming | null;
  source?: InventorySource;
  sourceName?: string | null;
  reference?: string | null;
  otherPort?: string | null;
  /** The code of the service whose ship carries it. */
  service?: string;
  /** How many shipments it adds up, where that is more than one. */
  shipmentCount?: number;
}

export interface Position {
  port: string;
  portName: string | null;
  day: string;
  unit: string;
  /** They add up to the sound empties on hand. */
  terms: Term[];
  /** Moves on a count's own day that the count is taken to include. */
  inCount: Term[];
  /** Arrivals that are still to come. */
  due: Term[];
  /** Counted apart, and not on hand. */
  damaged: number;
}

export const totalOf = (terms: Term[], kind?: TermKind): number =>
  tidyQuantity(sum(terms.filter((term) => !kind || term.kind === kind).map(({ quantity }) => quantity))) + 0;

export const onHand = ({ terms }: Position): number => totalOf(terms);

export const countsOf = ({ terms }: Position): Term[] => terms.filter(({ kind }) => kind === 'COUNT');

/** The day of its latest count. */
export const countedOn = (position: Position): string | null =>
  countsOf(position).reduce<string | null>((latest, { day }) => ((day ?? '') > (latest ?? '') ? day : latest), null);

const MOST_SHIPMENTS_SHOWN = 50;

function abridged(terms: Term[]): Term[] {
  const kinds: TermKind[] = ['COUNT', 'ARRIVAL', 'DEPARTURE', 'RETURNS', 'EXPORTS'];
  return kinds.flatMap((kind) => {
    const own = terms.filter((term) => term.kind === kind);
    const rest = kind === 'ARRIVAL' || kind === 'DEPARTURE' ? own.slice(MOST_SHIPMENTS_SHOWN) : [];
    if (rest.length <= 1) return own;
    const others = { kind, quantity: totalOf(rest), day: null, shipmentCount: rest.length };
    return [...own.slice(0, MOST_SHIPMENTS_SHOWN), others];
  });
}

/** For showing or storing: the same totals, with the terms by kind, and the shipments beyond the first few added up. */
export function abridge(position: Position): Position {
  const { terms, inCount, due } = position;
  return { ...position, terms: abridged(terms), inCount: abridged(inCount), due: abridged(due) };
}
