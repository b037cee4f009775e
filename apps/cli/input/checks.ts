// The tables that `tare check` reads, each as plain rows.
import { type Day, isoOfDay } from '../../../engine/history/days.js';
import { today } from '../../../server/demand/calendar.js';
import { DATA_LIMITS } from '../../../server/network/limits.js';
import { leastDaysAtSea } from '../../../server/network/sea-routes.js';
import { checkTable, type TableCheck } from '../../../server/tables/check.js';
import { checkDemand } from '../../../server/tables/check-demand.js';
import { Findings } from '../../../server/tables/findings.js';
import { knownPorts } from '../../../server/tables/gazetteer.js';
import { shipmentsTable } from '../../../server/tables/kinds/shipments.js';
import type { ListedSailing } from '../../../server/tables/kinds/ships/listed-sailings.js';
import { sailingsTable } from '../../../server/tables/kinds/ships/sailings.js';
import { servicesTable } from '../../../server/tables/kinds/ships/services.js';
import { holdsVesselSchedules, readVesselSchedules } from '../../../server/tables/kinds/ships/vessel-schedules.js';
import { stockTable } from '../../../server/tables/kinds/stock.js';
import { PLAIN_VOCABULARY } from '../../../server/tables/kinds/vocabulary.js';
import { refusalOf } from '../../../server/tables/read-table.js';
import type { ReadOptions, TableSource } from '../../../server/tables/types.js';
import { statusInWords } from '../../../server/tables/values/call-statuses.js';
import type { CheckedRow } from '../output/check-report.js';
import { howToAnswer } from './read-flags.js';

type Check = (source: TableSource, options: ReadOptions) => Promise<TableCheck<CheckedRow>>;

const isoOrNull = (day: Day | null = null): string | null => (day === null ? null : isoOfDay(day));

export const demand: Check = (source, options) => checkDemand(source, options, howToAnswer);

export const stock: Check = async (source, options) => {
  const check = await checkTable(source, stockTable(PLAIN_VOCABULARY), options, howToAnswer);
  const rows = check.rows
    .filter(({ isImplied }) => !isImplied)
    .map(({ asOf, time, port, depot, equipment, condition, quantity, teu }) => ({
      date: asOf,
      time,
      port,
      depot,
      equipment,
      condition,
      quantity,
      teu,
    }));
  return { ...check, rows };
};

export const shipments: Check = async (source, options) => {
  const check = await checkTable(source, shipmentsTable(PLAIN_VOCABULARY), options, howToAnswer);
  const rows = check.rows.map(({ arrives, reference, from, to, equipment, status, quantity, teu, ship }) => ({
    date: arrives && 'day' in arrives ? isoOfDay(arrives.day) : null,
    periods: arrives && 'periods' in arrives ? arrives.periods : null,
    reference,
    from,
    to,
    equipment,
    status,
    quantity,
    teu: status === 'cancelled' ? 0 : teu,
    ...ship,
  }));
  return { ...check, rows };
};

/** A row for each call, or one for a service that lists none. */
export const services: Check = async (source, options) => {
  const ports = knownPorts();
  const spec = servicesTable(PLAIN_VOCABULARY, DATA_LIMITS, (from, to) =>
    leastDaysAtSea(ports.get(from), ports.get(to)),
  );
  const check = await checkTable(source, spec, options, howToAnswer);
  const rows = check.rows.flatMap(({ code, everyDays, roundTripDays, dayZero, slots, calls }) =>
    (calls?.length ? calls : [null]).map((call) => ({
      service: code,
      everyDays: everyDays ?? null,
      roundTripDays: roundTripDays ?? null,
      dayZero: dayZero ?? null,
      port: call?.port ?? null,
      arrivalDay: call?.arrivalDay ?? null,
      departureDay: call?.departureDay ?? null,
      slots: call?.slots ?? slots ?? null,
      cost: call?.cost ?? null,
      loadCost: call?.loadCost ?? null,
      dischargeCost: call?.dischargeCost ?? null,
    })),
  );
  return { ...check, rows };
};

async function checkVesselSchedules(source: TableSource): Promise<TableCheck<ListedSailing>> {
  const findings = new Findings();
  const read = await readVesselSchedules(source, PLAIN_VOCABULARY, findings);
  if (!read || !findings.isClean) throw refusalOf(source.name, findings, howToAnswer);
  return { rows: read.sailings, warnings: findings.warnings, columns: {}, unusedColumns: [] };
}

/** A row for each call, whose date is that of its departure. */
export const sailings: Check = async (source, options) => {
  const spec = sailingsTable(PLAIN_VOCABULARY, DATA_LIMITS.slots, today());
  const check = (await holdsVesselSchedules(source))
    ? await checkVesselSchedules(source)
    : await checkTable(source, spec, options, howToAnswer);
  const rows = check.rows.flatMap(({ service, vessel, voyage, slots, isBlank, calls }) =>
    (calls.length > 0 ? calls : [null]).map((call) => ({
      service,
      vessel,
      voyage,
      port: call?.port ?? null,
      arrivesOn: isoOrNull(call?.arrival),
      date: isoOrNull(call?.departure ?? call?.arrival ?? call?.planned),
      status: call?.statuses.map(statusInWords).join(', ') || (isBlank ? 'blank' : null),
      slots: call?.slots ?? slots ?? null,
    })),
  );
  return { ...check, rows };
};
