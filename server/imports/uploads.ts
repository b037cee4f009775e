// Files that wait to be imported. They lie in Postgres, so that any server can preview what another received.
import { createHash } from 'node:crypto';
import { promisify } from 'node:util';
import { brotliCompress, brotliDecompress, constants } from 'node:zlib';
import { LIMITS } from '../../engine/limits.js';
import type { Database, Transaction, Upload } from '../db/client.js';
import { newId } from '../db/ids.js';
import { Refusal } from '../errors.js';
import { MEGABYTE, megabytes, TABLE_LIMITS } from '../tables/limits.js';
import type { TableSource } from '../tables/types.js';

export const UPLOAD_HOURS = 24;
const CHUNK_BYTES = MEGABYTE;
/** Beyond either, a workspace's oldest uploads make room. */
const KEPT = { uploads: 100, bytes: 2 * TABLE_LIMITS.textBytes };

const [compress, decompress] = [promisify(brotliCompress), promisify(brotliDecompress)];
const QUICKEST = { chunkSize: CHUNK_BYTES, params: { [constants.BROTLI_PARAM_QUALITY]: 0 } };

export type FinishedUpload = Upload & { size: number };

export const uploadsSince = (): Date => new Date(Date.now() - UPLOAD_HOURS * 3_600_000);

export async function forgetOldUploads(db: Database): Promise<void> {
  await db.upload.deleteMany({ where: { createdAt: { lt: uploadsSince() } } });
}

export function assertUploadSize(bytes: number): void {
  if (bytes <= TABLE_LIMITS.textBytes) return;
  throw new Refusal('LIMIT_EXCEEDED', [], `A file has at most ${megabytes(TABLE_LIMITS.textBytes)}. Split it.`);
}

async function* inChunks(content: AsyncIterable<Buffer> | Buffer[]): AsyncGenerator<Buffer> {
  let pieces: Buffer[] = [];
  let size = 0;
  for await (const piece of content) {
    pieces.push(piece);
    size += piece.length;
    if (size < CHUNK_BYTES) continue;
    yield Buffer.concat(pieces);
    [pieces, size] = [[], 0];
  }
  if (size > 0) yield Buffer.concat(pieces);
}

async function makeRoom(db: Database, workspaceId: string): Promise<void> {
  await db.$executeRaw`
    DELETE FROM "Upload" WHERE id IN (
      SELECT id FROM (
        SELECT id, row_number() OVER newest AS place, sum(size) OVER newest AS bytes FROM "Upload"
        WHERE "workspaceId" = ${workspaceId} AND size IS NOT NULL WINDOW newest AS (ORDER BY "createdAt" DESC, id)) AS ranked
      WHERE place > ${KEPT.uploads} OR bytes > ${KEPT.bytes})`;
}

const tidyName = (name: string): string =>
  name
    .slice(0, LIMITS.nameLength)
    .replace(/[\p{Cc}\p{Cs}]/gu, ' ')
    .trim() || 'upload';

/** Holds a connection only while it stores a chunk, however slowly the file arrives. */
export async function storeUpload(
  db: Database,
  workspaceId: string,
  name: string,
  content: AsyncIterable<Buffer> | Buffer[],
): Promise<FinishedUpload> {
  const upload = await db.upload.create({ data: { id: newId('upl'), workspaceId, name: tidyName(name) } });
  const hash = createHash('sha256');
  let [index, size] = [0, 0];
  try {
    for await (const chunk of inChunks(content)) {
      size += chunk.length;
      assertUploadSize(size);
      hash.update(chunk);
      const compressed = await compress(chunk, QUICKEST);
      await db.$executeRaw`INSERT INTO "UploadChunk" ("uploadId", index, compressed) VALUES (${upload.id}, ${index++}, ${compressed})`;
    }
  } catch (error) {
    await db.upload.deleteMany({ where: { id: upload.id } });
    throw error;
  }
  const finished = await db.upload.update({ where: { id: upload.id }, data: { size, digest: hash.digest('hex') } });
  await makeRoom(db, workspaceId);
  return { ...finished, size };
}

export function uploadSource(db: Transaction, { id, name, size }: FinishedUpload): TableSource {
  async function readChunk(index: number): Promise<Buffer> {
    const [chunk] = await db.$queryRaw<{ base64: string }[]>`
      SELECT encode(compressed, 'base64') AS base64 FROM "UploadChunk" WHERE "uploadId" = ${id} AND index = ${index}`;
    if (!chunk) throw new Refusal('WRONG_STATE', ['uploadId'], 'This upload has expired. Upload the file again.');
    return decompress(Buffer.from(chunk.base64, 'base64'), { chunkSize: CHUNK_BYTES });
  }
  // Working out a file's layout reads its start several times.
  let first: Promise<Buffer> | undefined;
  return {
    name,
    size,
    async *chunks() {
      if (size === 0) return;
      first ??= readChunk(0);
      let next = first;
      for (let [index, read] = [1, 0]; read < size; index++) {
        const chunk = await next;
        read += chunk.length;
        if (index === 1) yield chunk;
        // Beyond the start, the next chunk is fetched while this one is read. Its failure shows when it is awaited.
        if (read < size) next = readChunk(index);
        next.catch(() => {});
        if (index > 1) yield chunk;
      }
    },
  };
}
