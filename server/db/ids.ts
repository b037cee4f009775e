import { createHash, randomBytes } from 'node:crypto';
import { customAlphabet } from 'nanoid';

const randomPart = customAlphabet('0123456789abcdefghijkmnpqrstuvwxyz', 16);

/** An id such as `run_4k2v…`. The prefix names the kind of thing, which is how `node(id)` finds it. */
export function newId(prefix: string): string {
  return `${prefix}_${randomPart()}`;
}

export function newSecret(): string {
  return randomBytes(32).toString('base64url');
}

export function sha256(text: string): string {
  return createHash('sha256').update(text).digest('hex');
}
