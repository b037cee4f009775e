// Turns the rows of a stock table into one count of each place and type: parts add up, and a later count replaces an earlier.
import { groupBy, sum } from '../../../engine/arrays.js';
import { type Day, isoOfDay } from '../../../engine/history/days.js';
import { quoted } from '../cells.js';
import type { Columns } from '../columns.js';
import { addOrLast, namesParts } from '../row-identity.js';
import type { SizeType } from '../values/size-types.js';
import { clockOf } from '../values/times.js';

export interface StockCount {
  line: number;
  port: string;
  depot: string | null;
  equipment: string | null;
  condition: 'sound' | 'damaged';
  /** Boxes of the equipment type, or TEU where there is none. */
  quantity: number;
  teu: number;
  /** Null where the file does not say. */
  asOf: string | null;
  /** As 18:30. */
  time: string | null;
  /** A 0 for a place of which the file lists only boxes that are not to hand. */
  isImplied: boolean;
}

export interface Moment {
  day: Day | null;
  minutes: number | null;
}

export interface CountedRow extends Moment {
  line: number;
  port: string;
  depot: string | null;
  boxes: { equipment: SizeType | null; sound: number; damaged: number }[];
  /** What else the row says, such as the boxes' owner. Null for a single container, which is always a part. */
  rest: string | null;
}

type Part = Omit<CountedRow, 'boxes'> & CountedRow['boxes'][number];

const momentOf = ({ day, minutes }: Moment): number => (day ?? 0) * 1_440 + (minutes ?? 0);
const placeOf = ({ port, depot, equipment }: Part): string => `${port}\n${depot}\n${equipment?.code}`;
const tidy = (quantity: number): number => Math.round(quantity * 1e6) / 1e6;

export class LatestCounts {
  /** By place and type, then by what else the rows say: the latest of each. */
  private readonly places = new Map<string, Map<string | null, Part>>();
  /** The places of which some part was counted again, which shows that their rows are whole counts. */
  private readonly recounted = new Set<string>();
  private readonly withNone = new Map<string, Part>();

  /** With `mayAdd`, rows that nothing tells apart are added up where nobody can be asked. */
  constructor(
    private readonly columns: Columns,
    private readonly mayAdd: boolean,
  ) {}

  static isBefore = (a: Moment, b: Moment): boolean => momentOf(a) < momentOf(b);

  add({ boxes, ...row }: CountedRow): void {
    for (const each of boxes) this.addPart({ ...row, ...each });
  }

  /** For a row of boxes that do not count. */
  addNone({ boxes, ...row }: CountedRow): void {
    for (const { equipment } of boxes) {
      const part = { ...row, equipment, sound: 0, damaged: 0 };
      if (!this.withNone.has(placeOf(part))) this.withNone.set(placeOf(part), part);
    }
  }

  private addPart(part: Part): void {
    const { options, findings } = this.columns;
    const place = placeOf(part);
    const parts = this.places.get(place) ?? new Map<string | null, Part>();
    this.places.set(place, parts);
    const earlier = parts.get(part.rest);
    const later = earlier ? momentOf(part) - momentOf(earlier) : 1;
    if (earlier && later !== 0) this.recounted.add(place);
    const isRepeat = earlier && later === 0 && part.rest !== null && part.line !== earlier.line;
    if (later > 0 || (isRepeat && options.repeatedRows === 'last')) parts.set(part.rest, part);
    else if (earlier && later === 0) {
      earlier.sound += part.sound;
      earlier.damaged += part.damaged;
    }
    if (isRepeat && !options.repeatedRows) {
      const text = `${quoted(part.depot ?? part.port)} is counted twice, in row ${earlier.line} and row ${part.line}.`;
      findings.ask(addOrLast(text, this.mayAdd ? 'add' : undefined));
    }
  }

  /** The parts of a place's latest count, latest first. */
  private currentParts(place: string, parts: Part[]): Part[] {
    const { options, findings } = this.columns;
    const [latest] = parts.sort((a, b) => momentOf(b) - momentOf(a));
    const older = parts.find((part) => momentOf(part) < momentOf(latest));
    if (older && !this.recounted.has(place)) {
      const days = (latest.day ?? 0) - (parts.at(-1)?.day ?? 0);
      const likely = older.day === latest.day || (days < 7 && namesParts(this.columns)) ? 'add' : 'last';
      const text = `Rows ${older.line} and ${latest.line} count ${quoted(latest.depot ?? latest.port)} at different times, and differ in a column that is not used.`;
      if (!options.repeatedRows) findings.ask(addOrLast(text, likely));
      if ((options.repeatedRows ?? likely) === 'add') return parts;
    }
    if (older || this.recounted.has(place))
      findings.warn('The file has counts of several times. For each place and type, only the latest was read.');
    return parts.filter((part) => momentOf(part) === momentOf(latest));
  }

  /** A row with no depot that is the sum of its port's depots is their total. */
  private withoutSubtotals(places: Part[][]): Part[][] {
    const boxesIn = (parts: Part[]): number => tidy(sum(parts.map(({ sound, damaged }) => sound + damaged)));
    const portOf = ([first]: Part[]): string => placeOf({ ...first, depot: null });
    const depots = groupBy(
      places.filter(([{ depot }]) => depot !== null),
      portOf,
    );
    return places.filter((parts) => {
      const others = parts[0].depot === null ? (depots.get(portOf(parts)) ?? []) : [];
      const isTotal = others.length > 1 && boxesIn(others.flat()) === boxesIn(parts);
      if (isTotal) this.columns.findings.warnOfRow(parts[0].line, 'left out as the total of its port’s depots.');
      return !isTotal;
    });
  }

  /** `momentOfFile` is asked for where a row has no date. */
  finish(momentOfFile: () => Moment | null): StockCount[] {
    const counted = this.withoutSubtotals(
      [...this.places].map(([place, parts]) => this.currentParts(place, [...parts.values()])),
    );
    const ports = new Set(counted.map(([{ port }]) => port));
    const implied = [...this.withNone.values()].filter(({ port }) => !ports.has(port)).map((part) => [part]);
    const all = [...counted, ...implied];
    const ofFile = all.some(([{ day }]) => day === null) ? momentOfFile() : null;
    return all.flatMap((parts, index) => {
      const [{ line, port, depot, equipment, ...own }] = parts;
      const [day, minutes] = [
        own.day ?? ofFile?.day ?? null,
        own.minutes ?? (own.day === null ? ofFile?.minutes : null) ?? null,
      ];
      const count = (condition: StockCount['condition']): StockCount => {
        const quantity = tidy(sum(parts.map((part) => part[condition])));
        return {
          line,
          port,
          depot,
          equipment: equipment?.code ?? null,
          condition,
          quantity,
          teu: tidy(quantity * (equipment?.teuFactor ?? 1)),
          asOf: day === null ? null : isoOfDay(day),
          time: minutes === null ? null : clockOf(minutes),
          isImplied: index >= counted.length,
        };
      };
      const [sound, damaged] = [count('sound'), count('damaged')];
      if (damaged.quantity === 0) return [sound];
      return [{ ...sound, isImplied: parts.every((part) => part.sound === 0 && part.damaged !== 0) }, damaged];
    });
  }
}

export type StockRow = Pick<StockCount, 'line' | 'port' | 'equipment' | 'quantity' | 'teu' | 'asOf'>;

/** The sound boxes of each port and type, over all its depots, with the date of the latest count among them. */
export function onHand(counts: StockCount[]): StockRow[] {
  const rows = new Map<string, StockRow>();
  for (const { line, port, equipment, condition, quantity, teu, asOf, isImplied } of counts) {
    if (condition !== 'sound' || isImplied) continue;
    const row = rows.get(`${port}\n${equipment}`) ?? { line, port, equipment, quantity: 0, teu: 0, asOf };
    rows.set(`${port}\n${equipment}`, row);
    Object.assign(row, { quantity: tidy(row.quantity + quantity), teu: tidy(row.teu + teu) });
    if ((asOf ?? '') > (row.asOf ?? '')) row.asOf = asOf;
  }
  return [...rows.values()];
}
