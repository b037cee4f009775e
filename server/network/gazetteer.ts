// Names and positions for UN/LOCODEs, from the sea-ports package (see NOTICE.md).
import { createRequire } from 'node:module';
import { CORRECTED_PORTS } from './gazetteer-corrections.js';

export interface KnownPort {
  name: string;
  latitude: number | null;
  longitude: number | null;
}

type PackagedPorts = Record<string, { name: string; coordinates?: [longitude: number, latitude: number] }>;

const toFourPlaces = (degrees: number | undefined): number | null =>
  degrees === undefined ? null : Number(degrees.toFixed(4));

function readPorts(): Map<string, KnownPort> {
  const packaged: PackagedPorts = createRequire(import.meta.url)('sea-ports').JSON;
  const ports = new Map<string, KnownPort>();
  for (const [locode, { name, coordinates }] of Object.entries(packaged)) {
    ports.set(locode, { name, latitude: toFourPlaces(coordinates?.[1]), longitude: toFourPlaces(coordinates?.[0]) });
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
