// A table that a request brings: pasted text, or a file that was uploaded before.
import { InputError } from '../../engine/input-error.js';
import type { Member } from '../access/roles.js';
import type { Database } from '../db/client.js';
import { Refusal } from '../errors.js';
import { type ReadingInput, readOptionsOf } from '../imports/graphql/reading-input.js';
import { uploadSource, uploadsSince } from '../imports/uploads.js';
import { bufferSource } from '../tables/source.js';
import type { DateOrder, DecimalMark, ReadOptions, TableSource } from '../tables/types.js';

export interface TableInput extends ReadingInput {
  text?: string | null;
  uploadId?: string | null;
  dateOrder?: DateOrder | null;
  decimalMark?: DecimalMark | null;
}

/** Far above any list of stock or shipments, whose rows are all held in memory. */
const LARGEST_BYTES = 10 * 1024 * 1024;

async function sourceOf(db: Database, { workspaceId }: Member, id: string, field: string): Promise<TableSource> {
  const upload = await db.upload.findFirst({ where: { id, workspaceId, createdAt: { gte: uploadsSince() } } });
  if (typeof upload?.size === 'number') return uploadSource(db, { ...upload, size: upload.size });
  throw new Refusal('INVALID', [field, 'uploadId'], 'There is no such upload, or it has expired.');
}

function optionsOf(input: TableInput, field: string): ReadOptions {
  try {
    return {
      dateOrder: input.dateOrder ?? undefined,
      decimalMark: input.decimalMark ?? undefined,
      ...readOptionsOf(input),
    };
  } catch (error) {
    throw error instanceof Refusal ? new Refusal(error.code, [field, ...error.path], error.message) : error;
  }
}

/** Runs `read` on the table, and puts its problems at the input's `field`. */
export async function readTableInput<Result>(
  db: Database,
  member: Member,
  field: string,
  input: TableInput,
  read: (source: TableSource, options: ReadOptions) => Promise<Result>,
): Promise<Result> {
  const { text, uploadId, strict } = input;
  if (!text === !uploadId) throw new Refusal('INVALID', [field], 'Give either pasted text or an uploaded file.');
  try {
    const source = uploadId
      ? await sourceOf(db, member, uploadId, field)
      : bufferSource('The table', Buffer.from(text ?? ''));
    if (source.size > LARGEST_BYTES) throw new Refusal('LIMIT_EXCEEDED', [field], 'This table may have at most 10 MB.');
    return await read(source, { ...optionsOf(input, field), assumes: !strict });
  } catch (error) {
    if (!(error instanceof InputError)) throw error;
    throw new InputError(error.problems.map((problem) => ({ ...problem, path: [field] })));
  }
}
