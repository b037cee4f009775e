// Settles which of several columns of figures is the quantity, by what their headers mean: laden, empty or total TEU.
import { someOf } from '../../../engine/history/warnings.js';
import { cellText, columnLetter, isBlank, meansNothing } from '../cells.js';
import { assignColumn, type Field, type Layout, mostly, valuesIn } from '../fields.js';
import type { Findings } from '../findings.js';
import { describeColumn, fieldNamed, whichColumn } from '../headers.js';
import { type Meaning, type RowRules, readYesOrNo, wordingOf } from '../meanings.js';
import { roughNumber } from '../values/numbers.js';

export const COUNT_FIELDS = ['teu', 'ffe', 'boxes', 'quantity'];

/** How well a header's meaning suits the table, best first. */
const STANDINGS = ['named', 'plain', 'total', 'spare', 'out'] as const;
type Standing = (typeof STANDINGS)[number];

/** These pick the very boxes that a table is about. "Booked" or "delivered" say less. */
const NAMING: Meaning[] = ['laden', 'loaded', 'empty', 'sound', 'onHand', 'actual'];
const OF_A_SHIP = /\b(?:vessel|vsl|ship|nominal|intake|slots?|schiffs?|navire|buque|limit|max|min)\b/;

function standingOf(title: string, rules: RowRules): Standing {
  const { meanings, rest } = wordingOf(title);
  const isOut = (meaning: Meaning): boolean => rules[meaning] === false || meaning === 'damaged';
  if (meanings.some(isOut) || OF_A_SHIP.test(rest.join(' '))) return 'out';
  if (meanings.some((meaning) => meaning !== 'total' && rules[meaning] === 'ifAlone')) return 'spare';
  if (meanings.some((meaning) => NAMING.includes(meaning) && rules[meaning])) return 'named';
  return meanings.includes('total') ? 'total' : 'plain';
}

export interface Amount {
  column: number;
  /** Null under a header that is only a meaning, such as "Empty". */
  field: Field | null;
  /** Whether the header is a field's name and no more. */
  isExact: boolean;
  meanings: Meaning[];
  standing: Standing;
}

const isFigure = (text: string): boolean =>
  /^[-(]?\d[\d\s.,']*\)?\s?\p{L}*$/u.test(text) && !/^\d\d?\.\d\d?\.\d/.test(text);
const OF_WHICH = /\b(?:of which|thereof|davon|dont|incl)\b/i;

/** The columns of figures whose headers name a quantity, or a kind of boxes. */
export function amountsIn(layout: Layout, fields: Field[], rules: RowRules): Amount[] {
  const { header, columns } = layout;
  const counts = fields.filter(({ key }) => COUNT_FIELDS.includes(key));
  const fieldOf = new Map([...columns].map(([key, column]) => [column, key]));
  const across = new Set(layout.across?.columns);
  const hasPlainAmount = counts.some(
    ({ key }) => columns.has(key) && wordingOf(cellText(header[columns.get(key) ?? -1])).meanings.length === 0,
  );
  return header.flatMap((cell, column): Amount[] => {
    const own = counts.find(({ key }) => key === fieldOf.get(column));
    if (across.has(column) || (fieldOf.has(column) && !own)) return [];
    const title = cellText(cell);
    const { meanings, rest } = wordingOf(title);
    const remainder = rest.join(' ').replace(OF_WHICH, '').trim();
    const isBare = remainder === '' && meanings.length > 0;
    const whole = fieldNamed(title, counts);
    const field = fieldNamed(remainder, counts)?.field ?? own ?? whole?.field ?? null;
    if (!field && !isBare) return [];
    const values = valuesIn(layout, column).filter((text) => !meansNothing(text));
    // Beside a plain quantity, "Empty" over ones and zeros, or over letters, is a flag.
    const isFlag = isBare && hasPlainAmount && values.every((text) => readYesOrNo(text) !== null);
    if (isFlag || (!own && !mostly(values, isFigure))) return [];
    return [{ column, field, isExact: whole?.isExact ?? false, meanings, standing: standingOf(title, rules) }];
  });
}

const figureIn = (cells: Layout['header'], { column }: Amount): number => roughNumber(cellText(cells[column]));

export const isPartOf = ({ sample }: Layout, part: Amount, whole: Amount): boolean =>
  sample.some(({ cells }) => figureIn(cells, part) > 0) &&
  sample.every(({ cells }) => figureIn(cells, part) <= Math.max(0, figureIn(cells, whole)));

export const saysItIsAPart = ({ header }: Layout, { column }: Amount): boolean =>
  OF_WHICH.test(cellText(header[column]));

/** Under "Empty" beside "Total TEU", the figures are TEU where the parts add up to the total. */
function withFields(layout: Layout, amounts: Amount[], quantity: Field): (Amount & { field: Field })[] {
  const bare = amounts.filter(
    ({ field, standing }) => (!field || field === quantity) && standing !== 'total' && standing !== 'plain',
  );
  const total = amounts.find(
    (whole) =>
      whole.field &&
      !bare.includes(whole) &&
      bare.length > 1 &&
      mostly(
        layout.sample,
        ({ cells }) => bare.reduce((sum, part) => sum + figureIn(cells, part), 0) === figureIn(cells, whole),
      ),
  );
  return amounts.flatMap((amount) => {
    const field = (bare.includes(amount) && total?.field) || amount.field;
    // On its own, "Transit" or "Total" may be anything.
    if (!field && amount.standing !== 'named' && amount.standing !== 'out') return [];
    return [{ ...amount, field: field ?? quantity }];
  });
}

/** A total beside its empty part, or a plain figure that may be one. */
function settleExcludedPart(layout: Layout, whole: Amount, amounts: Amount[], findings: Findings): void {
  const { header, columns } = layout;
  const isLoadState = ({ meanings }: Amount): boolean =>
    meanings.some((meaning) => ['laden', 'loaded', 'empty'].includes(meaning));
  const parts = amounts.filter(
    (part) =>
      part.standing === 'out' &&
      part.meanings.length > 0 &&
      !part.meanings.includes('damaged') &&
      (saysItIsAPart(layout, part) ||
        whole.standing === 'total' ||
        (whole.standing !== 'named' && isLoadState(part))) &&
      isPartOf(layout, part, whole),
  );
  if (parts.length === 0) return;
  const [part, own] = [parts[0], describeColumn(header, whole.column)];
  const isSameUnit = part.field === whole.field || part.field?.key === 'quantity';
  if (
    parts.length === 1 &&
    isSameUnit &&
    isLoadState(part) &&
    (whole.standing === 'total' || saysItIsAPart(layout, part))
  ) {
    columns.set('excluded', part.column);
    findings.warn(`Column ${describeColumn(header, part.column)} was taken off column ${own}.`);
    return;
  }
  findings.ask({
    key: 'column:excluded',
    text: `Does column ${own} include boxes that do not count, such as those of column ${describeColumn(header, part.column)}?`,
    options: [
      { value: 'none', label: 'No, read it as it stands' },
      ...parts.map(({ column }) => ({
        value: columnLetter(column),
        label: `Yes, take off column ${describeColumn(header, column)}`,
      })),
    ],
    assumed: 'none',
  });
}

/** Leaves each field of quantities its best column. Returns the questions that matter once one field is kept. */
export function chooseAmounts(
  layout: Layout,
  fields: Field[],
  rules: RowRules,
  settled: ReadonlySet<string>,
): (kept: string, findings: Findings) => void {
  const { columns, header, sample } = layout;
  const found = amountsIn(layout, fields, rules);
  for (const { column } of found) if (valuesIn(layout, column).some(isFigure)) layout.passedOver.add(column);
  const quantity = fields.find(({ key }) => key === 'quantity');
  if (!quantity || COUNT_FIELDS.some((key) => settled.has(key) && columns.has(key))) return () => {};
  const amounts = withFields(layout, found, quantity);
  const rank = ({ standing }: Amount): number => STANDINGS.indexOf(standing);
  const best = Math.min(...amounts.map(rank));
  // "Total TEU" beside "Containers" is the same boxes, unless the table also has boxes that do not count.
  const isMixed = amounts.some(({ standing, meanings }) => standing === 'out' && meanings.length > 0);
  const worstUsable = STANDINGS.indexOf(isMixed && best === 0 ? 'plain' : best <= 2 ? 'total' : 'spare');
  const rivalsOf = new Map<string, Amount[]>();
  for (const key of COUNT_FIELDS.filter((each) => !settled.has(each))) {
    const guessed = columns.get(key);
    const usable = amounts
      .filter((amount) => amount.field.key === key && rank(amount) <= worstUsable)
      .sort((a, b) => rank(a) - rank(b) || Number(b.column === guessed) - Number(a.column === guessed));
    columns.delete(key);
    rivalsOf.set(key, usable);
  }
  for (const [key, [first]] of rivalsOf) if (first) assignColumn(layout, key, first.column);

  return (kept, findings) => {
    const [winner, ...others] = rivalsOf.get(kept) ?? [];
    if (!winner?.field) return;
    const differs = ({ column }: Amount): boolean =>
      sample.some(({ cells }) => cellText(cells[column]) !== cellText(cells[winner.column]));
    // A total that only repeats the name, as "Total TEU" beside "TEU", may be the row's or the booking's.
    const isTied = (other: Amount): boolean =>
      rank(other) === rank(winner) || (winner.standing === 'plain' && other.standing === 'total');
    const tied = others.filter((other) => isTied(other) && differs(other));
    if (tied.length > 0) {
      const exact = [winner, ...tied].filter(({ isExact }) => isExact);
      if (exact.length === 1) columns.set(kept, exact[0].column);
      findings.ask(
        whichColumn(
          header,
          winner.field,
          [winner, ...tied].map(({ column }) => column),
          exact.length === 1 ? exact[0].column : undefined,
        ),
      );
      return;
    }
    const standIn = others.find(({ standing }) => standing === 'plain');
    if (
      standIn &&
      !isMixed &&
      sample.some(({ cells }) => isBlank(cells[winner.column]) && !isBlank(cells[standIn.column]))
    )
      layout.fallbacks.set(kept, [standIn.column]);
    const passed = amounts.filter(
      (other) =>
        other !== winner &&
        other.field.key === kept &&
        differs(other) &&
        !(rules.damaged && other.meanings.includes('damaged')),
    );
    if (passed.length > 0) {
      const list = passed.map(({ column }) => describeColumn(header, column)).join(' or ');
      findings.warn(
        `The ${winner.field.label} is read from column ${describeColumn(header, winner.column)}, not ${list}.`,
      );
    }
    if (!settled.has('excluded')) settleExcludedPart(layout, winner, amounts, findings);
  };
}

/** Of columns across, such as "Empty 20DV" and "Full 20DV", those that suit the table best. */
export function suitedColumns({ header, passedOver }: Layout, columns: number[], rules: RowRules): number[] {
  const rank = (column: number): number => STANDINGS.indexOf(standingOf(cellText(header[column]), rules));
  const best = Math.min(...columns.map(rank));
  const isDamaged = (column: number): boolean =>
    rules.damaged === true && wordingOf(cellText(header[column])).meanings.includes('damaged');
  for (const column of columns) passedOver.add(column);
  return columns.filter((column) => (rank(column) === best && STANDINGS[best] !== 'out') || isDamaged(column));
}

export function keepSuitedAcross(layout: Layout, findings: Findings, rules: RowRules): void {
  const { across, header } = layout;
  if (!across || across.headerField === 'from' || across.headerField === 'to' || across.headerField === 'equipment')
    return;
  const suited = suitedColumns(layout, across.columns, rules);
  const others = across.columns.filter((column) => !suited.includes(column));
  if (suited.length === 0 || others.length === 0) return;
  findings.warn(`These columns were left out: ${someOf(others.map((column) => describeColumn(header, column)))}.`);
  across.columns = suited;
}
