/** The largest inputs that the engine accepts. Anything beyond is refused before work starts. */
export const LIMITS = {
  /** A scenario or thresholds file in JSON. */
  fileBytes: 256 * 1024 * 1024,
  ports: 1_000,
  lanes: 1_000_000,
  flows: 250_000,
  codeLength: 64,
  nameLength: 200,
  /** Transit and return lags, in periods. */
  lag: 400,
  /** The transit of a whole chain of lanes. */
  routeTransit: 4_000,
  /** Fleet size, stock, thresholds and demand. */
  quantity: 1e10,
  unitCost: 1e12,
  /** Periods of history on one flow, and values over all flows. */
  historyPeriods: 5_000,
  historyValues: 10_000_000,
  /** Factors of one season, and periods of one forecast. */
  calendarPeriods: 1_100,
  /** Factors, forecasts and bookings in all. */
  calendarValues: 10_000_000,
  /** After how many periods all seasons repeat together. */
  seasonCycle: 5_000,
  /** Flows × (that cycle + the longest forecast). */
  flowCalendarPeriods: 100_000_000,
  /** Over all of a replay's revisions of the forecast. */
  revisionValues: 30_000_000,
  services: 500,
  voyageCalls: 100,
  /** Over all services' patterns; over all dated sailings. */
  patternCalls: 5_000,
  datedCalls: 200_000,
  sailings: 100_000,
  /** A call's distance from day 0, either way. */
  days: 100_000,
  /** The calls that all ships make in one replication of the look-ahead policy. */
  timetableCalls: 4_000_000,
  /** The arcs of one decision of the look-ahead policy: its horizon × (ports + lanes that matter + 3 × calls). */
  lookAheadArcs: 3_000_000,
  periods: 1_000_000,
  replications: 1_000,
  /** Periods × replications: the length of one run. */
  simulatedPeriods: 20_000_000,
  /** Ports × periods of a run that keeps every period in memory: a gradient or a replay. */
  recordedPortPeriods: 25_000_000,
  /** Ports × periods of a run that lists every move, and of a gradient of the look-ahead policy. */
  tracedPortPeriods: 500_000,
  /** Ports × (longest transit + longest return) of a search, whose demand must outlast the lags many times. */
  searchPortLags: 300_000,
  replayRows: 5_000_000,
  seedLength: 200,
  sweepPoints: 200,
  threads: 256,
} as const;
