// A small trade with certain demand and round thresholds, so that every figure of a plan can be worked out by hand.
import type { Api } from '../../support/api.js';
import type { Json } from '../../support/client.js';
import type { Person } from '../../support/people.js';
import { csv, DataClient } from '../imports/data-client.js';

export const MONDAY = '2026-03-02';

export const daysLater = (days: number, day = MONDAY) =>
  new Date(Date.parse(day) + days * 86_400_000).toISOString().slice(0, 10);

/** EAST exports 10 a week to NEAR and 20 to FAR. Empties take no time from NEAR and two weeks from FAR. */
export const TRADE = {
  format: 'tare.scenario/1',
  name: 'Trade',
  currency: 'USD',
  fleetSize: 170,
  ports: ['EAST', 'FAR', 'NEAR'].map((code) => ({ code, name: `Port ${code}`, holdingCost: 1, leasingCost: 50 })),
  lanes: [
    { from: 'NEAR', to: 'EAST', cost: 2 },
    { from: 'FAR', to: 'EAST', cost: 5, transitPeriods: 2 },
  ],
  demand: [
    { from: 'EAST', to: 'NEAR', mean: 10, sd: 0 },
    { from: 'EAST', to: 'FAR', mean: 20, sd: 0, returnPeriods: 2 },
  ],
};

export const stockOf = (EAST: number, FAR: number, NEAR: number) =>
  Object.entries({ EAST, FAR, NEAR }).map(([port, quantity]) => ({ port, quantity }));

export const PLAN = `id status version number warnings changedSince approvedAt approvedBy { name }
  summary { cost projectedCost quantity suggested { cost } fleet { laden estimatedLaden callsForOptimization } }
  moves { nodes { from to quantity cost arrivesOn locked nextBest { from extraUnitCost } shipment { id reference status } } }
  removedMoves { from to }
  ports { nodes { code counted isEntered orderedOut arrived stock underWay } }
  openDeficits { nodes { port quantity reason } }`;

export const movesOf = (plan: Json) => plan.moves.nodes.map(({ from, quantity }: Json) => `${from} ${quantity}`);

export const portOf = (plan: Json, code: string) => plan.ports.nodes.find((port: Json) => port.code === code);

export async function approveThresholds(
  api: Api,
  ann: Person,
  scenarioId: string,
  thresholds = { EAST: 100, FAR: 0, NEAR: 0 },
) {
  const runId = await ann.optimizeAndApprove(scenarioId);
  await api.db.approval.updateMany({ where: { runId }, data: { thresholds } });
}

export class Planning {
  constructor(
    readonly ann: Person,
    readonly scenarioId: string,
  ) {}

  async draft(input: object = {}): Promise<Json> {
    const { scenarioId } = this;
    return (await this.ann.mutate('createPlan', { scenarioId, startsOn: MONDAY, ...input }, `plan { ${PLAN} }`)).plan;
  }

  async do(mutation: string, { id }: Json, input: object = {}): Promise<Json> {
    return (await this.ann.mutate(mutation, { planId: id, ...input }, `plan { ${PLAN} }`)).plan;
  }

  async refusal(mutation: string, { id }: Json, input: object = {}): Promise<Json> {
    return (await this.ann.attempt(mutation, { planId: id, ...input })).errors[0];
  }

  async read({ id }: Json, selection = PLAN): Promise<Json> {
    return (await this.ann.query(`{ plan(id: "${id}") { ${selection} } }`)).plan;
  }

  enter(input: object): Promise<Json> {
    return this.ann.attempt('upsertShipments', { scenarioId: this.scenarioId, ...input }, 'created updated warnings');
  }

  async shipments(): Promise<Json[]> {
    const list = `shipments(scenarioId: "${this.scenarioId}") { nodes { id reference from to quantity arrivesOn status } }`;
    return (await new DataClient(this.ann).workspace(list)).shipments.nodes;
  }
}

export async function tradeFromFile(api: Api) {
  const ann = await api.signUp();
  const scenarioId = await ann.importScenario(TRADE);
  await approveThresholds(api, ann, scenarioId);
  return new Planning(ann, scenarioId);
}

/** Bookings on the Mondays that lie `from` to `to` weeks after MONDAY. */
export function weeksOfHistory(from: number, to: number, toFar: (week: number) => number = () => 20) {
  const weeks = Array.from({ length: to - from + 1 }, (_, index) => from + index);
  const rows = weeks.flatMap((week) => [
    `${daysLater(7 * week)},EAST,NEAR,10`,
    `${daysLater(7 * week)},EAST,FAR,${toFar(week)}`,
  ]);
  return csv('date,from,to,teu', ...rows);
}

/** The same trade as a workspace's own data. */
export async function tradeData(api: Api, history = weeksOfHistory(-12, -1)) {
  const data = new DataClient(await api.signUp());
  await data.upsert(
    'Ports',
    TRADE.ports.map(({ code }) => ({ code })),
  );
  await data.upsert('Lanes', [
    { from: 'NEAR', to: 'EAST', transitDays: 0 },
    { from: 'FAR', to: 'EAST', transitDays: 14 },
    { from: 'EAST', to: 'NEAR', transitDays: 0 },
    { from: 'EAST', to: 'FAR', transitDays: 21 },
  ]);
  const costTableId = await data.costTable();
  await data.upsert(
    'LaneCosts',
    TRADE.lanes.map(({ from, to, cost }) => ({ from, to, cost })),
    { costTableId },
  );
  await data.import(history);
  return { data, ann: data.person, picks: { costTableId, customerDays: 0 } };
}
