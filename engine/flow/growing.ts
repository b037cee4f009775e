/** The array itself if it has `length` entries, or else a copy with room to spare. */
export function withRoom<Values extends Float64Array | Int32Array | Uint8Array>(
  values: Values,
  length: number,
): Values {
  if (values.length >= length) return values;
  const grown = new (values.constructor as new (length: number) => Values)(Math.ceil(1.5 * length) + 16);
  grown.set(values);
  return grown;
}
