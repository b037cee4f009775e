/** The most that one workspace holds, and that one request brings. */
export const DATA_LIMITS = {
  ports: 5_000,
  aliasesOfPort: 50,
  /** The oldest are forgotten. */
  formerCodesOfPort: 50,
  lanes: 500_000,
  equipmentTypes: 200,
  substitutions: 20_000,
  /** In boxes. */
  minimumLot: 1_000,
  costTables: 100,
  flows: 500_000,
  historyRows: 10_000_000,
  rowsInRequest: 50_000,
  services: 500,
  sailings: 100_000,
  sailingsOfService: 3_000,
  callsOfVoyage: 100,
  roundTripDays: 365,
  /** In TEU: on a leg, or on a lane in a week. */
  slots: 1_000_000,
  transitDays: 365,
  /** In nautical miles. */
  distance: 50_000,
  teuFactor: 10,
  /** So that a year's cost at the largest TEU factor is still one that the engine takes. */
  costPerDay: 1e8,
  laneCost: 1e11,
} as const;
