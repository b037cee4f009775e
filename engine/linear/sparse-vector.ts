/** Smaller values are what rounding leaves of a zero. */
export const TINY = 1e-12;

/** A vector that is mostly zero. Whatever may not be has its bit set in `marks`, so it is read in order at little cost. */
export class SparseVector {
  readonly values: Float64Array;
  readonly marks: Int32Array;
  /** After `gather`, the places that are not zero. */
  readonly places: Int32Array;
  count = 0;

  constructor(length: number) {
    this.values = new Float64Array(length);
    this.marks = new Int32Array((length >> 5) + 1);
    this.places = new Int32Array(length);
  }

  add(place: number, value: number): void {
    this.values[place] += value;
    this.marks[place >> 5] |= 1 << place;
  }

  gather(): void {
    const { values, marks, places } = this;
    let count = 0;
    for (let word = 0; word < marks.length; word++) {
      for (let bits = marks[word]; bits !== 0; bits &= bits - 1) {
        const place = 32 * word + 31 - Math.clz32(bits & -bits);
        if (Math.abs(values[place]) > TINY) places[count++] = place;
        else values[place] = 0;
      }
    }
    this.count = count;
  }

  /** Only once it has been gathered. */
  clear(): void {
    const { values, places, count } = this;
    for (let rank = 0; rank < count; rank++) values[places[rank]] = 0;
    this.marks.fill(0);
    this.count = 0;
  }
}
