// A departure's id says all that finds it again, so that it holds from one solve to the next.
import { z } from 'zod';
import { LIMITS } from '../../../engine/limits.js';
import type { Departure } from './types.js';

const name = z.string().min(1).max(LIMITS.nameLength).nullable();
const parts = z.tuple([name, name, name, z.iso.date(), z.iso.date()]);

export const idOfDeparture = ({ service, vessel, voyageName, departsOn, arrivesOn }: Departure): string =>
  Buffer.from(JSON.stringify([service, vessel ?? null, voyageName ?? null, departsOn, arrivesOn])).toString(
    'base64url',
  );

/** Null where it is no such id. */
export function departureOfId(id: string): Departure | null {
  try {
    const [service, vessel, voyageName, departsOn, arrivesOn] = parts.parse(
      JSON.parse(Buffer.from(id, 'base64url').toString()),
    );
    return { service, ...(vessel && { vessel }), ...(voyageName && { voyageName }), departsOn, arrivesOn };
  } catch {
    return null;
  }
}

/** A lane has one departure a week, whose arrival depends on the chain. */
export const keyOfDeparture = ({ service, voyageName, departsOn, arrivesOn }: Departure): string =>
  JSON.stringify(service === null ? [departsOn] : [service, voyageName ?? null, departsOn, arrivesOn]);
