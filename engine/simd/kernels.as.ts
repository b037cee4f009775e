// The three innermost loops, in AssemblyScript, for WebAssembly's 128-bit instructions. They keep no state: every
// `usize` is the address of an array that the caller has filled, and every length is in bytes, a multiple of 64.

function slackAt(prices: usize, gains: usize, offset: usize): v128 {
  return f64x2.sub(v128.load(prices + offset), v128.load(gains + offset));
}

function leastSlack(prices: usize, gains: usize, length: usize): f64 {
  let front = f64x2.splat(Infinity);
  let back = front;
  for (let offset: usize = 0; offset < length; offset += 64) {
    front = f64x2.pmin(front, f64x2.pmin(slackAt(prices, gains, offset), slackAt(prices, gains, offset + 16)));
    back = f64x2.pmin(back, f64x2.pmin(slackAt(prices, gains, offset + 32), slackAt(prices, gains, offset + 48)));
  }
  const both = f64x2.pmin(front, back);
  return f64x2.extract_lane(f64x2.pmin(both, f64x2.shuffle(both, both, 1, 0)), 0);
}

function columnWith(slack: f64, prices: usize, gains: usize): i32 {
  const wanted = f64x2.splat(slack);
  let offset: usize = 0;
  let matches = 0;
  for (; matches === 0; offset += 32) {
    matches =
      i64x2.bitmask(f64x2.eq(slackAt(prices, gains, offset), wanted)) |
      (i64x2.bitmask(f64x2.eq(slackAt(prices, gains, offset + 16), wanted)) << 2);
  }
  return i32(offset - 32) / 8 + ctz(matches);
}

/** Of the listed rows, the entry with the least row price + column price − gain, as `row << 16 | column`; −1 if none is below `limit`. */
export function tightestEntry(
  matrix: usize,
  rowLength: usize,
  columnPrices: usize,
  rows: usize,
  rowPrices: usize,
  rowCount: i32,
  limit: f64,
): i32 {
  let tightest = -1;
  let tightestSlack: f64 = 0;
  let least = limit;
  for (let index = 0; index < rowCount; index++) {
    const row = load<i32>(rows + 4 * index);
    const slack = leastSlack(columnPrices, matrix + row * rowLength, rowLength);
    const withRowPrice = slack + load<f64>(rowPrices + 8 * index);
    if (withRowPrice < least) {
      least = withRowPrice;
      tightest = row;
      tightestSlack = slack;
    }
  }
  return tightest < 0 ? -1 : (tightest << 16) | columnWith(tightestSlack, columnPrices, matrix + tightest * rowLength);
}

function foldDown(bits: v128, places: i32): v128 {
  return v128.xor(bits, i32x4.shr_u(bits, places));
}

/** `standardNormal` of demand/normal.ts on four numbers at once. A float's leading bits are its cell in the table. */
function standardNormals(bits: v128, table: usize): v128 {
  const sign = v128.and(bits, i32x4.splat(0x80000000));
  const tail = f32x4.convert_i32x4_s(v128.or(v128.xor(bits, sign), i32x4.splat(1)));
  const cells = i32x4.add(i32x4.shl(i32x4.shr_u(tail, 16), 3), i32x4.splat(i32(table) - (127 << 10)));
  const front = v128.load64_lane(i32x4.extract_lane(cells, 1), v128.load64_zero(i32x4.extract_lane(cells, 0)), 1);
  const back = v128.load64_lane(i32x4.extract_lane(cells, 3), v128.load64_zero(i32x4.extract_lane(cells, 2)), 1);
  const within = f32x4.convert_i32x4_s(v128.and(tail, i32x4.splat(0xffff)));
  const rise = f32x4.mul(f32x4.shuffle(front, back, 1, 3, 5, 7), within);
  return v128.xor(f32x4.add(f32x4.shuffle(front, back, 0, 2, 4, 6), rise), sign);
}

/** Fills `out` with max(0, mean + sd · z), with z drawn from `bitsAt(firstPeriod + index)` of demand/random.ts. */
export function drawNormals(
  out: usize,
  length: usize,
  table: usize,
  mean: f64,
  sd: f64,
  firstPeriod: i32,
  firstKey: i32,
  secondKey: i32,
): void {
  const step = 0x9e3779b9;
  let counters = i32x4.add(i32x4.splat(firstPeriod * step + firstKey), i32x4(0, step, 2 * step, 3 * step));
  // Each group's bits wait where its quantities will go: two short loops overlap better than one long one.
  for (let offset: usize = 0; offset < length; offset += 32) {
    let bits = v128.xor(i32x4.mul(foldDown(counters, 17), i32x4.splat(0xed5ad4bb)), i32x4.splat(secondKey));
    bits = i32x4.mul(foldDown(bits, 11), i32x4.splat(0xac4c1b51));
    bits = i32x4.mul(foldDown(bits, 15), i32x4.splat(0x31848bab));
    v128.store(out + offset, foldDown(bits, 14));
    counters = i32x4.add(counters, i32x4.splat(4 * step));
  }
  const means = f64x2.splat(mean);
  const sds = f64x2.splat(sd);
  for (let offset: usize = 0; offset < length; offset += 32) {
    const z = standardNormals(v128.load(out + offset), table);
    const front = f64x2.add(means, f64x2.mul(sds, f64x2.promote_low_f32x4(z)));
    const back = f64x2.add(means, f64x2.mul(sds, f64x2.promote_low_f32x4(f64x2.shuffle(z, z, 1, 0))));
    v128.store(out + offset, f64x2.pmax(front, f64x2.splat(0)));
    v128.store(out + offset + 16, f64x2.pmax(back, f64x2.splat(0)));
  }
}

export function addToBoth(values: usize, length: usize, sums: usize, otherSums: usize): void {
  for (let offset: usize = 0; offset < length; offset += 16) {
    const pair = v128.load(values + offset);
    v128.store(sums + offset, f64x2.add(v128.load(sums + offset), pair));
    v128.store(otherSums + offset, f64x2.add(v128.load(otherSums + offset), pair));
  }
}
