// What to ask about the groups of a column that no field reads, once all rows are totalled.
import { lowestBy, sum } from '../../engine/arrays.js';
import { columnLetter, meansNothing, quoted } from './cells.js';
import type { ColumnRole } from './column-reading.js';
import type { Findings } from './findings.js';
import { type Group, listOf, MOST_VALUES_NAMED, saying, sizeOf, type Tally } from './groups.js';
import { TABLE_LIMITS } from './limits.js';
import { readYesOrNo } from './meanings.js';
import { isTotalWord } from './side-rows.js';
import { versionNumber } from './versions.js';

interface Subject {
  column: number;
  header: string;
  role: ColumnRole;
}

const splitWarning = (header: string, groups: Tally[]): string =>
  `Column ${quoted(header)} is not used. It splits the rows into ${listOf(groups)}. All were counted.`;

/** Of numbered versions. */
const latestOf = (versions: Tally[]): string | undefined =>
  versions.some(({ value }) => Number.isNaN(versionNumber(value)))
    ? undefined
    : lowestBy(versions, ({ value }) => -versionNumber(value)).value;

/** @param shared how many rows are about the same thing as one of another group; null where that is not known */
export function askAboutVersions(
  { column, header, role }: Subject,
  counted: Tally[],
  shared: number | null,
  findings: Findings,
): boolean {
  const isVersion =
    role === 'version' || counted.some(({ meanings }) => meanings.includes('actual') || meanings.includes('estimate'));
  const isParallel = counted.every(
    ({ rows, keysHash }) => rows === counted[0].rows && keysHash === counted[0].keysHash,
  );
  const isUnknown =
    role === 'other' && counted.some(({ basis, value }) => basis === 'none' && readYesOrNo(value) === null);
  // Two bookings may well share a day and a lane.
  const mayBeChance = counted.every(({ values, teu }) => values === 1 && teu !== null);
  if (role === 'harmless' || counted.some(({ basis }) => basis === 'chosen')) return false;
  if (counted.length < 2 || !(isVersion || (isParallel && isUnknown && !mayBeChance))) return false;
  const sizes = counted.map(({ rows }) => rows);
  if (shared !== null && 2 * shared < sum(sizes) - Math.max(...sizes)) {
    // Versions that are mostly about different things are parts of a whole.
    findings.warn(splitWarning(header, counted));
    return false;
  }
  findings.ask({
    key: `only:${columnLetter(column)}`,
    text: `Column ${quoted(header)} may hold the same figures more than once: ${listOf(counted)}. Which count?`,
    options: [
      { value: '*', label: 'All of them' },
      ...counted.map(({ value }) => ({ value, label: `Only ${quoted(value)}` })),
    ],
    assumed: isVersion && isParallel ? latestOf(counted) : '*',
  });
  for (const group of counted) group.basis = 'doubt';
  return true;
}

export function askAboutStatuses({ column, header, role }: Subject, groups: Tally[], findings: Findings): void {
  const [largest, ...parts] = groups;
  const isTheirSum = parts.length > 0 && Math.abs(sum(parts.map(({ teu }) => teu ?? 0)) - (largest.teu ?? -1)) < 0.5;
  if (isTheirSum && largest.basis === 'none' && isTotalWord(largest.value)) largest.basis = 'doubt';
  const known = groups.filter(
    ({ basis, meanings }) => basis === 'known' || (basis === 'chosen' && meanings.length > 0),
  );
  const isStatus =
    role === 'status' ||
    (role === 'other' && (known.some(({ counts }) => !counts) || 2 * known.length >= groups.length));
  const unknown = groups.filter(
    ({ basis, value }) => basis === 'doubt' || (basis === 'none' && isStatus && !meansNothing(value)),
  );
  if (groups.length === 1 && unknown.length === 1 && largest.counts) {
    findings.warn(`Column ${quoted(header)} ${saying(largest)} in every row. All were counted.`);
    return;
  }
  for (const group of unknown.slice(0, TABLE_LIMITS.groups)) {
    group.basis = 'doubt';
    findings.ask({
      key: `rows:${columnLetter(column)}:${group.value}`,
      text: `Do the rows count where column ${quoted(header)} ${saying(group)} (${sizeOf(group)})?`,
      options: [
        { value: 'count', label: 'Count them' },
        { value: 'leaveOut', label: 'Leave them out' },
      ],
      assumed: group.counts ? 'count' : 'leaveOut',
    });
  }
  const isCode = ({ value }: Group): boolean => /\p{L}\d|\d\d/u.test(value);
  const isUnexplained =
    role === 'other' && !isStatus && groups.every(({ basis }) => basis === 'none' || basis === 'known');
  if (isUnexplained && groups.length > 1 && groups.length <= MOST_VALUES_NAMED && !groups.some(isCode)) {
    findings.warn(splitWarning(header, groups));
  }
}
