import { allot, allotRecords, fill, none, Records } from '../../memory.as';
import { ENTRY_BYTES, entryAt, Line } from './lines.as';

/** Smaller values are what rounding leaves of a zero. */
const TINY: f64 = 1e-12;

/** A vector that is mostly zero. Whatever may not be has its bit set in `marks`, so it is read in order at little cost. */
@unmanaged
export class SparseVector {
  values: StaticArray<f64> = none<f64>();
  marks: StaticArray<u64> = none<u64>();
  wordCount: i32 = 0;
  /** After a sweep, the places that are not zero, in its order. */
  places: StaticArray<i32> = none<i32>();
  count: i32 = 0;

  @inline
  add(place: i32, value: f64): void {
    this.values[place] += value;
    this.marks[place >> 6] |= u64(1) << u64(place);
  }

  /**
   * Solves a triangular system, from the first place on or from the last.
   * @param scale the inverse of its diagonal
   * @param leftOver how many words of marks, at the far end, it does not get to
   */
  @inline
  sweep(lines: Records<Line>, scale: StaticArray<f64>, isForward: bool, leftOver: i32): void {
    const values = this.values;
    const marks = this.marks;
    const places = this.places;
    const wordCount = this.wordCount;
    let count = 0;
    for (let step = 0; step < wordCount - leftOver; step++) {
      const word = isForward ? step : wordCount - 1 - step;
      let bits = marks[word];
      while (bits !== 0) {
        const bit: u64 = isForward ? ctz(bits) : 63 - clz(bits);
        const place = (word << 6) + i32(bit);
        const value = values[place] * scale[place];
        if (abs(value) > TINY) {
          values[place] = value;
          places[count++] = place;
          const end = lines.at(place).end;
          for (let at = lines.at(place).start; at < end; at += ENTRY_BYTES) {
            const other = entryAt(at).index;
            values[other] -= value * entryAt(at).value;
            marks[other >> 6] |= u64(1) << u64(other);
          }
        } else values[place] = 0;
        bits = marks[word] & (isForward ? ~u64(1) << bit : (u64(1) << bit) - 1);
      }
    }
    this.count = count;
  }

  /** Only after a sweep. */
  clear(): void {
    const values = this.values;
    const places = this.places;
    for (let rank = this.count - 1; rank >= 0; rank--) values[places[rank]] = 0;
    fill(this.marks, 0, this.wordCount);
    this.count = 0;
  }

  /** At any time, but slowly. */
  wipe(): void {
    fill(this.values, 0, this.wordCount << 6);
    this.count = 0;
    this.clear();
  }
}

export function allotVector(length: i32): SparseVector {
  const vector = allotRecords<SparseVector>(1).at(0);
  vector.wordCount = (length >> 6) + 1;
  vector.values = allot<f64>(vector.wordCount << 6);
  vector.marks = allot<u64>(vector.wordCount);
  vector.places = allot<i32>(length);
  vector.wipe();
  return vector;
}

export function noVector(): SparseVector {
  return changetype<SparseVector>(0);
}
