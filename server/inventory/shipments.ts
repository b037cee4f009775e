// A shipment's figures, and what a change makes of them.
import { isDeepStrictEqual } from 'node:util';
import type { EquipmentType, Shipment as StoredShipment } from '../db/client.js';
import type { Passage } from '../network/ships/passages.js';
import { today } from './days.js';

export const MOST_SHIPMENTS_AT_ONCE = 20_000;
export const ARRIVES_TOO_EARLY = 'cannot be before the boxes leave';
export const MORE_THAN_LOADED = 'cannot be more than was loaded';

/** With its dates as ISO days. */
export interface Shipment extends Omit<StoredShipment, 'departsOn' | 'arrivesOn' | 'shares' | 'passage'> {
  departsOn: string | null;
  arrivesOn: string;
  shares: Record<string, number> | null;
  passage: Passage | null;
}

export const FIGURES = [
  'from',
  'fromPortId',
  'ordered',
  'loaded',
  'discharged',
  'departsOn',
  'arrivesOn',
  'status',
  'passage',
  'disruption',
  'disruptionNote',
  'stranded',
] as const;

/** What can change. */
export type Figures = Pick<Shipment, (typeof FIGURES)[number] | 'loadedIn' | 'arrivedIn'>;

/** Stored, so keys are for keeps. A figure that it leaves out stays as it is. */
export interface ShipmentChange extends Partial<Pick<Figures, (typeof FIGURES)[number]>> {
  /** A row that lists the shipment as live. It brings a cancelled one back, but takes no confirmed arrival back. */
  isListed?: true;
  /** The schedule's change. It holds only for a shipment that is on this passage, which after an undo it may not be. */
  follows?: Passage;
}

export const SOUND = { disruption: null, disruptionNote: null, stranded: null } as const;

export const NO_FIGURES: Figures = {
  from: null,
  fromPortId: null,
  ordered: 0,
  loaded: null,
  discharged: null,
  departsOn: null,
  arrivesOn: '',
  status: 'UNDER_WAY',
  passage: null,
  ...SOUND,
  loadedIn: null,
  arrivedIn: null,
};

export function applyChange<State extends Figures>(before: State, change: ShipmentChange, entryId: number): State {
  const { isListed, follows, ...figures } = change;
  if (follows && (before.status !== 'UNDER_WAY' || !isDeepStrictEqual(follows, before.passage))) return before;
  const after = { ...before, ...figures };
  if (isListed && !figures.status) {
    if (before.status === 'ARRIVED') after.arrivesOn = before.arrivesOn;
    else after.status = 'UNDER_WAY';
  }
  if (after.departsOn && after.departsOn > after.arrivesOn) after.departsOn = after.arrivesOn;
  const hasArrived = after.status === 'ARRIVED';
  if (after.status !== 'UNDER_WAY' || !after.passage) Object.assign(after, SOUND);
  if (!hasArrived) after.discharged = null;
  after.arrivedIn = hasArrived ? (before.arrivedIn ?? entryId) : null;
  after.loadedIn = hasArrived || after.loaded !== null ? (before.loadedIn ?? entryId) : null;
  return after;
}

export const isUnchanged = (before: Figures, after: Figures): boolean =>
  FIGURES.every((figure) => before[figure] === after[figure] || isDeepStrictEqual(before[figure], after[figure]));

/** Boxes that are confirmed before they were due have come early. */
export function confirmedArrival(dueOn: string, departsOn: string | null): string {
  return dueOn <= today() ? dueOn : [today(), departsOn ?? ''].sort()[1];
}

/** In the unit of the scenario that it was entered in: boxes where that planned one type, and else TEU. */
export const unitsPerBox = ({ poolTypeIds }: Pick<Shipment, 'poolTypeIds'>, type: EquipmentType | null): number =>
  poolTypeIds.length === 1 ? 1 : (type?.teuFactor ?? 1);

type Quantities = Pick<Figures, 'ordered' | 'loaded' | 'discharged'>;

/** What leaves the sender. The rest of the order stays in its stock. */
export const sentOf = ({ ordered, loaded, discharged }: Quantities): number =>
  loaded ?? Math.max(ordered, discharged ?? 0);

/** What reaches the receiver, as far as is known. */
export const carriedOf = ({ ordered, loaded, discharged }: Quantities): number => discharged ?? loaded ?? ordered;
