// The kernel's arrays. They are laid out afresh for each solve, and no index is checked.

const PAGE_BYTES: usize = 65_536;
const LINE_BYTES: usize = 64;

let used: usize = 0;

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

/** With 0 or −1, whose bytes are all alike. */
export function fill<Item>(array: StaticArray<Item>, value: i32, length: i32): void {
  memory.fill(changetype<usize>(array), u8(value), usize(length) * sizeof<Item>());
}

/** An array that has no place yet. */
export function none<Item>(): StaticArray<Item> {
  return changetype<StaticArray<Item>>(0);
}
