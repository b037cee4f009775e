// Postgres's binary forms of a COPY stream and of one-dimensional arrays. All numbers are big-endian.

export const START_OF_COPY = Buffer.concat([Buffer.from('PGCOPY\n\xff\r\n\0', 'latin1'), Buffer.alloc(8)]);
export const END_OF_COPY = Buffer.from([0xff, 0xff]);

const TYPE_IDS = { int4: 23, float8: 701 };
/** Five integers: dimensions, whether there are nulls, the type, the length and the first index. */
const ARRAY_HEADER_BYTES = 20;
/** Every field and every element follows its length. */
const LENGTH_BYTES = 4;

const viewOf = (bytes: Buffer): DataView => new DataView(bytes.buffer, bytes.byteOffset, bytes.length);

export function encodeInt(value: number): Buffer {
  const bytes = Buffer.alloc(4);
  bytes.writeInt32BE(value);
  return bytes;
}

export const copyRow = (fields: Buffer[]): Buffer =>
  Buffer.concat([Buffer.from([0, fields.length]), ...fields.flatMap((field) => [encodeInt(field.length), field])]);

export function encodeArray(values: Int32Array | Float64Array): Buffer {
  const size = values.BYTES_PER_ELEMENT;
  const bytes = Buffer.alloc(ARRAY_HEADER_BYTES + values.length * (LENGTH_BYTES + size));
  const view = viewOf(bytes);
  const header = [1, 0, size === 4 ? TYPE_IDS.int4 : TYPE_IDS.float8, values.length, 1];
  for (const [index, value] of header.entries()) view.setInt32(4 * index, value);
  for (let index = 0, at = ARRAY_HEADER_BYTES; index < values.length; index++, at += LENGTH_BYTES + size) {
    view.setInt32(at, size);
    if (size === 4) view.setInt32(at + LENGTH_BYTES, values[index]);
    else view.setFloat64(at + LENGTH_BYTES, values[index]);
  }
  return bytes;
}

function decodeArray<Values extends Int32Array | Float64Array>(
  base64: string,
  size: number,
  create: (length: number) => Values,
): Values {
  const view = viewOf(Buffer.from(base64, 'base64'));
  // An empty array has no dimension, and so a shorter header.
  const values = create(Math.max(0, view.byteLength - ARRAY_HEADER_BYTES) / (LENGTH_BYTES + size));
  for (
    let index = 0, at = ARRAY_HEADER_BYTES + LENGTH_BYTES;
    index < values.length;
    index++, at += LENGTH_BYTES + size
  ) {
    values[index] = size === 4 ? view.getInt32(at) : view.getFloat64(at);
  }
  return values;
}

export const decodeInts = (base64: string): Int32Array => decodeArray(base64, 4, (length) => new Int32Array(length));

export const decodeFloats = (base64: string): Float64Array =>
  decodeArray(base64, 8, (length) => new Float64Array(length));
