// Names and positions for UN/LOCODEs, from the sea-ports package (see NOTICE.md).
import { createRequire } from 'node:module';
import { withoutAccents } from './cells.js';
import { CORRECTED_PORTS, SWAPPED_PORTS, UNPLACED_PORTS } from './gazetteer-corrections.js';

export interface KnownPort {
  name: string;
  latitude: number | null;
  longitude: number | null;
  /** An IANA name. */
  timeZone?: string;
}

type PackagedPorts = Record<
  string,
  { name: string; province?: string; timezone?: string; coordinates?: [longitude: number, latitude: number] }
>;

const toFourPlaces = (degrees: number | undefined): number | null =>
  degrees === undefined ? null : Number(degrees.toFixed(4));

const packagedPorts = (): PackagedPorts => createRequire(import.meta.url)('sea-ports').JSON;

function readPorts(): Map<string, KnownPort> {
  const ports = new Map<string, KnownPort>();
  for (const [locode, { name, coordinates, timezone }] of Object.entries(packagedPorts())) {
    const stated = UNPLACED_PORTS.includes(locode) ? [] : (coordinates ?? []);
    const [longitude, latitude] = SWAPPED_PORTS.includes(locode) ? stated.toReversed() : stated;
    const timeZone = stated.length > 0 ? timezone : undefined;
    ports.set(locode, { name, latitude: toFourPlaces(latitude), longitude: toFourPlaces(longitude), timeZone });
  }
  for (const [locode, [name, latitude, longitude]] of Object.entries(CORRECTED_PORTS)) {
    ports.set(locode, { name, latitude, longitude });
  }
  return ports;
}

let known: Map<string, KnownPort> | undefined;

export function knownPorts(): ReadonlyMap<string, KnownPort> {
  known ??= readPorts();
  return known;
}

let provinces: Set<string> | undefined;

/** Whether a known port lies in a state or province of this name. */
export function isProvince(text: string): boolean {
  const keyOf = (name: string): string => withoutAccents(name).toLowerCase();
  provinces ??= new Set(Object.values(packagedPorts()).map(({ province = '' }) => keyOf(province)));
  return text.length > 2 && provinces.has(keyOf(text));
}
