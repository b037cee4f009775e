// Plays random weeks of a line's life. Tare is told what a planner would tell it, and must know where the boxes are.
import seedrandom from 'seedrandom';
import { expect, test } from 'vitest';
import { useApi } from '../../support/api.js';
import type { Json } from '../../support/client.js';
import { csv } from '../imports/data-client.js';
import { daysLater, type Planning } from '../plans/trade.js';
import { type Order, World } from './boxes.js';
import { type Line, move, newLine, PORTS, TEU, TYPES } from './line.js';

const api = useApi({ TARE_REQUESTS_PER_MINUTE: '1000000' });
/** `WORLD_SEEDS="2 3 4"` plays others. */
const SEEDS = (process.env.WORLD_SEEDS ?? '1').split(' ');
const STEPS = 90;
const TRANSIT_DAYS = 4;
const CUSTOMER_DAYS = 7;
const STOCK = 'Port,Depot,Type,Condition,Containers,Date';
const SHIPMENTS = 'Reference,From,To,Type,Containers,ETD,ETA,Status';

const dateOf = (day: number) => daysLater(day, '2025-03-03');

async function setUp(seed: string) {
  const random = seedrandom(seed);
  const upTo = (most: number) => Math.floor(random() * (most + 1));
  const bookings = World.bookingsOf(STEPS, upTo);
  const rows = bookings.map(({ day, from, to, type, quantity }) => [dateOf(day), from, to, type, quantity].join());
  const line = await newLine(api, { transitDays: TRANSIT_DAYS, history: csv('Date,From,To,Type,Containers', ...rows) });
  const pools = [TYPES, ['20DV', '40HC'], ['20DV'], ['40HC']];
  const shared = [];
  for (const types of pools) shared.push({ types, planning: await line.planning(types === TYPES ? [] : types) });
  const secret = await line.cloneOf(shared[0].planning, { visibility: 'PRIVATE' });
  return new Play(line, new World(bookings, TRANSIT_DAYS + CUSTOMER_DAYS), upTo, shared, secret);
}

class Play {
  private readonly codes = Object.fromEntries(PORTS.map((port) => [port, port]));
  private readonly undoable: Json[] = [];
  private readonly unsent: string[] = [];
  private readonly plans: { plan: Json; planning: Planning; orders: Order[] }[] = [];
  private serial = 0;

  constructor(
    private readonly line: Line,
    private readonly world: World,
    private readonly upTo: (most: number) => number,
    private readonly shared: { types: string[]; planning: Planning }[],
    private readonly secret: Planning,
  ) {}

  pick = <Item>(items: Item[]): Item => items[this.upTo(items.length - 1)];
  private some = <Item>(items: Item[]) => [...new Set([this.pick(items), ...items.filter(() => this.upTo(1))])];
  private inState = (...states: Order['state'][]) => this.world.orders.filter(({ state }) => states.includes(state));

  private route() {
    const from = this.pick(PORTS);
    return { from, to: this.pick(PORTS.filter((port) => port !== from)) };
  }

  /** Ports stay in braces until the file is sent, since their codes may change before that. */
  private stockFile(ports: string[], types: string[], { time = '', withYard = true, error = 0 } = {}) {
    const rows = ports.flatMap((port) => {
      const depots = port === PORTS[0] && withYard ? (['Quay', 'Yard'] as const) : (['Quay'] as const);
      return depots.flatMap((depot) =>
        types.flatMap((type) =>
          (port === PORTS[1] ? [false, true] : [false]).map((isDamaged) => {
            const count = this.world.count({ port, depot, type, isDamaged }) + error;
            const when = `${dateOf(this.world.day)} ${time}`.trim();
            return [`{${port}}`, depot, type, isDamaged ? 'Damaged' : 'Sound', count, when].join();
          }),
        ),
      );
    });
    return csv(STOCK, ...rows);
  }

  private someStock(options: object = {}) {
    return this.stockFile(this.some(PORTS), this.some(TYPES), { withYard: this.upTo(1) === 1, ...options });
  }

  /** A table lists all of a reference. */
  private shipmentFile(orders: Order[], error = 0) {
    const references = orders.map(({ reference }) => reference);
    const rows = this.world.orders
      .filter(({ reference }) => references.includes(reference))
      .map(({ reference, from, to, type, ordered, departs, arrives, state }) => {
        const status = state === 'cancelled' ? 'Cancelled' : 'Booked';
        return [
          reference,
          `{${from}}`,
          `{${to}}`,
          type,
          ordered + error,
          dateOf(departs),
          dateOf(arrives),
          status,
        ].join();
      });
    return csv(SHIPMENTS, ...rows);
  }

  private withCodes = (file: string) => file.replace(/\{(\w+)\}/g, (_, port) => this.codes[port]);

  private send(file: string, more: object = {}) {
    return this.line.import(this.withCodes(file), { table: file.startsWith(STOCK) ? 'STOCK' : 'SHIPMENTS', ...more });
  }

  private async undo(imported: Json) {
    expect((await this.line.undo(imported)).errors).toEqual([]);
  }

  private async idOf({ reference, type }: Order) {
    const where = { workspaceId: this.line.workspaceId, reference, replacesId: null, equipmentType: { code: type } };
    return (await api.db.shipment.findFirstOrThrow({ where })).id;
  }

  private async update(order: Order, input: object) {
    await this.line.person.mutate('updateShipment', { shipmentId: await this.idOf(order), ...input });
  }

  /** By a file, a paste, rows or a form. */
  private async report(order: Order, isKnown = true) {
    const { reference, from, to, type: equipment, ordered, departs, arrives, state } = order;
    const status = state === 'cancelled' ? 'CANCELLED' : 'UNDER_WAY';
    const dates = { departsOn: dateOf(departs), arrivesOn: dateOf(arrives) };
    const { planning } = this.pick(this.shared.filter(({ types }) => types.includes(equipment)));
    const row = { reference, from: this.codes[from], to: this.codes[to], equipment, ...dates };
    const enter = async (input: object) => expect((await planning.enter(input)).errors).toEqual([]);
    await this.pick([
      () => this.send(this.shipmentFile([order])),
      () => enter({ table: { text: this.withCodes(this.shipmentFile([order])) } }),
      () => enter({ rows: [{ ...row, quantity: state === 'cancelled' ? 0 : ordered }] }),
      ...(isKnown ? [() => this.update(order, { status, ...dates })] : []),
    ])();
  }

  private draft(planning: Planning, input: object) {
    return planning.draft({ startsOn: dateOf(this.world.day), ...input });
  }

  private expected(types: string[]) {
    return PORTS.map((port) => ({ port: this.codes[port], ...this.world.position(port, types) }));
  }

  async begin() {
    await this.send(this.stockFile(PORTS, TYPES));
  }

  async check() {
    const views = [TYPES, ...TYPES.map((type) => [type])];
    const fields = views.map(
      (types, index) =>
        `view${index}: stockPositions(day: "${dateOf(this.world.day)}", first: 3 ${index ? `equipment: "${types[0]}"` : ''}) { nodes { port onHand underWay } }`,
    );
    const answers = Object.values<Json>(await this.line.workspace(fields.join(' ')));
    for (const [index, types] of views.entries())
      expect(answers[index].nodes, types.join()).toEqual(expect.arrayContaining(this.expected(types)));
  }

  private async passDay() {
    const { world } = this;
    for (const order of this.inState('ordered').filter(({ departs }) => departs === world.day)) {
      const leftBehind = this.upTo(1) * this.upTo(order.ordered - 1);
      world.load(order, leftBehind);
      if (leftBehind > 0) await this.update(order, { loaded: order.ordered - leftBehind });
    }
    for (const order of this.inState('aboard').filter(({ arrives }) => arrives === world.day)) {
      const discharged = world.boxesOf(order).length;
      world.discharge(order);
      if (this.upTo(1)) await this.update(order, this.pick([{ discharged }, { status: 'ARRIVED' }]));
    }
    world.serveCustomers();
    const evening = this.upTo(3);
    if (evening === 1) this.undoable.push(await this.send(this.someStock({ time: '18:00' })));
    if (evening === 2) this.unsent.push(this.someStock({ time: '18:00' }));
    world.day++;
  }

  private async approve() {
    const { world } = this;
    const { types, planning } = this.pick(this.shared);
    const { from, to } = this.route();
    const parts = this.some(types).map((type) => ({ type, ordered: 1 + this.upTo(9) }));
    const quantity = parts.reduce((sum, { type, ordered }) => sum + ordered * (types.length > 1 ? TEU[type] : 1), 0);
    const port = this.pick(PORTS);
    const recount = { port: this.codes[port], quantity: world.count({ port, type: types[0], isDamaged: false }) };
    const stock = types.length === 1 && this.upTo(1) ? [recount] : [];
    const draft = await this.draft(planning, { lock: [move(this.codes[from], this.codes[to], quantity)], stock });
    const seen = draft.ports.nodes.map(({ code, stock, underWay }: Json) => ({ port: code, onHand: stock, underWay }));
    expect(seen, `the plan for ${types}`).toEqual(expect.arrayContaining(this.expected(types)));

    const plan = await planning.do('approvePlan', draft);
    const [{ shipment, arrivesOn }] = plan.moves.nodes;
    const dates = { departs: world.day, arrives: (Date.parse(arrivesOn) - Date.parse(dateOf(0))) / 86_400_000 };
    const orders = parts.map(
      (part): Order => ({ ...part, ...dates, reference: shipment.reference, from, to, state: 'ordered' }),
    );
    for (const order of orders) world.book(order);
    this.plans.push({ plan, planning, orders });
    // An order in TEU says nothing of types, until the carrier does.
    if (types.length > 1) await this.send(this.shipmentFile(orders));
  }

  private async meddleInPrivate() {
    const { secret, codes } = this;
    const order = this.pick(this.inState('ordered', 'aboard'));
    const { from, to } = order ?? this.route();
    const row = { from: codes[from], to: codes[to], quantity: this.upTo(5), arrivesOn: dateOf(order?.arrives ?? 99) };
    expect((await secret.enter({ rows: [{ ...row, reference: this.pick([order?.reference, null]) }] })).errors).toEqual(
      [],
    );
    if (order) await this.update(order, { scenarioId: secret.scenarioId, status: 'CANCELLED' });
    const stock = [{ port: codes[from], quantity: 5_000 }];
    await secret.do('approvePlan', await this.draft(secret, { stock, lock: [move(codes[from], codes[to], 50)] }));
  }

  readonly steps: Record<string, () => Promise<unknown>> = {
    'a day passes': () => this.passDay(),
    'two days pass': () => this.passDay().then(() => this.passDay()),
    'a plan is approved': () => this.approve(),
    'a private scenario meddles': () => this.meddleInPrivate(),
    'stock is counted': async () => this.undoable.push(await this.send(this.someStock())),
    'a count is held back': async () => this.unsent.push(this.someStock({ time: '07:00' })),
    'an old count is sent': async () => {
      if (this.unsent.length > 0) this.undoable.push(await this.send(this.pick(this.unsent)));
    },
    'a count is typed': () => {
      const [port, type] = [this.pick(PORTS), this.pick(TYPES)];
      const quantity = this.world.count({ port, type, depot: 'Quay', isDamaged: false });
      const row = { port: this.codes[port], depot: 'Quay', equipment: type, quantity, asOf: dateOf(this.world.day) };
      return this.line.upsert('Stock', [row]);
    },
    'a true count is undone': async () => {
      for (const imported of this.undoable.splice(this.upTo(this.undoable.length - 1), 1)) await this.undo(imported);
    },
    'a wrong count is undone, after a true one': async () => {
      const wrong = await this.send(this.someStock({ error: 17 }), { replaceAll: this.upTo(1) === 1 });
      this.undoable.push(await this.send(this.someStock()));
      await this.undo(wrong);
    },
    'boxes are booked': () => {
      const departs = this.world.day + this.upTo(2);
      const order: Order = {
        ...{ ...this.route(), reference: `B-${++this.serial}`, type: this.pick(TYPES), ordered: 1 + this.upTo(9) },
        ...{ departs, arrives: departs + this.upTo(5), state: 'ordered' },
      };
      this.world.book(order);
      return this.report(order, false);
    },
    'all shipments are sent wrongly, then rightly, and the first is undone': async () => {
      if (this.world.orders.length === 0) return;
      const wrong = await this.send(this.shipmentFile(this.world.orders, 3));
      if (this.upTo(1)) await this.send(this.shipmentFile(this.world.orders));
      await this.undo(wrong);
    },
    'a ship is late': async () => {
      const order = this.pick(this.inState('ordered', 'aboard'));
      if (!order) return;
      const delay = 1 + this.upTo(3);
      order.arrives += delay;
      if (order.state === 'ordered') order.departs += this.upTo(delay);
      await this.report(order);
    },
    'an order is cancelled, or booked again': async () => {
      const order = this.pick(this.inState('ordered', 'cancelled').filter(({ departs }) => departs >= this.world.day));
      if (!order) return;
      if (order.state === 'ordered') this.world.cancel(order);
      else this.world.book(order);
      await this.report(order);
    },
    'a plan is cancelled': async () => {
      const index = this.plans.findIndex(({ orders }) => orders.every(({ state }) => state === 'ordered'));
      for (const { plan, planning, orders } of index < 0 ? [] : this.plans.splice(index, 1)) {
        await planning.do('cancelPlan', plan);
        for (const order of orders) this.world.cancel(order);
      }
    },
    'a port gets another code': async () => {
      const port = this.pick(PORTS);
      // Often one that another port had.
      const code = this.pick(
        [...PORTS, `PORT${++this.serial}`].filter((free) => !Object.values(this.codes).includes(free)),
      );
      await this.line.rename(this.codes[port], code);
      this.codes[port] = code;
    },
  };
}

test.each(SEEDS)(
  'Tare’s positions equal the world’s after every step, with seed %s',
  async (seed) => {
    const play = await setUp(seed);
    const story: string[] = [];
    await play.begin();
    try {
      while (story.length < STEPS) {
        story.push(play.pick(Object.keys(play.steps)));
        await play.steps[story[story.length - 1]]();
        await play.check();
      }
    } catch (error) {
      throw new Error(`After: ${story.join('; ')}`, { cause: error });
    }
    expect(new Set(story).size).toBeGreaterThan(Object.keys(play.steps).length - 3);
  },
  600_000,
);
