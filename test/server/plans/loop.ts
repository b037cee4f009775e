// A synthetic trade in three types on one weekly loop. Gdansk exports, and gets its empties over a leg of 120 TEU.
import { expect } from 'vitest';
import { today } from '../../../server/inventory/days.js';
import type { Api } from '../../support/api.js';
import type { Json } from '../../support/client.js';
import { csv } from '../imports/data-client.js';
import { newShipPlanner, on, PRO_FORMA, type ShipClient } from '../ships/fleet.js';

export const TEU = { '20DV': 1, '20RF': 1, '40HC': 2, TEU: 1 };

export const STOCK = {
  NLRTM: { '20DV': 140, '20RF': 0, '40HC': 160 },
  DEHAM: { '20DV': 0, '20RF': 40, '40HC': 0 },
  PLGDN: { '20DV': 50, '20RF': 16, '40HC': 50 },
};

const SHIP = 'service vessel voyage departsOn';
export const MOVE = `key from to equipment boxes teu quantity cost week arrivalWeek ${SHIP} arrivesOn departureId locked
  previousBoxes reason { text costIfLeftOut } shipment { id reference }`;
const CELLS = 'cells { opening returns arrivals substituted departures exports booked closing state shortPools }';

const PLAN = `id status version number warnings changedSince policyKind weeks pools { name unit teuPerUnit equipment }
  summary { unit quantity moveCount cost projectedCost suggested { cost projectedCost } lockedCount }
  outlook { orders { equipment boxes } teu cost overrideCost saving }
  moves(weeks: ALL, first: 200) { nodes { ${MOVE} } } removedMoves { from to equipment departureId }
  loadLists { nodes { ${SHIP} loadedTeu legs { from to departsOn slots booked ordered provisional left } } }
  changes { nodes { kind from to equipment departsOn before after } } previousPlan { id }`;

export const ordersOf = (plan: Json) => plan.moves.nodes.filter(({ week }) => week === 0);
export const total = (rows: Json[], key: string) => rows.reduce((sum, row) => sum + row[key], 0);

/** A move as `lock` and `unlock` name it. */
export const nameOf = ({ from, to, equipment, departureId }: Json) => ({ from, to, equipment, departureId });

export const stockRows = (stock: object, asOf: string) =>
  Object.entries(stock).flatMap(([port, counts]) =>
    Object.entries(counts).map(([equipment, quantity]) => ({ port, equipment, quantity, asOf })),
  );

export class LoopPlanner {
  constructor(
    readonly data: ShipClient,
    readonly scenarioId: string,
  ) {}

  get ann() {
    return this.data.person;
  }

  async draft(input: object = {}): Promise<Json> {
    const given = { scenarioId: this.scenarioId, startsOn: on(0), ...input };
    return this.audit((await this.ann.mutate('createPlan', given, `plan { ${PLAN} }`)).plan);
  }

  async do(mutation: string, { id }: Json, input: object = {}): Promise<Json> {
    return this.audit((await this.ann.mutate(mutation, { planId: id, ...input }, `plan { ${PLAN} }`)).plan);
  }

  async refusal(mutation: string, { id }: Json, input: object = {}): Promise<Json> {
    return (await this.ann.attempt(mutation, { planId: id, ...input })).errors[0];
  }

  async read({ id }: Json, selection = PLAN): Promise<Json> {
    return (await this.ann.query(`{ plan(id: "${id}") { ${selection} } }`)).plan;
  }

  async grid(plan: Json, pool?: string): Promise<Record<string, Json[]>> {
    const { grid } = await this.read(plan, `grid(pool: ${JSON.stringify(pool ?? null)}) { nodes { port ${CELLS} } }`);
    return Object.fromEntries(grid.nodes.map(({ port, cells }) => [port, cells]));
  }

  async onHand(plan: Json, pool: string): Promise<Record<string, number>> {
    return Object.fromEntries(
      Object.entries(await this.grid(plan, pool)).map(([port, cells]) => [port, cells[0].opening]),
    );
  }

  /** What must hold of every plan: whole boxes of a type, cells that add up to the moves, and no leg over its slots. */
  private async audit(plan: Json): Promise<Json> {
    const moves = plan.moves.nodes;
    for (const { boxes, equipment, teu } of moves) {
      expect(Number.isInteger(boxes) && boxes > 0).toBe(true);
      expect(teu).toBe(boxes * TEU[equipment]);
    }
    for (const { name, equipment, teuPerUnit } of plan.pools) {
      const carried = (test) =>
        total(
          moves.filter((move) => equipment.includes(move.equipment) && test(move)),
          'teu',
        ) / teuPerUnit;
      for (const [port, cells] of Object.entries(await this.grid(plan, name))) {
        expect(cells[0].departures).toBeLessThanOrEqual(Math.max(0, cells[0].opening + cells[0].arrivals));
        for (const [week, cell] of cells.entries()) {
          const { opening, returns, arrivals, substituted, departures, exports, closing } = cell;
          expect(opening + returns + arrivals + substituted - departures - exports).toBeCloseTo(closing);
          expect(opening).toBe(cells[week - 1]?.closing ?? opening);
          expect(departures).toBe(carried((move) => move.from === port && move.week === week));
          expect(arrivals).toBeGreaterThanOrEqual(carried((move) => move.to === port && move.arrivalWeek === week));
        }
      }
    }
    for (const { slots, booked, ordered, provisional, left } of plan.loadLists.nodes.flatMap(({ legs }) => legs))
      expect(booked + ordered + provisional + left).toBe(slots);
    return plan;
  }
}

/** @param joined types that are planned as one pool */
export async function loopPlanner(api: Api, joined: string[] = []) {
  const demand = ['PLGDN,NLRTM,40HC,30', 'PLGDN,NLRTM,20DV,25', 'PLGDN,DEHAM,20RF,8'];
  const data = await newShipPlanner(
    api,
    PRO_FORMA.replace('DEHAM,3,4,400', 'DEHAM,3,4,120'),
    csv('From,To,Equipment,Boxes per week', ...demand),
  );
  await data.upsert('Stock', stockRows(STOCK, today()));
  const typeIds = await Promise.all(joined.map((code) => data.idOf('equipmentTypes', code)));
  const picks = {
    costTableId: await data.costTable(),
    poolByType: true,
    joinedTypeIds: joined.length ? [typeIds] : [],
  };
  const scenarioId = await data.scenario(picks, { fleetSize: null, name: '=Baltic / “week”' });
  await data.person.optimizeAndApprove(scenarioId, { periods: 40, warmup: 10 });
  return new LoopPlanner(data, scenarioId);
}
