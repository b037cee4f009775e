export const SCENARIO_FORMAT = 'tare.scenario/1';
/** Format 1 with ships, capacities, seasons and forecasts. */
export const SCENARIO_FORMAT_2 = 'tare.scenario/2';

export const DISTRIBUTIONS = ['normal', 'gamma', 'poisson', 'history'] as const;
export type Distribution = (typeof DISTRIBUTIONS)[number];

export interface Port {
  code: string;
  name?: string;
  latitude?: number;
  longitude?: number;
  /** For one box left over at the end of a period. */
  holdingCost: number;
  /** For one box short in a period. */
  leasingCost: number;
  /** At all ports or none. Below zero it means boxes on hire. */
  initialStock?: number;
  /** Format 2. For lifting one box onto a ship, and off one. */
  loadCost?: number;
  dischargeCost?: number;
  /**
   * Format 2. The deviation of the port's exports that are not yet booked, as a share of their forecast: for this
   * period, the next, and so on. The last holds from there on. What the flows' own `sd` leave unexplained is a swing
   * that all the port's flows share.
   */
  forecastError?: number[];
  /** Format 2. The correlation of that swing from one period to the next; 0 unless given. */
  errorPersistence?: number;
}

/** A way to move empties other than on a service's ships. */
export interface Lane {
  from: string;
  to: string;
  cost: number;
  transitPeriods: number;
  /** The true time, for a plan's dates. */
  transitDays?: number;
  /** Format 2. The most TEU that may leave in one period. */
  capacity?: number;
}

/** Laden demand between two ports, per period. */
export interface Flow {
  from: string;
  to: string;
  mean: number;
  sd: number;
  distribution: Distribution;
  returnPeriods: number;
  /** With distribution `history`: one quantity a past period, the same periods on every such flow. */
  history?: number[];
  /** Format 2. A key of `Scenario.seasons`. */
  season?: string;
  /** Format 2. The means of the first periods, in place of mean times season. */
  forecast?: number[];
  /** Format 2. The part of each of those periods' means that is certain. */
  booked?: number[];
}

/** A ship's stop at a port, and the leg that leaves it. */
export interface Call {
  port: string;
  /** When the ship loads and leaves. */
  day: number;
  /** When it arrives and discharges; `day` unless given. */
  arrivalDay?: number;
  /** Room for empties on the leg, in TEU. */
  slots: number;
  /** Of one box on the leg; 0 unless given. */
  cost?: number;
  /** In place of the port's. */
  loadCost?: number;
  dischargeCost?: number;
  /** The carrier's voyage number from this call on, in place of the sailing's. */
  voyageName?: string;
}

/** One voyage as it is really scheduled. */
export interface Sailing {
  /** Which voyage of the pattern it is. Without it, an extra ship that ends at its last call. */
  voyage?: number;
  /** The carrier's voyage number, such as `2651W`. */
  voyageName?: string;
  vessel?: string;
  /** Cancelled: it makes no call. */
  blank?: boolean;
  /** All its calls, with days counted from day 0, in place of the pattern's. */
  calls?: Call[];
}

/** Voyage n, any whole number, makes each call n × `everyDays` after the day that the call names. */
export interface Service {
  code: string;
  name?: string;
  everyDays: number;
  /** A multiple of `everyDays`: a ship is back at the first call this much later, as a later voyage. */
  roundTripDays: number;
  /** Empty where the service has only extra sailings. */
  calls: Call[];
  sailings?: Sailing[];
}

/** What a scenario counts. */
export interface Equipment {
  code: string;
  /** The slots that one box takes. */
  teu: number;
}

/** A checked scenario file with its defaults filled in. It is a valid scenario file itself. */
export interface Scenario {
  format: typeof SCENARIO_FORMAT | typeof SCENARIO_FORMAT_2;
  name: string;
  currency?: string;
  /** What quantities count: `TEU`, or an equipment type. A label only. */
  unit?: string;
  periodDays: number;
  fleetSize: number;
  ports: Port[];
  lanes: Lane[];
  demand: Flow[];
  /** How many consecutive periods of history are drawn together. 4 unless given. */
  historyBlockPeriods?: number;
  /** Format 2. The date of day 0, the first day of period 1. */
  startsOn?: string;
  /** Format 2. */
  equipment?: Equipment;
  /** Format 2. */
  services?: Service[];
  /** Format 2. In period t, a flow's draw is multiplied by factor (t − 1) mod length of its season. */
  seasons?: Record<string, number[]>;
}

/** A number for each port code: thresholds, safety stocks, stock or a gradient. */
export type ByPort = Record<string, number>;

/** One flow's demand in one period, counted from 1. */
export interface DemandRow {
  period: number;
  from: string;
  to: string;
  quantity: number;
}
