export const FORECAST_LIMITS = {
  /** How far ahead the forecast can be read and overridden. */
  weeksAhead: 104,
  changesInRequest: 5_000,
  amount: 10_000_000,
  raisePercent: 10_000,
  /** Of the overrides that stand and still reach this week: how many, and their figures in all. */
  overrides: 2_000,
  overrideFigures: 5_000_000,
  figuresInFile: 1_000_000,
} as const;
