import { formatDayWithoutYear } from '@/format/dates';
import { formatNumber } from '@/format/numbers';
import { type FragmentOf, graphql } from '@/graphql/graphql';
import { type ShipmentState, stateOf } from '@/inventory/shipment-badge';
import type { Plan } from '../context';

export const MOVE = graphql(`
  fragment DatedMove on PlanMove {
    key departureId from to via equipment boxes cost week arrivalWeek isProvisional departsOn arrivesOn
    service vessel voyage locked previousBoxes
    reason { text }
    shipment { reference status departsOn arrivesOn ordered loaded disruption { kind stranded } sailing { daysLate } }
  }
`);

const LOAD_LIST = graphql(
  `
    fragment LoadList on LoadList {
      key service vessel voyage departsOn isProvisional loadedTeu
      totals { equipment boxes teu }
      moves { ...DatedMove }
      legs { from to departsOn slots booked ordered provisional left }
    }
  `,
  [MOVE],
);

export const LOAD_LISTS = graphql(
  `
    query LoadLists($id: ID!, $port: String, $weeks: PlanWeeks!, $first: Int!, $after: String) {
      plan(id: $id) {
        loadLists(port: $port, weeks: $weeks, first: $first, after: $after) {
          totalCount pageInfo { hasNextPage endCursor } nodes { ...LoadList }
        }
      }
    }
  `,
  [LOAD_LIST],
);

export type Move = FragmentOf<typeof MOVE>;
export type LoadList = FragmentOf<typeof LOAD_LIST>;
export type Leg = LoadList['legs'][number];
export type Totals = LoadList['totals'];

export type Carrier = Pick<Move, 'service' | 'vessel' | 'voyage'>;

/** A ship of the pro forma has no name yet, and goes by its service. */
export function carrierName({ service, vessel, voyage }: Carrier): string {
  if (!service) return 'By lane';
  return vessel ? [vessel, voyage].filter(Boolean).join(' ') : [service, voyage].filter(Boolean).join(' ');
}

/** As in "120 × 40HC". A plan with no types counts TEU. */
export function formatBoxes(boxes: number, equipment: string | null): string {
  const isTeu = !equipment || equipment === 'TEU';
  return `${formatNumber(boxes)}\u00a0${isTeu ? 'TEU' : `×\u00a0${equipment}`}`;
}

export const formatTotals = (totals: Totals): string =>
  totals.map(({ boxes, equipment }) => formatBoxes(boxes, equipment)).join(', ');

export const teuOf = (totals: Totals): number => totals.reduce((sum, { teu }) => sum + teu, 0);

/** The plan's types, in one order on every list, and then any other that these moves carry. */
export function typesOf({ pools }: Plan, moves: readonly Move[]): (string | null)[] {
  const known = pools.length > 1 ? pools.flatMap(({ equipment }) => (equipment.length === 1 ? equipment : [])) : [];
  return [...new Set([...known, ...moves.map(({ equipment }) => equipment)])];
}

/** The boxes of all types that are loaded at one call and discharged at another. */
export type Stow = [Move, ...Move[]];

export function stowsOf(moves: readonly Move[]): Stow[] {
  const stows = new Map<string, Stow>();
  for (const move of moves) stows.set(stowKey(move), [...(stows.get(stowKey(move)) ?? []), move] as Stow);
  return [...stows.values()].sort(
    ([one], [other]) =>
      one.departsOn.localeCompare(other.departsOn) ||
      one.from.localeCompare(other.from) ||
      one.arrivesOn.localeCompare(other.arrivesOn) ||
      one.to.localeCompare(other.to),
  );
}

/** How an order has come to differ from its move, as after a repair. */
export function amendmentOf({ boxes, shipment }: Move): string | null {
  if (shipment?.status === 'CANCELLED') return 'cancelled';
  return shipment && shipment.ordered !== boxes ? `now ${formatNumber(shipment.ordered)}` : null;
}

/** The planned day, and where its orders have since moved, theirs too: "1 Jan → 3 Jan". */
export function describeDay(stow: Stow, end: 'departsOn' | 'arrivesOn'): string {
  const planned = stow[0][end];
  const days = new Set(
    stow.flatMap(({ shipment }) => (shipment?.status === 'CANCELLED' ? [] : (shipment?.[end] ?? []))),
  );
  const moved = days.has(planned) && days.size === 1 ? '' : [...days].sort().map(formatDayWithoutYear).join(', ');
  return `${formatDayWithoutYear(planned)}${moved && ` → ${moved}`}`;
}

/** What the schedule has done to a stow's orders: said once where it holds for all, and otherwise by type. */
export function troublesOf(stow: Stow): ShipmentState[] {
  const troubles = stow.flatMap(({ shipment, equipment }) => {
    const state = shipment && stateOf(shipment);
    return state?.isTrouble ? { state, equipment, isCount: shipment?.disruption?.kind === 'SLOTS_SHORT' } : [];
  });
  const alike = troubles.filter(({ state, isCount }) => !isCount && state.label === troubles[0].state.label);
  if (alike.length === stow.length) return [troubles[0].state];
  return troubles.map(({ state, equipment }) => ({ ...state, label: `${equipment ?? 'TEU'}: ${state.label}` }));
}

export const stowKey = ({ from, to, departureId }: Move): string => JSON.stringify([from, to, departureId]);

/** Of the legs that carry this plan's orders, the one with the least room left. */
export const tightestLeg = (legs: readonly Leg[]): Leg | undefined =>
  legs.filter(({ ordered }) => ordered > 0).toSorted((one, other) => one.left - other.left)[0];
