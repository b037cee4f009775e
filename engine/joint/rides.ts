// Finds the ride on a ship that is meant by a voyage's name, by dates or by numbers.
import { groupBy, indexes } from '../arrays.js';
import { dayOfIso } from '../history/days.js';
import { LIMITS } from '../limits.js';
import { dayOf } from '../plan/calendar.js';
import type { SailingName } from '../plan/look-ahead-types.js';
import type { Slots } from './slots.js';

export interface RideName extends SailingName {
  from?: string;
  to?: string;
  /** Until the boxes join the stock. */
  periods?: number;
  /** Of the loading, from 1. It counts where nothing else is said. */
  period?: number;
}

/** Shared calls. With `hasLeft` the boxes are aboard already, and `load` is the ship's first call that is still to come. */
export interface Ride {
  load: number;
  discharge: number;
  hasLeft: boolean;
}

/** A ship that is this much off its date is still the one that was meant, and any weekly ship's nearest. */
export const SLACK_DAYS = 3;
/** In days: a name counts for more than any dates, and those for more than the rest. */
const UNNAMED = 1e6;
const FAR = 1e5;
const SMALL_DIFFERENCE = 0.1;

export class RideFinder {
  private readonly callsAt: Map<string, number[]>;

  /** @param today the plan's date */
  constructor(
    private readonly slots: Slots,
    private readonly today: number,
  ) {
    const { calls, sailings } = slots;
    const byArrival = indexes(calls.length).sort((one, other) => calls[one].arrival - calls[other].arrival);
    this.callsAt = groupBy(byArrival, (call) => `${sailings[calls[call].sailing].service}\n${calls[call].port}`);
  }

  /** The best first, and of equals the one that arrives first. */
  find(service: string, name: RideName, slackDays: number): Ride[] {
    const [departure, arrival] = [name.departsOn, name.arrivesOn].map((date) => (date ? dayOfIso(date) : null));
    return this.between(service, name)
      .map((ride) => ({ ride, misfit: this.misfit(ride, name, departure, arrival, slackDays) }))
      .filter(({ misfit }) => misfit < Infinity)
      .sort((one, other) => one.misfit - other.misfit)
      .map(({ ride }) => ride);
  }

  /** Without `to`, the single legs that leave `from`. */
  between(service: string, { from, to }: RideName): Ride[] {
    const { calls } = this.slots;
    const found = this.callsAt.get(`${service}\n${to ?? from}`) ?? [];
    if (!to) return found.map((load) => ({ load, discharge: calls[load].next, hasLeft: false }));
    const rides: Ride[] = [];
    for (const discharge of found) {
      let [load, loads, legs] = [discharge, 0, 0];
      // A port may be called twice, but boxes that pass it a third time have gone round.
      while (calls[load].previous >= 0 && loads < 2 && legs++ < 2 * LIMITS.voyageCalls) {
        load = calls[load].previous;
        if (calls[load].port !== from) continue;
        rides.push({ load, discharge, hasLeft: false });
        loads++;
      }
      if (calls[load].previous < 0) rides.push({ load, discharge, hasLeft: true });
    }
    return rides;
  }

  private misfit(
    ride: Ride,
    name: RideName,
    departure: number | null,
    arrival: number | null,
    slackDays: number,
  ): number {
    const load = this.slots.calls[ride.load];
    const discharge = this.slots.calls[ride.discharge] ?? load;
    const { voyage, vessel } = this.slots.sailings[load.sailing];
    let offDeparture = departure === null ? 0 : Math.abs(dayOf(load.departure) - departure);
    if (ride.hasLeft && departure !== null) offDeparture = departure < this.today ? 0 : FAR;
    const offArrival = arrival === null ? 0 : Math.abs(dayOf(discharge.arrival) - arrival);
    const isNamed = Boolean(name.voyageName) && name.voyageName === load.voyageName;
    const isNumbered = name.voyage === voyage && (ride.hasLeft || (name.loadCall ?? load.position) === load.position);

    const fits = (): boolean => {
      if (departure !== null && !ride.hasLeft) return offDeparture <= slackDays;
      if (arrival !== null && offArrival <= slackDays) return true;
      if (arrival !== null || name.periods !== undefined) return name.periods === discharge.readyPeriod;
      if (typeof name.voyage === 'number') return isNumbered;
      return departure === null && !name.voyageName && !ride.hasLeft && load.period + 1 === (name.period ?? 1);
    };
    if (!isNamed && !fits()) return Infinity;
    const differences = [
      Boolean(name.vessel) && name.vessel !== vessel,
      name.voyage !== undefined && !isNumbered,
      // Boxes of which nothing says that they are yet to be loaded are taken to be aboard.
      ride.hasLeft === (departure !== null || isNamed || isNumbered),
    ];
    return (isNamed ? 0 : UNNAMED) + offDeparture + offArrival + SMALL_DIFFERENCE * differences.filter(Boolean).length;
  }
}
