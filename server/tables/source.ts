import { createReadStream } from 'node:fs';
import { stat } from 'node:fs/promises';
import { InputError } from '../../engine/input-error.js';
import { megabytes, TABLE_LIMITS } from './limits.js';
import type { TableSource } from './types.js';

export function bufferSource(name: string, content: Buffer): TableSource {
  return {
    name,
    size: content.length,
    async *chunks() {
      yield content;
    },
  };
}

const CAUSES: Record<string, string> = {
  ENOENT: 'there is no such file',
  ENOTDIR: 'there is no such file',
  EACCES: 'you may not read this file',
  EISDIR: 'this is a folder, not a file',
};

const refusal = (path: string, cause: string): InputError => new InputError([{ path: [], place: path, cause }]);

function explain(path: string, error: unknown): unknown {
  const { code } = error as NodeJS.ErrnoException;
  return code ? refusal(path, CAUSES[code] ?? `the file cannot be read (${code})`) : error;
}

async function* chunksOf(path: string): AsyncGenerator<Buffer> {
  try {
    yield* createReadStream(path);
  } catch (error) {
    throw explain(path, error);
  }
}

export async function fileSource(path: string): Promise<TableSource> {
  const stats = await stat(path).catch((error: unknown) => Promise.reject(explain(path, error)));
  if (stats.isFile()) return { name: path, size: stats.size, chunks: () => chunksOf(path) };

  // A pipe can be read only once.
  const chunks: Buffer[] = [];
  let size = 0;
  for await (const chunk of chunksOf(path)) {
    size += chunk.length;
    if (size > TABLE_LIMITS.textBytes) throw refusal(path, `the limit is ${megabytes(TABLE_LIMITS.textBytes)}`);
    chunks.push(chunk);
  }
  return bufferSource(path, Buffer.concat(chunks));
}

export async function firstBytes(source: TableSource, length: number): Promise<Buffer> {
  const bytes = Buffer.alloc(length);
  let size = 0;
  for await (const chunk of source.chunks()) {
    size += chunk.copy(bytes, size);
    if (size === length) break;
  }
  return bytes.subarray(0, size);
}
