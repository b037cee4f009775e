/** Anything larger is left to the collector, so that an idle thread holds little. */
const MOST_BYTES = 32 * 2 ** 20;
const MOST_KEPT = 3;

/**
 * Lends memory until the caller's synchronous work ends, and keeps a little for the next. New memory for every edit of a
 * plan would bring on a full garbage collection at every second one.
 */
export class Spares<Item> {
  private readonly idle: Item[] = [];
  private lent: Item[] = [];

  constructor(private readonly bytesOf: (item: Item) => number) {}

  /** It holds whatever was there before. */
  borrow(bytes: number, make: () => Item): Item {
    const spare = this.idle.pop();
    const item = spare && this.bytesOf(spare) >= bytes ? spare : make();
    if (this.lent.length === 0) queueMicrotask(() => this.takeBack());
    if (this.lent.length < MOST_KEPT) this.lent.push(item);
    return item;
  }

  private takeBack(): void {
    this.idle.push(...this.lent.filter((item) => this.bytesOf(item) <= MOST_BYTES));
    this.lent = [];
  }
}
