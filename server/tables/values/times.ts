// The time of day of a count.
import { cellText } from '../cells.js';
import type { Cell } from '../types.js';

const MINUTES_A_DAY = 1_440;

/** Only their order matters. */
const PARTS_OF_DAY: [RegExp, number][] = [
  [
    /^(?:a\.?m\.?|morning|early|opening|start of day|sod|morgens?|vormittags?|früh|matin|mañana|manhã|mattina|ochtend|上午|早班?)$/i,
    8 * 60,
  ],
  [/^(?:noon|midday|mittags?|midi|mediodía)$/i, 12 * 60],
  [/^(?:p\.?m\.?|afternoon|nachmittags?|après-midi|tarde|pomeriggio|middag|下午)$/i, 15 * 60],
  [/^(?:evening|closing|end of day|eod|abends?|spät|soir|sera|avond|晚上|晚班)$/i, 18 * 60],
  [/^(?:night|nachts?|nuit|noche|noite)$/i, 22 * 60],
];

const ofFraction = (days: number): number => Math.min(MINUTES_A_DAY - 1, Math.round((days % 1) * MINUTES_A_DAY));

/** Minutes since midnight, of a cell that holds a time or a date with one. Null where it has none. */
export function readTime(cell: Cell): number | null {
  if (typeof cell === 'object') return 'day' in cell ? (cell.minutes ?? null) : ofFraction(cell.value);
  if (typeof cell === 'number' && !Number.isInteger(cell) && (cell < 1 || cell > 30_000)) return ofFraction(cell);
  const text = cellText(cell).slice(0, 80);
  const [, hours, minutes = '0', half] =
    /(?<![\d:+])(\d\d?)(?::| ?h ?)(\d\d)(?::\d\d)?(?: ?([ap])\.?m)?/i.exec(text) ??
    /(?<!\S)(\d\d?)(?:\.(\d\d))? ?(?:([ap])\.?m\.?|h|uhr)$/i.exec(text) ??
    [];
  if (!hours)
    return PARTS_OF_DAY.find(([pattern]) => pattern.test(text.replace(/ (?:count|shift)$/i, '')))?.[1] ?? null;
  const hour = half ? (Number(hours) % 12) + (/p/i.test(half) ? 12 : 0) : Number(hours);
  return hour <= 24 && Number(minutes) < 60 ? Math.min(MINUTES_A_DAY - 1, hour * 60 + Number(minutes)) : null;
}

export const clockOf = (minutes: number): string =>
  [Math.floor(minutes / 60), minutes % 60].map((part) => String(part).padStart(2, '0')).join(':');
