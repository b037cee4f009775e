import { formatNumber } from '@/format/numbers';
import { type FragmentOf, graphql } from '@/graphql/graphql';
import type { Plan } from '../context';

export const MOVE = graphql(`
  fragment DatedMove on PlanMove {
    key departureId from to via equipment boxes cost week arrivalWeek isProvisional departsOn arrivesOn
    service vessel voyage locked previousBoxes
    reason { text }
    shipment { reference status arrivesOn loaded disruption { kind stranded } sailing { daysLate } }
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

export const stowKey = ({ from, to, departureId }: Move): string => JSON.stringify([from, to, departureId]);

/** Of the legs that carry this plan's orders, the one with the least room left. */
export const tightestLeg = (legs: readonly Leg[]): Leg | undefined =>
  legs.filter(({ ordered }) => ordered > 0).toSorted((one, other) => one.left - other.left)[0];
