// Which counts stand. A port has lines, one for each depot, equipment type and condition, and each entry's counts are
// laid over them in the order of recording. Nothing here looks at what a count's figure is.

import { groupBy } from '../../engine/arrays.js';
import type { BoxCondition, CountReach, CountTiming } from '../db/client.js';
import { codeKey } from '../tables/values/codes.js';
import type { Coverage } from './entries.js';

export interface Count {
  entryId: number;
  /** Empty for the whole port. */
  depot: string;
  equipmentTypeId: string | null;
  condition: BoxCondition;
  /** Boxes of the type, or TEU where there is none. */
  quantity: number;
  asOf: string;
  time: string | null;
  timing: CountTiming | null;
}

type Kind = Pick<Count, 'equipmentTypeId' | 'condition'>;

export const lineOf = ({ equipmentTypeId, condition, depot }: Kind & Pick<Count, 'depot'>): string =>
  [equipmentTypeId, condition, codeKey(depot)].join('.');

/** Two counts of one day are in order only where both have a time. */
export const isLater = (one: Count, other: Count): boolean =>
  one.asOf === other.asOf ? !!one.time && !!other.time && one.time > other.time : one.asOf > other.asOf;

export const latestFirst = (one: Count, other: Count): number =>
  other.asOf.localeCompare(one.asOf) || (other.time ?? '').localeCompare(one.time ?? '') || other.entryId - one.entryId;

/** The counts of the latest day among these. */
export function latestDayOf<Line extends Count>(lines: Line[]): Line[] {
  const [latest] = lines.toSorted(latestFirst);
  return lines.filter(({ asOf }) => asOf === latest.asOf);
}

export const isRepeat = (one: Count, other: Count): boolean =>
  one.quantity === other.quantity && one.asOf === other.asOf && one.time === other.time && one.timing === other.timing;

const NOON = '12:00';

/** Null where the count says nothing of when in its day it was taken. */
export function timingOf({ timing, time }: Pick<Count, 'timing' | 'time'>): CountTiming | null {
  return timing ?? (time === null ? null : time < NOON ? 'START_OF_DAY' : 'END_OF_DAY');
}

export function coverageOf(counts: Kind[], reach: CountReach): Coverage {
  return {
    reach,
    equipmentTypeIds: [...new Set(counts.flatMap(({ equipmentTypeId }) => equipmentTypeId ?? []))],
    conditions: [...new Set(counts.map(({ condition }) => condition))],
  };
}

const isSameKind = (one: Kind, other: Kind): boolean =>
  one.equipmentTypeId === other.equipmentTypeId && one.condition === other.condition;

/**
 * Whether a count says how many of the other's boxes there are at its place. A count with no type stands for all
 * types. A file that has a type elsewhere, but not here, says that there is none here.
 */
function speaksFor(count: Count, { reach, equipmentTypeIds, conditions }: Coverage, other: Count): boolean {
  const isUntyped = count.equipmentTypeId === null || other.equipmentTypeId === null;
  if (reach === 'LINES') return isUntyped ? count.condition === other.condition : isSameKind(count, other);
  return conditions.includes(other.condition) && (isUntyped || equipmentTypeIds.includes(other.equipmentTypeId ?? ''));
}

/** Finds the lines whose place overlaps a count's: a whole port overlaps each of its depots. */
function placeIndex<Line extends Count>(lines: Line[]): (count: Count) => Line[] {
  const byDepot = groupBy(lines, ({ depot }) => codeKey(depot));
  return ({ depot }) => (depot ? [...(byDepot.get(codeKey(depot)) ?? []), ...(byDepot.get('') ?? [])] : lines);
}

/**
 * Lays one entry's counts of a port over the lines that stand there. With `coverageOfEntry`, a count gives way to a
 * later one that stands, and is then `outdated`; without, it holds whatever its date, as a correction does.
 */
export function layOver<Line extends Count>(
  standing: Line[],
  given: Line[],
  coverage: Coverage,
  coverageOfEntry?: (entryId: number) => Coverage,
): { lines: Line[]; outdated: Line[] } {
  const left = new Map(standing.map((line) => [lineOf(line), line]));
  const givenLines = new Set(given.map(lineOf));
  const atPlaceOf = placeIndex(standing);
  const [taken, outdated] = [new Map<string, Line>(), [] as Line[]];
  // Latest first, so that a line which one count replaces no longer stands in the way of an earlier one.
  for (const count of given.toSorted(latestFirst)) {
    if (taken.has(lineOf(count))) continue;
    const earlier = left.get(lineOf(count));
    const near = atPlaceOf(count).filter((line) => left.has(lineOf(line)));
    const standsAgainst = (line: Line): boolean => !!coverageOfEntry && isLater(line, count);
    const isOutdated = earlier
      ? standsAgainst(earlier)
      : near.some((line) => standsAgainst(line) && speaksFor(line, coverageOfEntry?.(line.entryId) ?? coverage, count));
    if (isOutdated) {
      outdated.push(count);
      continue;
    }
    const replaces = (line: Line): boolean =>
      coverage.reach === 'LINES' ? !earlier && isSameKind(count, line) : speaksFor(count, coverage, line);
    for (const line of near)
      if (!givenLines.has(lineOf(line)) && replaces(line) && !standsAgainst(line)) left.delete(lineOf(line));
    taken.set(lineOf(count), count);
  }
  return { lines: [...new Map([...left, ...taken]).values()], outdated };
}
