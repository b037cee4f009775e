// Synthetic empties under way for the example trade, without which its first plan would start from an empty sea.
import { isoOfDay } from '../../engine/history/days.js';
import type { Scenario, Transaction } from '../db/client.js';
import { today } from '../demand/calendar.js';
import { teamScope } from '../inventory/scope.js';
import { prepareShipments, type ShipmentRow } from '../inventory/shipment-rows.js';
import { View } from '../inventory/view.js';
import { loadTimetables } from '../network/ships/load.js';
import { type Stop, tracksOf } from '../network/ships/ship-tracks.js';
import { isMade, type Timetable } from '../network/ships/timetable.js';
import { transitDays, weeklyMeans } from './trade.js';

/** A move that is made every week. */
interface Weekly {
  from: string;
  to: string;
  /** The first departure and arrival, in days since 1970. */
  days: [number, number];
  service?: string;
  /** The legs that it takes, of a rotation. */
  legs: { teu: number }[];
  /** Whether the ship of so many weeks later makes all its calls on the way. */
  sails?(week: number): boolean;
}

const SMALLEST_MOVE = 5;
/** A voyage that no dated sailing touches. */
const LONG_AGO = -100;

function waysByShip(timetable: Timetable, codeOf: (stop: Stop) => string): Weekly[] {
  const tracks = tracksOf(timetable);
  const stops = tracks.stopsOf(LONG_AGO);
  const room = stops.map(({ call }) => ({ teu: call.slots ?? 0 }));
  return stops.flatMap((load, index) =>
    tracks
      .after(load)
      .slice(0, stops.length - 1)
      .map((discharge, last) => ({
        from: codeOf(load),
        to: codeOf(discharge),
        days: [load.call.departure, discharge.call.arrival],
        service: timetable.service.code,
        legs: Array.from({ length: last + 1 }, (_, leg) => room[(index + leg) % room.length]),
        sails(week) {
          const start = tracks.stopsOf(LONG_AGO + week)[index];
          return [start, ...tracks.after(start).slice(0, last + 1)].every(({ call }) => isMade(call));
        },
      })),
  );
}

/** As if every past week had evened out the mean imbalances: by the quickest ships with room, and the rest by lane. */
export async function addExampleShipments(tx: Transaction, { id, workspaceId }: Scenario): Promise<void> {
  const view = await View.open(tx, { ...teamScope(workspaceId), scenarioId: id });
  const timetables = await loadTimetables(tx, workspaceId, today());
  const codes = [...view.portIds.keys()];
  const quickestFirst = (ways: Weekly[]): Weekly[] =>
    ways.sort(({ days: one }, { days: other }) => one[1] - one[0] - (other[1] - other[0]));
  const byShip = timetables.flatMap((each) => waysByShip(each, ({ call }) => view.ports.get(call.portId)?.code ?? ''));
  const byLane = codes.flatMap((from) =>
    codes.map((to): Weekly => ({ from, to, days: [today(), today() + transitDays(from, to)], legs: [] })),
  );
  const spare = new Map<string, number>();
  const shift = (port: string, type: string, boxes: number): unknown =>
    spare.set(port + type, (spare.get(port + type) ?? 0) + boxes);
  for (const { from, to, equipment, mean } of weeklyMeans()) {
    shift(from, equipment, -mean);
    shift(to, equipment, mean);
  }

  const rows: ShipmentRow[] = [];
  for (const { from, to, days, service, legs, sails } of [...quickestFirst(byShip), ...quickestFirst(byLane)]) {
    for (const { id: equipmentTypeId, code, teuFactor } of view.types.values()) {
      const limits = [
        spare.get(from + code) ?? 0,
        -(spare.get(to + code) ?? 0),
        ...legs.map(({ teu }) => teu / teuFactor),
      ];
      const ordered = Math.floor(Math.min(...limits));
      if (ordered < SMALLEST_MOVE) continue;
      shift(from, code, -ordered);
      shift(to, code, ordered);
      for (const leg of legs) leg.teu -= ordered * teuFactor;
      const first = Math.ceil((today() + 1 - days[1]) / 7);
      for (let week = first; days[0] + 7 * week < today(); week++) {
        if (sails?.(week) === false) continue;
        const [departsOn, arrivesOn] = days.map((day) => isoOfDay(day + 7 * week));
        const figures = { ordered, loaded: ordered, discharged: null, departsOn, arrivesOn };
        const order = { reference: null, equipmentTypeId, status: 'UNDER_WAY', ship: { service } } as const;
        rows.push({ ...view.routeOf(from, to), ...order, ...figures });
      }
    }
  }
  rows.sort((one, other) => `${one.arrivesOn}`.localeCompare(`${other.arrivesOn}`));
  const named = rows.map((row, index) => ({ ...row, reference: `Synthetic ${index + 1}` }));
  const entry = await prepareShipments(tx, view.scope, named, { teuOf: (type) => view.teuOf(type), isTable: false });
  await entry.store({ source: 'EDIT', userId: null });
}
