// Exports often keep rows that are not what the table is about: cancelled bookings, empty moves, full boxes in a yard.
import { cellText, quoted } from '../cells.js';
import type { Columns } from '../columns.js';
import { wordsOf } from '../headers.js';
import type { Cell } from '../types.js';

const STATUS_HEADER =
  /(?:^| )(?:status|state|statut|estado|condition)$|^(?:full empty|empty full|laden empty|f e|e f|l e|fe|状态)$/;
/** Under such a header a single letter is clear. */
const FULL_OR_EMPTY = /empty|^[fel] ?[fel]$/;

const UNWANTED = {
  demand: {
    words: /^(?:cancel|cxl|canx|storn|annul|anulad|void|reject|deleted|no.?show|取消|已取消|(?:empty|mty?|leer)$)/i,
    letters: /^[em]$/i,
    meaning: 'cancelled or empty',
  },
  stock: {
    words: /^(?:full|laden|loaded|fcl|voll|damaged?|dmg|scrap(?:ped)?|sold)$/i,
    letters: /^[fl]$/i,
    meaning: 'full or unfit',
  },
};

/** Returns a check of whether the current row counts. It warns of those that do not. */
export function statusFilter(columns: Columns, table: keyof typeof UNWANTED): () => boolean {
  const { words, letters, meaning } = UNWANTED[table];
  const checks = columns.layout.header.flatMap((cell, column) => {
    const name = wordsOf(cellText(cell)).join(' ');
    const isFlag = table === 'demand' && /^(?:is )?(?:cancell?ed|storniert)(?: flag| y n)?$/.test(name);
    if (!isFlag && !STATUS_HEADER.test(name)) return [];
    const warning = `left out, because column ${quoted(cellText(cell))} says ${meaning}. Rename that column to count them.`;
    const verdicts = new Map<Cell, boolean>();
    const isUnwanted = (text: string): boolean =>
      words.test(text) ||
      (FULL_OR_EMPTY.test(name) && letters.test(text)) ||
      (isFlag && /^(?:y|yes|true|1|x|ja)$/i.test(text));
    return (): boolean => {
      const status = columns.cells[column] ?? '';
      const isOut = verdicts.get(status) ?? isUnwanted(cellText(status));
      if (verdicts.size < 1_000) verdicts.set(status, isOut);
      if (isOut) columns.findings.warnOfRow(columns.line, warning);
      return !isOut;
    };
  });
  return () => checks.every((check) => check());
}
