// A table that a request brings: pasted text, or a file that was uploaded before.
import { InputError } from '../../engine/input-error.js';
import type { Member } from '../access/roles.js';
import type { Database } from '../db/client.js';
import { Refusal } from '../errors.js';
import { type ReadingInput, readOptionsOf } from '../imports/graphql/reading-input.js';
import { rememberLayout } from '../imports/layout-memory.js';
import { settingOf } from '../imports/prepare.js';
import { readFile } from '../imports/read-file.js';
import { uploadSource, uploadsSince } from '../imports/uploads.js';
import { ChangeSet } from '../network/change-set.js';
import { inUnits, type Measure } from '../tables/measure.js';
import type { Reading } from '../tables/read-table.js';
import { type Accepted, acceptOrRefuse, named, unplannedWarnings } from '../tables/run-inputs.js';
import { bufferSource } from '../tables/source.js';
import type { TableSpec } from '../tables/spec.js';
import type { DateOrder, DecimalMark, ReadOptions, TableSource } from '../tables/types.js';

export interface TableInput extends ReadingInput {
  text?: string | null;
  uploadId?: string | null;
  dateOrder?: DateOrder | null;
  decimalMark?: DecimalMark | null;
  remembered?: boolean | null;
}

/** A kind of table, with the reader that knows one scenario's ports and unit. */
export interface PlanTable<Result> {
  table: 'STOCK' | 'SHIPMENTS';
  spec: TableSpec<Result>;
}

export interface TableRead<Result> {
  source: TableSource;
  reading: Reading<Result>;
  isRemembered: boolean;
  /** Keeps the choices for the next table of this layout, be it pasted or imported. */
  remember(): Promise<void>;
}

/** Far above any list of stock or shipments, whose rows are all held in memory. */
const LARGEST_BYTES = 10 * 1024 * 1024;

async function sourceOf(db: Database, { workspaceId }: Member, id: string, field: string): Promise<TableSource> {
  const upload = await db.upload.findFirst({ where: { id, workspaceId, createdAt: { gte: uploadsSince() } } });
  if (typeof upload?.size === 'number') return uploadSource(db, { ...upload, size: upload.size });
  throw new Refusal('INVALID', [field, 'uploadId'], 'There is no such upload, or it has expired.');
}

const atField = ({ problems }: InputError, field: string): InputError =>
  new InputError(problems.map((problem) => ({ ...problem, path: [field] })));

function optionsOf(input: TableInput, field: string): ReadOptions {
  try {
    return {
      dateOrder: input.dateOrder ?? undefined,
      decimalMark: input.decimalMark ?? undefined,
      ...readOptionsOf(input),
    };
  } catch (error) {
    if (error instanceof InputError) throw atField(error, field);
    throw error instanceof Refusal ? new Refusal(error.code, [field, ...error.path], error.message) : error;
  }
}

/** Reads the table as an import would, and changes nothing. */
export async function readTableInput<Result>(
  db: Database,
  member: Member,
  field: string,
  input: TableInput,
  kind: PlanTable<Result>,
): Promise<TableRead<Result>> {
  const { text, uploadId, strict, remembered } = input;
  if (!text === !uploadId) throw new Refusal('INVALID', [field], 'Give either pasted text or an uploaded file.');
  const source = uploadId
    ? await sourceOf(db, member, uploadId, field)
    : bufferSource('The table', Buffer.from(text ?? ''));
  if (source.size > LARGEST_BYTES) throw new Refusal('LIMIT_EXCEEDED', [field], 'This table may have at most 10 MB.');
  const request = { ...kind, strict, remembered, options: optionsOf(input, field) };
  const changeSet = await ChangeSet.open(db, member.workspaceId);
  const { reading, isRemembered, memory } = await readFile(await settingOf(changeSet, request), source, request);
  return {
    source,
    reading: reading as Reading<Result>,
    isRemembered,
    remember: async () => (memory ? rememberLayout(changeSet, memory.key, memory.choices) : undefined),
  };
}

/** The rows of the equipment that the scenario plans. The table's problems are put at the input's `field`. */
export async function plannedRows<Row extends { equipment: string | null; teu: number }>(
  { source, reading, remember }: TableRead<Row[]>,
  measure: Measure,
  field: string,
): Promise<Accepted<Row[]>> {
  try {
    const { result, warnings } = acceptOrRefuse(source, reading);
    await remember();
    return {
      result: result.filter((row) => inUnits(row, measure) !== null),
      warnings: [...warnings, ...named(source, unplannedWarnings(result, measure))],
    };
  } catch (error) {
    throw error instanceof InputError ? atField(error, field) : error;
  }
}
