// Unknown keys are ignored, so that files can carry notes. But a slip such as `transitPeriod` would then quietly
// leave a default in place, so a key that looks like a missing known one is refused.
import type { InputPath } from '../input-error.js';
import { type Finding, isRecord, rowsOf, shown } from './fields.js';
import type { Layout } from './file-schema.js';

const plain = (key: string): string => key.toLowerCase().replace(/[\s_-]/g, '');

function looksLike(key: string, known: string): boolean {
  const [written, meant] = [plain(key), plain(known)];
  if (written === meant) return true;
  if (meant.length < 8) return false;
  if (written === meant.replace(/periods$/, '') || written === meant.replace(/periods$/, 'days')) return true;
  let prefix = 0;
  while (prefix < written.length && written[prefix] === meant[prefix]) prefix++;
  let suffix = 0;
  while (suffix < Math.min(written.length, meant.length) - prefix && written.at(-1 - suffix) === meant.at(-1 - suffix))
    suffix++;
  return Math.max(written.length, meant.length) - prefix - suffix <= 2;
}

/** Reports each slip once in a list, at the first row that has it. */
export function findMisspeltKeys(
  rows: unknown[],
  { shape, inside = {} }: Layout,
  pathOf: (index: number) => InputPath,
): Finding[] {
  const findings: Finding[] = [];
  const knownKeys = Object.keys(shape);
  const seen = new Set(knownKeys);
  const lists = Object.entries(inside);
  for (const [index, row] of rows.entries()) {
    if (!isRecord(row) || Array.isArray(row)) continue;
    for (const key of Object.keys(row)) {
      if (seen.has(key)) continue;
      seen.add(key);
      const meant = knownKeys.find((known) => !Object.hasOwn(row, known) && looksLike(key, known));
      if (meant)
        findings.push({ path: [...pathOf(index), meant], cause: `is missing, and ${shown(key)} is not a known key` });
    }
    for (const [list, layout] of lists) {
      findings.push(...findMisspeltKeys(rowsOf(row, list), layout, (inner) => [...pathOf(index), list, inner]));
    }
  }
  return findings;
}
