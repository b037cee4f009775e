// Reads one column's numbers, and gathers the evidence that settles what 1,250 and 1.250 mean in it.
import { cellText, countOf, quoted } from './cells.js';
import type { Findings } from './findings.js';
import type { DecimalMark, Separator } from './types.js';
import { withoutCurrency } from './values/currencies.js';
import { type NumberReadings, readNumber } from './values/numbers.js';

export interface NumberStyle {
  /** Counted things, where a rare fraction is likelier a thousands mark that a spreadsheet misread. */
  counts?: boolean;
  money?: boolean;
  /** Usually written by a program, so that three decimals after a point are nothing odd. */
  computed?: boolean;
  /** Too small ever to have a thousands mark, as a latitude is. */
  small?: boolean;
  /** A unit that may follow the number. */
  suffix?: RegExp;
}

export interface Example {
  line: number;
  text: string;
}

/** What the rest of a file says about its decimal mark. */
export interface FormatHints {
  marks: Set<DecimalMark>;
  separator: Separator | null;
  /** What the dates, and the numbers of other columns, make likely. */
  likelyMark: DecimalMark | null;
}

export const MOST_REMEMBERED = 100_000;
const EXAMPLES_NAMED = 3;

const MARK_CODES: Record<DecimalMark, number> = { point: 46, comma: 44 };

/** A quick way past the commonest cells: digits, perhaps with one or two after `mark`. NaN for anything else. */
function plainNumber(text: string, mark: number): number {
  const { length } = text;
  if (length === 0 || length > 15) return Number.NaN;
  let value = 0;
  let divisor = 1;
  for (let at = 0; at < length; at++) {
    const code = text.charCodeAt(at);
    if (code >= 48 && code <= 57) value = value * 10 + code - 48;
    else if (code === mark && divisor === 1 && (at === length - 2 || at === length - 3))
      divisor = at === length - 2 ? 10 : 100;
    else return Number.NaN;
  }
  return value / divisor;
}

export class NumberColumn {
  readonly proofs: Partial<Record<DecimalMark, Example>> = {};
  /** The character of a mark whose proof has been noted, so that more cells with it need no weighing. */
  private provenMark = -1;
  private doubtful: Example | null = null;
  private hasDoubtfulZero = false;
  private hasUnmarked = false;
  private readonly readings = new Map<string, NumberReadings>();
  private readonly wholes = { count: 0, largest: 0 };
  private readonly fractions = { count: 0, examples: [] as (Example & { value: number })[] };

  /** `mark` decides the doubtful cells. With `isStrict`, as when the user chose it, it decides every cell. */
  constructor(
    private readonly header: string,
    private readonly style: NumberStyle,
    readonly mark: DecimalMark,
    private readonly isStrict: boolean,
  ) {}

  private readingsOf(written: string): NumberReadings {
    let readings = this.readings.get(written);
    if (!readings) {
      const text = this.style.suffix ? cellText(written).replace(this.style.suffix, '') : cellText(written);
      readings = readNumber(this.style.money ? withoutCurrency(text) : text);
      if (this.readings.size < MOST_REMEMBERED) this.readings.set(written, readings);
    }
    return readings;
  }

  private interpret(written: string, line: number): number | null {
    const readings = this.readingsOf(written);
    const { point, comma } = readings;
    if (point === comma || this.isStrict) return readings[this.mark];
    if (point === null || comma === null) {
      const mark = point === null ? 'comma' : 'point';
      this.proofs[mark] ??= { line, text: cellText(written) };
      this.provenMark = MARK_CODES[mark];
      return point ?? comma;
    }
    if (this.style.small) return Math.abs(point) < Math.abs(comma) ? point : comma;
    this.doubtful ??= { line, text: cellText(written) };
    this.hasDoubtfulZero ||= written.trimEnd().endsWith('0');
    return readings[this.mark];
  }

  /** Null where the cell is no number. */
  read(cell: string | number, line: number): number | null {
    const plain = typeof cell === 'number' ? cell : plainNumber(cell, this.provenMark);
    const value = Number.isNaN(plain) ? this.interpret(String(cell), line) : plain;
    if (plain > 0) this.hasUnmarked = true;
    if (value === null || !this.style.counts) return value;
    if (Number.isInteger(value)) {
      this.wholes.count++;
      if (value > this.wholes.largest) this.wholes.largest = value;
    } else {
      this.fractions.count++;
      const { examples } = this.fractions;
      // Quarters are what 45-foot boxes leave in a column of TEU.
      if (examples.length < EXAMPLES_NAMED && value > 1 && value < 1000 && !Number.isInteger(value * 4)) {
        if (Math.round(value * 1000) / 1000 === value) examples.push({ line, text: cellText(cell), value });
      }
    }
    return value;
  }

  /** The mark that the doubtful cells should have been read with. */
  settle(formatHints: FormatHints, findings: Findings): DecimalMark {
    const { point, comma } = this.proofs;
    const { doubtful } = this;
    if (!doubtful) {
      if (point && comma) {
        findings.warn(
          `Column ${quoted(this.header)} mixes decimal points (${point.text} in row ${point.line}) and decimal commas ` +
            `(${comma.text} in row ${comma.line}). Each was read as written.`,
        );
      }
      return this.mark;
    }
    const proven = point || comma ? (Object.keys(this.proofs) as DecimalMark[]) : [...formatHints.marks];
    if (proven.length === 1) return proven[0];

    const readings = this.readingsOf(doubtful.text);
    const usual = proven.length === 0 ? this.usualMark(formatHints, doubtful.text) : null;
    const subject = `${quoted(doubtful.text)} in row ${doubtful.line}, column ${quoted(this.header)},`;
    // A file that separates with commas has decimal points. Only among whole numbers is one worth a second look.
    const isAmongWholes = this.wholes.count > this.fractions.count || (this.hasUnmarked && this.hasDoubtfulZero);
    const isCertain =
      (formatHints.separator === 'comma' || this.style.computed) &&
      usual === 'point' &&
      doubtful.text.includes('.') &&
      !isAmongWholes;
    if (usual && isCertain) return usual;
    if (usual) {
      const other = usual === 'point' ? 'comma' : 'point';
      findings.warn(
        `${subject} was read as ${readings[usual]}. Choose a decimal ${other} if it means ${readings[other]}.`,
      );
      return usual;
    }
    findings.ask({
      key: 'decimalMark',
      text: `Is ${subject} ${readings.point} or ${readings.comma}? Nothing in the file tells the decimal mark from a thousands separator.`,
      options: [
        { value: 'point', label: `Decimal point: ${readings.point}` },
        { value: 'comma', label: `Decimal comma: ${readings.comma}` },
      ],
    });
    return this.mark;
  }

  /** What custom says, where no cell proves the mark. Null where it says nothing. */
  private usualMark({ separator, likelyMark }: FormatHints, doubtful: string): DecimalMark | null {
    // A spreadsheet separates with commas only where its decimal mark is the point.
    if (separator === 'comma') return 'point';
    if (likelyMark) return likelyMark;
    const hasPoint = doubtful.includes('.');
    // A program that writes 980 with no decimals does not pad 1.25 to 1.250, and nobody counts in thousandths.
    const isUnusualFraction = this.style.counts && hasPoint === (separator === 'semicolon');
    if (this.hasUnmarked && (this.hasDoubtfulZero || isUnusualFraction)) return hasPoint ? 'comma' : 'point';
    return hasPoint && this.style.computed && separator !== 'semicolon' ? 'point' : null;
  }

  warnOfStrayFractions(findings: Findings): void {
    const { wholes, fractions } = this;
    // Where thousands were misread as decimals, no whole number reaches a thousand.
    const rarity = wholes.largest < 1000 ? 3 : 50;
    if (fractions.examples.length === 0 || wholes.count < rarity * fractions.count) return;
    const [first] = fractions.examples;
    findings.warn(
      `Column ${quoted(this.header)} holds whole numbers but for ${countOf(fractions.count, 'value')}: ` +
        `${fractions.examples.map(({ text, line }) => `${text} in row ${line}`).join(', ')}. A thousands separator may ` +
        `have turned into a decimal mark: ${first.text} was read as ${first.value}, but may mean ${Math.round(first.value * 1000)}.`,
    );
  }
}
