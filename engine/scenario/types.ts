export const SCENARIO_FORMAT = 'tare.scenario/1';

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
}

/** A way to move empties. */
export interface Lane {
  from: string;
  to: string;
  cost: number;
  transitPeriods: number;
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
}

/** A checked scenario file with its defaults filled in. It is a valid scenario file itself. */
export interface Scenario {
  format: typeof SCENARIO_FORMAT;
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
}

/** A number for each port code: thresholds, stock or a gradient. */
export type ByPort = Record<string, number>;

/** One flow's demand in one period, counted from 1. */
export interface DemandRow {
  period: number;
  from: string;
  to: string;
  quantity: number;
}
