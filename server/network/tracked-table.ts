// A table's rows in memory, with what has been changed in them. One mechanism thus previews, saves and undoes.
import { isDeepStrictEqual } from 'node:util';
import { forEachYielding } from '../concurrency/yielding.js';
import { Prisma, type Transaction } from '../db/client.js';

/** Null stands for no row. */
export type Change<Row> = [before: Row | null, after: Row | null];

export interface TableShape<Row> {
  name: Prisma.ModelName;
  key: (keyof Row & string)[];
  values: (keyof Row & string)[];
  /** The port or other thing by which a part of the table can be loaded. */
  anchor: keyof Row & string;
}

export interface ChangeCounts {
  added: number;
  changed: number;
  removed: number;
}

const ROWS_A_STATEMENT = 5_000;

/** Postgres writes the JSON, since the driver takes ten times as long over many rows and stalls other requests. */
export async function selectRows<Row>(db: Transaction, query: Prisma.Sql): Promise<Row[]> {
  const [{ json }] = await db.$queryRaw<{ json: string | null }[]>`
    SELECT json_agg(item)::text AS json FROM (${query}) AS item`;
  return json === null ? [] : JSON.parse(json);
}

const columnList = (columns: string[], prefix = ''): Prisma.Sql =>
  Prisma.raw(columns.map((column) => `${prefix}"${column}"`).join(', '));

export class TrackedTable<Row extends object> {
  private readonly current = new Map<string, Row>();
  private readonly original = new Map<string, Row | null>();

  /** `scope` is the SQL condition for the rows that belong to the workspace. */
  constructor(
    readonly shape: TableShape<Row>,
    private readonly scope: Prisma.Sql,
  ) {}

  keyOf(row: Partial<Row>): string {
    return this.shape.key.map((column) => row[column]).join('.');
  }

  /** Everything, or the rows with these anchors. What has been changed here already stays as it is. */
  async load(db: Transaction, anchors?: Iterable<string>, where = Prisma.sql`true`): Promise<void> {
    const anchored = anchors
      ? Prisma.sql`${columnList([this.shape.anchor])} = ANY(${[...new Set(anchors)]}::text[])`
      : Prisma.sql`true`;
    const rows = await selectRows<Row>(
      db,
      Prisma.sql`SELECT * FROM ${columnList([this.shape.name])} WHERE ${this.scope} AND ${anchored} AND ${where}`,
    );
    await forEachYielding(rows, (row) => {
      const key = this.keyOf(row);
      if (!this.original.has(key)) this.current.set(key, row);
    });
  }

  get(key: string): Row | undefined {
    return this.current.get(key);
  }

  get rows(): Row[] {
    return [...this.current.values()];
  }

  get size(): number {
    return this.current.size;
  }

  private remember(key: string): void {
    if (!this.original.has(key)) this.original.set(key, this.current.get(key) ?? null);
  }

  put(row: Row): Row {
    const key = this.keyOf(row);
    this.remember(key);
    this.current.set(key, row);
    return row;
  }

  remove(row: Row): void {
    const key = this.keyOf(row);
    this.remember(key);
    this.current.delete(key);
  }

  /** Whether the row has been put or removed since it was loaded, changed or not. */
  isTouched(key: string): boolean {
    return this.original.has(key);
  }

  isSame(one: Row | null, other: Row | null): boolean {
    if (!one || !other) return one === other;
    // A journal's rows lack the columns that were added after it was written.
    return this.shape.values.every(
      (column) => (one[column] ?? null) === (other[column] ?? null) || isDeepStrictEqual(one[column], other[column]),
    );
  }

  get changes(): Change<Row>[] {
    const changes: Change<Row>[] = [];
    for (const [key, before] of this.original) {
      const after = this.current.get(key) ?? null;
      if (!this.isSame(before, after)) changes.push([before, after]);
    }
    return changes;
  }

  /** The keys of the rows that were put, or removed, just as they were. */
  get repeated(): string[] {
    return [...this.original].flatMap(([key, before]) =>
      this.isSame(before, this.current.get(key) ?? null) ? [key] : [],
    );
  }

  get counts(): ChangeCounts {
    const { changes } = this;
    const added = changes.filter(([before]) => !before).length;
    const removed = changes.filter(([, after]) => !after).length;
    return { added, changed: changes.length - added - removed, removed };
  }

  private async inBatches(tx: Transaction, rows: Row[], statement: (given: Prisma.Sql) => Prisma.Sql): Promise<void> {
    for (let start = 0; start < rows.length; start += ROWS_A_STATEMENT) {
      const json = JSON.stringify(rows.slice(start, start + ROWS_A_STATEMENT));
      await tx.$executeRaw(
        statement(Prisma.sql`json_populate_recordset(NULL::${columnList([this.shape.name])}, ${json}::json)`),
      );
    }
  }

  async write(tx: Transaction, rows: Row[]): Promise<void> {
    const { name, key, values } = this.shape;
    await this.inBatches(
      tx,
      rows,
      (given) => Prisma.sql`
        INSERT INTO ${columnList([name])} SELECT * FROM ${given}
        ON CONFLICT (${columnList(key)}) DO UPDATE SET (${columnList(values)}) = ROW(${columnList(values, 'excluded.')})`,
    );
  }

  async erase(tx: Transaction, rows: Row[]): Promise<void> {
    const { name, key } = this.shape;
    await this.inBatches(
      tx,
      rows,
      (given) => Prisma.sql`
        DELETE FROM ${columnList([name])} WHERE (${columnList(key)}) IN (SELECT ${columnList(key)} FROM ${given})`,
    );
  }
}
