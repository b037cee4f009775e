// From a move as a planner names it to the ways that it may mean.
import type { NamedMove } from '../plan/look-ahead-types.js';
import { type Ride, RideFinder } from './rides.js';
import { type Frame, periodOn, type Way, wayOf } from './ways.js';

/** −1 if there is none of its name. */
export const poolNamed = ({ pools }: Frame, { equipment }: NamedMove): number =>
  !equipment && pools.length === 1 ? 0 : pools.findIndex(({ name }) => name === equipment);

export const periodNamed = (frame: Frame, { departsOn, period = 1 }: NamedMove): number =>
  departsOn ? periodOn(frame, departsOn) : period - 1;

export class WayFinder {
  private readonly rides: RideFinder;
  /** By pool, each lane's number by its two ports'. */
  private readonly lanes: Map<number, number>[] = [];

  constructor(private readonly frame: Frame) {
    this.rides = new RideFinder(frame.slots, frame.start.date);
  }

  /** Within the horizon and not yet gone. The lane comes first, and then each service's best ride. */
  find(move: NamedMove, slackDays: number): Way[] {
    const pool = poolNamed(this.frame, move);
    if (pool < 0) return [];
    const isByShip = move.service || (move.service === undefined && (move.voyageName || move.vessel));
    const rides = this.servicesOf(pool, move).map((service) =>
      this.waysOf(pool, this.rides.find(service, move, slackDays)),
    );
    const byArrival = rides.filter((ways) => ways.length > 0).sort(([one], [other]) => one.periods - other.periods);
    return [...(isByShip ? [] : this.byLane(pool, move)), ...byArrival.flat()];
  }

  /** Every ride between the move's two ports, whenever it is. */
  allRides(pool: number, move: NamedMove): Way[] {
    return this.servicesOf(pool, move).flatMap((service) => this.waysOf(pool, this.rides.between(service, move)));
  }

  private servicesOf(pool: number, { service }: NamedMove): string[] {
    if (service !== undefined) return service === null ? [] : [service];
    return this.frame.pools[pool].shipping.services.map(({ code }) => code);
  }

  private byLane(pool: number, move: NamedMove): Way[] {
    const { codes, shipping } = this.frame.pools[pool];
    const { from, to } = shipping.lanes;
    this.lanes[pool] ??= new Map(Array.from(from, (port, lane) => [port * codes.length + to[lane], lane]));
    const ports = [codes.indexOf(move.from), codes.indexOf(move.to)];
    const lane = ports.includes(-1) ? undefined : this.lanes[pool].get(ports[0] * codes.length + ports[1]);
    const period = periodNamed(this.frame, move);
    return lane === undefined || period < 0 || period >= this.frame.horizon
      ? []
      : [wayOf(this.frame, pool, period, { lane })];
  }

  private waysOf(pool: number, rides: Ride[]): Way[] {
    const { slots, pools, horizon } = this.frame;
    const { next, period, readyPeriod } = pools[pool].timetable;
    return rides.flatMap(({ load, discharge, hasLeft }) => {
      const [loadCall, dischargeCall] = [slots.ownCall[pool][load], slots.ownCall[pool][discharge]];
      if (hasLeft || loadCall < 0 || dischargeCall < 0) return [];
      let call = loadCall;
      while (call >= 0 && call !== dischargeCall) call = next[call];
      const isPossible = call >= 0 && period[loadCall] < horizon && readyPeriod[call] > period[loadCall];
      return isPossible ? [wayOf(this.frame, pool, period[loadCall], { loadCall, dischargeCall })] : [];
    });
  }
}
