import type { Day } from '../history/days.js';
import type { DatedFlow, Periods } from '../history/periods.js';

export interface FlowKey {
  from: string;
  to: string;
  /** An equipment type's code, where the flow has one. */
  equipment?: string | null;
  /** The TEU of one of the flow's units. 1 unless given. */
  teu?: number;
}

/** History and forward bookings together, in the flow's own unit. Each flow is given once. */
export interface BookedFlow extends FlowKey, DatedFlow {}

export interface ForecastInput {
  flows: BookedFlow[];
  /** Rows dated after this day are bookings. History may end well before it. */
  knownUntil: Day;
  /** The forecast's weeks run from the Monday on or before this day. The day after `knownUntil`, unless given. */
  firstDay?: Day;
  weeks: number;
  /** Earlier history is left out. */
  historyFrom?: Day | null;
  /** ISO 3166 codes by port code. A port that is not listed has the country of its UN/LOCODE, if it is one. */
  countries?: Record<string, string | null>;
}

/** A week's error has the variance (`first` + `rise` × further weeks ahead) × its mean to the power 1.5. */
export interface Errors {
  first: number;
  rise: number;
  /** Between the errors of different weeks of one forecast, on average. */
  correlation: number;
}

/** What the errors of a sum of flows are measured from. One value for each week of the forecast's `history`. */
export interface FlowPast {
  /** NaN where the week is missing, or came before the flow began. */
  quantities: Float32Array;
  /** Season times holidays, as it could be known without that week. */
  shape: Float32Array;
  /** Of the flow alone. Null where its history is too short. */
  errors: Errors | null;
}

export interface FlowForecast extends FlowKey {
  /** One for each week, bookings included. */
  mean: Float64Array;
  /** The certain part of each mean. */
  booked: Float64Array;
  /** The forecast as it would be without bookings. `mean` less `booked`, unless given. */
  baseline?: Float64Array;
  /** Absent for a flow with no history. */
  past?: FlowPast;
  /** Each weekday's share of a week, from Monday. Equal unless given. */
  weekdays?: number[];
  /** The rows behind `booked`, which place it on its days. */
  bookings?: { days: Day[]; quantities: number[] };
}

/** The method that won a port's rolling-origin tests. */
export interface PortMethod {
  code: string;
  /** `tested` has won on a later year; `untested` was seen once, and counts in part. */
  season: 'tested' | 'untested' | 'none';
  holidays: string[];
  /** The change a week as a share of the level, before damping. 0 where there is none to speak of. */
  trend: number;
  /** The same in a planner's words. */
  description: string;
  /**
   * Mean absolute errors of the port's weekly exports in TEU, one to eight weeks ahead, over past origins.
   * Null where the history is too short to test.
   */
  test: { origins: number; error: number; recentMeanError: number; recentMeanWeeks: number; mean: number } | null;
}

/** Weeks from a Monday. Plain data, which any thread can be handed. */
export interface Forecast extends Periods {
  knownUntil: Day;
  /** The first day that history does not speak for. Before it, `booked` is what happened, and nothing is to come. */
  openFrom: Day;
  /** The finished weeks that the forecast rests on. There may be none. */
  history: Periods;
  /** How many of those weeks, from the first, are spread from monthly totals. */
  monthlyWeeks: number;
  /** In the order given. */
  flows: FlowForecast[];
  /** The ports that export, by code. */
  ports: PortMethod[];
  warnings: string[];
}

/** What one of a flow's units counts for in a sum of flows. 0 leaves the flow out. */
export type FlowWeight = (flow: FlowKey, index: number) => number;

export interface ForecastSeries {
  mean: number[];
  booked: number[];
  /** Of the forecast's error. */
  sd: number[];
  /** A tenth of the outcomes should fall below `low`, and a tenth above `high`. */
  low: number[];
  high: number[];
}

/** A planner's word. It holds for the flows that match all of `from`, `to` and `equipment` that it names. */
export interface Override {
  from?: string | null;
  to?: string | null;
  equipment?: string | null;
  /** Of one box of that type, for a flow that the override has to create. */
  teu?: number;
  firstDay: Day;
  lastDay: Day;
  /** `scale` multiplies by `value`. `add` and `set` count a week's total: in boxes where a type is named, else in TEU. */
  kind: 'scale' | 'add' | 'set';
  value: number;
}

/** What the rows from a forecast's first day on are taken for. */
export const LATER_ROWS = ['bookings', 'ignore'] as const;
export type LaterRows = (typeof LATER_ROWS)[number];
