// A plan's sailings: the legs that a move rides, the departures between two ports, and each ship's load list.
import { groupBy, sum } from '../../../engine/arrays.js';
import type { Departure, EquipmentTotal, Leg, NamedMove, Sailing } from './types.js';

export interface OpenDeparture extends Departure {
  week: number;
  via: string[];
  /** In TEU, after this week's orders. Null where there is no limit. */
  slotsLeft: number | null;
}

type Carried = Omit<NamedMove, 'reason'>;

export interface LoadList<Move> extends Omit<Departure, 'arrivesOn'> {
  key: string;
  moves: Move[];
  legs: Leg[];
}

export const slotsLeftOn = ({ slots, booked, ordered, provisional }: Leg): number =>
  Math.max(0, slots - booked - ordered - provisional);

export class Sailings {
  private readonly byKey: Map<string | null, Sailing>;

  constructor(readonly all: Sailing[]) {
    this.byKey = new Map(all.map((sailing) => [sailing.key, sailing]));
  }

  /** The ship's legs from this call on, and then those of its next voyage. */
  private onwards(sailing: Sailing, call: number): Leg[] {
    return [...sailing.legs.filter((leg) => leg.call >= call), ...(this.byKey.get(sailing.next)?.legs ?? [])];
  }

  legsOf({ ride }: Carried): Leg[] {
    const sailing = ride && this.byKey.get(ride.sailing);
    return sailing ? this.onwards(sailing, ride.loadCall).slice(0, ride.legs) : [];
  }

  /** Enters the moves on the legs that they ride. */
  load(moves: NamedMove[]): void {
    for (const move of moves) {
      for (const leg of this.legsOf(move)) leg[move.week === 0 ? 'ordered' : 'provisional'] += move.teu;
    }
  }

  /** In the order in which they leave. A ship that calls at the sender again on the way is boarded then. */
  between(from: string, to: string, weeks: number): OpenDeparture[] {
    const departures = this.all.flatMap((sailing) =>
      sailing.legs.flatMap((first): OpenDeparture[] => {
        if (first.from !== from || first.week >= weeks) return [];
        const onwards = this.onwards(sailing, first.call);
        const legs = onwards.slice(0, onwards.findIndex((leg) => leg.to === to) + 1);
        const again = legs.findLast((leg) => leg.from === from);
        if (!again || (again !== first && again.week === first.week)) return [];
        const { service, vessel } = sailing;
        const { voyageName, departsOn, week } = first;
        const { arrivesOn } = legs[legs.length - 1];
        const slotsLeft = Math.min(...legs.map((leg) => slotsLeftOn({ ...leg, provisional: 0 })));
        const via = legs.slice(1).map((leg) => leg.from);
        return [{ service, vessel, voyageName, departsOn, arrivesOn, week, via, slotsLeft }];
      }),
    );
    return departures.sort((one, other) => one.departsOn.localeCompare(other.departsOn));
  }

  /** One for each sailing that loads some of the moves, and one for each week's lanes. Moves come by departure. */
  loadLists<Move extends Carried>(moves: Move[]): LoadList<Move>[] {
    return [...groupBy(moves, ({ ride, week }) => ride?.sailing ?? `lanes ${week}`)].map(([key, own]) => {
      const legs = new Set([...(this.byKey.get(key)?.legs ?? []), ...own.flatMap((move) => this.legsOf(move))]);
      const inOrder = [...legs].sort((one, other) => one.departsOn.localeCompare(other.departsOn));
      return { ...own[0].departure, key, moves: own, legs: inOrder };
    });
  }
}

export function totalsOf(moves: Carried[], unit: string | null): EquipmentTotal[] {
  return [...groupBy(moves, ({ equipment }) => equipment ?? unit ?? 'boxes')]
    .map(([equipment, own]) => ({
      equipment,
      boxes: sum(own.map(({ boxes }) => boxes)),
      teu: sum(own.map(({ teu }) => teu)),
    }))
    .sort((one, other) => one.equipment.localeCompare(other.equipment));
}
