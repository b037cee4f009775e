// A kernel's arrays. They lie one after another, and no index is checked.

const PAGE_BYTES: usize = 65_536;
const LINE_BYTES: usize = 64;

/** Where the next array goes. */
export let used: usize = 0;

export function freeFrom(address: usize): void {
  used = address;
}

export function freeAll(): void {
  used = __heap_base;
}

/** It holds whatever was there before. */
export function allot<Item>(length: i32): StaticArray<Item> {
  const start = (used + LINE_BYTES - 1) & ~(LINE_BYTES - 1);
  used = start + usize(length) * sizeof<Item>();
  const missing = i32(used / PAGE_BYTES) + 1 - memory.size();
  if (missing > 0 && memory.grow(missing) < 0) unreachable();
  return changetype<StaticArray<Item>>(start);
}

/** Objects of one unmanaged class, side by side. */
@unmanaged
export class Records<Item> {
  @inline
  at(index: i32): Item {
    return changetype<Item>(changetype<usize>(this) + usize(index) * offsetof<Item>());
  }
}

/** All their fields are zero. */
export function allotRecords<Item>(length: i32): Records<Item> {
  const bytes = length * i32(offsetof<Item>());
  const records = allot<u8>(bytes);
  fill(records, 0, bytes);
  return changetype<Records<Item>>(records);
}

export function noRecords<Item>(): Records<Item> {
  return changetype<Records<Item>>(0);
}

/** With 0 or −1, whose bytes are all alike. */
export function fill<Item>(array: StaticArray<Item>, value: i32, length: i32): void {
  memory.fill(changetype<usize>(array), u8(value), usize(length) * sizeof<Item>());
}

/** An array that has no place yet. */
export function none<Item>(): StaticArray<Item> {
  return changetype<StaticArray<Item>>(0);
}
