// Services and sailings with a row for each call, as their readers take them back.
import { dayOfIso } from '../../engine/history/days.js';
import type { ChangeSet } from '../network/change-set.js';
import { statusInWords } from '../tables/values/call-statuses.js';
import type { OutputCell } from '../tables/write-table.js';

// biome-ignore format: the service's columns, then the call's
const SERVICE_HEADER = [
  'Service', 'Service name', 'Frequency (days)', 'Round trip (days)', 'Day 0', 'Service slots (TEU)', 'Currency', 'Lift costs per',
  'Port', 'Arrival day', 'Departure day', 'Free slots (TEU)', 'Leg cost per TEU', 'Load cost', 'Discharge cost',
];

// biome-ignore format: the sailing's columns, then the call's
const SAILING_HEADER = [
  'Service', 'Sailing no', 'Vessel', 'IMO', 'Voyage', 'Sailing slots (TEU)',
  'Port', 'Planned departure', 'ETA', 'ETD', 'ATA', 'ATD', 'Status', 'Free slots (TEU)',
];

const dateCell = (iso: string | null): OutputCell => (iso === null ? null : { day: dayOfIso(iso) });

function serviceRows({ tables: { services, ports } }: ChangeSet): OutputCell[][] {
  return services.rows
    .sort((a, b) => (a.key < b.key ? -1 : 1))
    .flatMap(({ code, name, everyDays, roundTripDays, dayZero, slots, currency, liftsByTeu, calls }) => {
      const whole = [
        code,
        name,
        everyDays,
        roundTripDays,
        dateCell(dayZero),
        slots,
        currency,
        liftsByTeu ? 'TEU' : 'box',
      ];
      if (calls.length === 0) return [SERVICE_HEADER.map((_, column) => whole[column] ?? null)];
      return calls.map((call) => [
        ...whole,
        ports.get(call.portId)?.code ?? '',
        ...[call.arrivalDay, call.departureDay, call.slots, call.cost, call.loadCost, call.dischargeCost],
      ]);
    });
}

function sailingRows({ tables: { services, sailings, ports } }: ChangeSet): OutputCell[][] {
  return sailings.rows
    .map((sailing) => ({ ...sailing, service: services.get(sailing.serviceId)?.code ?? '' }))
    .sort((a, b) => (`${a.service}\n${a.startsOn}\n${a.vessel}` < `${b.service}\n${b.startsOn}\n${b.vessel}` ? -1 : 1))
    .flatMap(({ service, vessel, imo, voyage, slots, blank, calls }, index) =>
      calls.map(({ portId, plannedOn, arrivesOn, departsOn, hasArrived, hasDeparted, statuses, slots: own }) => [
        ...[service, index + 1, vessel, imo, voyage, slots, ports.get(portId)?.code ?? '', dateCell(plannedOn)],
        ...[hasArrived ? null : arrivesOn, hasDeparted ? null : departsOn].map(dateCell),
        ...[hasArrived ? arrivesOn : null, hasDeparted ? departsOn : null].map(dateCell),
        [...(blank ? ['blank'] : []), ...statuses.map(statusInWords)].join(', '),
        own,
      ]),
    );
}

export async function exportShips(
  changeSet: ChangeSet,
  table: 'SERVICES' | 'SAILINGS',
): Promise<{ header: string[]; rows: OutputCell[][][]; rowCount: number }> {
  await changeSet.tables.services.load(changeSet.db);
  if (table === 'SAILINGS') await changeSet.tables.sailings.load(changeSet.db);
  const [header, rows] =
    table === 'SERVICES' ? [SERVICE_HEADER, serviceRows(changeSet)] : [SAILING_HEADER, sailingRows(changeSet)];
  return { header, rows: [rows], rowCount: rows.length };
}
