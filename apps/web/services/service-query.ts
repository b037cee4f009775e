import { graphql, type ResultOf } from '@/graphql/graphql';

export const WEEKS = 12;

export const SERVICE = graphql(`
  query Service($id: ID!, $from: Date, $weeks: Int) {
    service(id: $id) {
      id code name hasProForma everyDays roundTripDays dayZero slots currency liftsByTeu
      calls {
        port { code name latitude longitude }
        arrivalDay departureDay slots cost loadCost dischargeCost
        route { latitude longitude }
      }
      legs(from: $from, weeks: $weeks) { from { code } to { code } weeks { startsOn departures slots booked } }
      voyages(from: $from, weeks: $weeks) {
        isExtra
        sailings { id vessel voyage blank slots calls { port { code } plannedOn arrivesOn departsOn hasArrived hasDeparted statuses slots } }
        calls { port { code } index plannedOn arrivesOn departsOn isDated isMade statuses slots sailing { id } }
      }
    }
  }
`);

export type Service = NonNullable<ResultOf<typeof SERVICE>['service']>;
export type Voyage = Service['voyages'][number];
export type Sailing = Voyage['sailings'][number];
