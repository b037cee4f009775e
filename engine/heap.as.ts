/** Lets an item down a binary heap of `count` items, which has the least key first. */
export function sink(items: StaticArray<i32>, keys: StaticArray<f64>, count: i32, from: i32): void {
  const item = items[from];
  const key = keys[from];
  let at = from;
  for (let child = 2 * at + 1; child < count; child = 2 * at + 1) {
    if (child + 1 < count && keys[child + 1] < keys[child]) child++;
    if (keys[child] >= key) break;
    items[at] = items[child];
    keys[at] = keys[child];
    at = child;
  }
  items[at] = item;
  keys[at] = key;
}
