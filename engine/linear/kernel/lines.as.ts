// The rows or the columns of a sparse matrix that may grow.
import { allot, allotRecords, Records } from '../../memory.as';

@unmanaged
export class Entry {
  value: f64 = 0;
  index: i32 = 0;
}

export const ENTRY_BYTES: usize = 12;

export function entryAt(address: usize): Entry {
  return changetype<Entry>(address);
}

/** Its entries lie from `start` to `end`, in any order, with room for more up to `limit`. */
@unmanaged
export class Line {
  start: usize = 0;
  end: usize = 0;
  limit: usize = 0;

  @inline
  get count(): i32 {
    return i32((this.end - this.start) / ENTRY_BYTES);
  }

  /** Before `layOut`: makes room for one more entry. */
  @inline
  expect(): void {
    this.limit += ENTRY_BYTES;
  }

  @inline
  add(index: i32, value: f64): void {
    if (this.end === this.limit) this.makeRoom(2 * this.count + 5);
    const added = entryAt(this.end);
    added.index = index;
    added.value = value;
    this.end += ENTRY_BYTES;
  }

  /** `end` if it has no such entry. */
  @inline
  find(index: i32): usize {
    let at = this.start;
    while (at < this.end && entryAt(at).index !== index) at += ENTRY_BYTES;
    return at;
  }

  /** Removes an entry that it has, and returns its value. */
  @inline
  take(index: i32): f64 {
    const taken = entryAt(this.find(index));
    const value = taken.value;
    this.end -= ENTRY_BYTES;
    taken.index = entryAt(this.end).index;
    taken.value = entryAt(this.end).value;
    return value;
  }

  @inline
  adopt(other: Line): void {
    this.start = other.start;
    this.end = other.end;
    this.limit = other.limit;
  }

  /** Moves it to where it has room for `count` entries. */
  makeRoom(count: i32): void {
    const bytes = this.end - this.start;
    const start = changetype<usize>(allot<u8>(count * i32(ENTRY_BYTES)));
    memory.copy(start, this.start, bytes);
    this.start = start;
    this.end = start + bytes;
    this.limit = start + usize(count) * ENTRY_BYTES;
  }
}

/** Gives empty lines the room that they expect, from `address` on. Returns where that ends. */
export function layOut(lines: Records<Line>, count: i32, address: usize): usize {
  for (let number = 0; number < count; number++) {
    const line = lines.at(number);
    line.start = address;
    line.end = address;
    address += line.limit;
    line.limit = address;
  }
  return address;
}

/** The first `count` lines of a square matrix, turned. It has `room` lines. */
export function transposed(lines: Records<Line>, count: i32, room: i32): Records<Line> {
  const turned = allotRecords<Line>(room);
  let bytes: usize = 0;
  for (let number = 0; number < count; number++) {
    const line = lines.at(number);
    for (let at = line.start; at < line.end; at += ENTRY_BYTES) turned.at(entryAt(at).index).expect();
    bytes += line.end - line.start;
  }
  layOut(turned, count, changetype<usize>(allot<u8>(i32(bytes))));
  for (let number = 0; number < count; number++) {
    const line = lines.at(number);
    for (let at = line.start; at < line.end; at += ENTRY_BYTES)
      turned.at(entryAt(at).index).add(number, entryAt(at).value);
  }
  return turned;
}
