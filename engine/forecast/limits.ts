/** The largest forecasts that the engine makes. */
export const FORECAST_LIMITS = {
  /** Flows × weeks of history and forecast: about 120,000 flows with five years. */
  flowWeeks: 40_000_000,
  periodDays: 366,
  /** From the first day forecast to the last. */
  days: 1_100,
  /** Flows × periods of a report. */
  reportValues: 5_000_000,
  rows: 10_000_000,
  overrides: 1_000_000,
} as const;
