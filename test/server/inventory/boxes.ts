// A world of numbered boxes, which knows nothing of how Tare counts. Each box lies in one depot, or is aboard.
import { PAIRS, PORTS, TEU, TYPES } from './line.js';

export interface Box {
  number: number;
  type: string;
  /** Null while it is aboard or with a customer. */
  port: string | null;
  /** Ships and customers use the quay. Only the first port has a yard as well. */
  depot: 'Quay' | 'Yard';
  isDamaged: boolean;
  /** Set aside for an order. */
  order?: Order;
}

/** Ports are named by their first code. Days count from the start of the play. */
export interface Order {
  reference: string;
  from: string;
  to: string;
  type: string;
  ordered: number;
  departs: number;
  arrives: number;
  state: 'ordered' | 'aboard' | 'arrived' | 'cancelled';
}

export interface Booking {
  day: number;
  from: string;
  to: string;
  type: string;
  quantity: number;
}

export class World {
  day = 0;
  readonly boxes: Box[] = [];
  readonly orders: Order[] = [];
  private readonly returning: { box: Box; to: string; day: number }[] = [];

  /** A laden box comes back empty `returnDays` after it left. */
  constructor(
    private readonly bookings: Booking[],
    private readonly returnDays: number,
  ) {
    const add = (count: number, box: Omit<Box, 'number'>) =>
      Array.from({ length: count }, () => this.boxes.push({ ...box, number: this.boxes.length }));
    for (const type of TYPES) {
      for (const port of PORTS) add(400, { type, port, depot: 'Quay', isDamaged: false });
      add(9, { type, port: PORTS[0], depot: 'Yard', isDamaged: false });
      add(3, { type, port: PORTS[1], depot: 'Quay', isDamaged: true });
    }
  }

  static bookingsOf(days: number, upTo: (most: number) => number): Booking[] {
    const flows = TYPES.flatMap((type) => PAIRS.map((pair) => ({ ...pair, type })));
    return Array.from({ length: days }, (_, day) => flows.map((flow) => ({ ...flow, day, quantity: upTo(2) }))).flat();
  }

  private free(port: string, type: string, count: number) {
    const isFree = (box: Box) => box.port === port && box.depot === 'Quay' && !box.isDamaged && !box.order;
    const boxes = this.boxes.filter((box) => box.type === type && isFree(box)).slice(0, count);
    if (boxes.length < count) throw new Error(`${port} has no ${count} boxes of ${type} to spare`);
    return boxes;
  }

  boxesOf = (order: Order) => this.boxes.filter((box) => box.order === order);

  book(order: Order) {
    if (!this.orders.includes(order)) this.orders.push(order);
    order.state = 'ordered';
    for (const box of this.free(order.from, order.type, order.ordered)) box.order = order;
  }

  cancel(order: Order) {
    order.state = 'cancelled';
    for (const box of this.boxesOf(order)) box.order = undefined;
  }

  load(order: Order, leftBehind: number) {
    order.state = 'aboard';
    for (const [index, box] of this.boxesOf(order).entries()) {
      if (index < leftBehind) box.order = undefined;
      else box.port = null;
    }
  }

  discharge(order: Order) {
    order.state = 'arrived';
    for (const box of this.boxesOf(order)) Object.assign(box, { port: order.to, order: undefined });
  }

  serveCustomers() {
    for (const { from, to, type, quantity } of this.bookings.filter(({ day }) => day === this.day)) {
      for (const box of this.free(from, type, quantity)) {
        box.port = null;
        this.returning.push({ box, to, day: this.day + this.returnDays });
      }
    }
    for (const { box, to } of this.returning.filter(({ day }) => day === this.day)) box.port = to;
  }

  /** What someone who walks through the depot sees. */
  count(where: Partial<Box>) {
    const wanted = Object.entries(where) as [keyof Box, unknown][];
    return this.boxes.filter((box) => wanted.every(([key, value]) => box[key] === value)).length;
  }

  /** One type in boxes, and several in TEU. On hand is what is not spoken for, with what is due today. */
  position(port: string, types: string[]) {
    const total = (test: (box: Box) => boolean | undefined) =>
      this.boxes
        .filter((box) => types.includes(box.type) && !box.isDamaged && test(box))
        .reduce((sum, { type }) => sum + (types.length === 1 ? 1 : TEU[type]), 0);
    return {
      onHand: total(({ order, port: at }) => (order ? order.to === port && order.arrives <= this.day : at === port)),
      underWay: total(({ order }) => order?.to === port && order.arrives > this.day),
    };
  }
}
