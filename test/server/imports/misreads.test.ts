// Files that were once misread, through every way in: the command line, an import, and a plan's paste.
import { readFileSync } from 'node:fs';
import { beforeAll, describe, expect, test, vi } from 'vitest';
import { readByPort, readScenario } from '../../../apps/cli/input/files.js';
import { readArrivals } from '../../../apps/cli/input/plan-files.js';
import { dayOfIso } from '../../../engine/history/days.js';
import { checkDemand } from '../../../server/tables/check-demand.js';
import { fileSource } from '../../../server/tables/source.js';
import { inRepository } from '../../cli/tare.js';
import { useApi } from '../../support/api.js';
import type { Json } from '../../support/client.js';
import { approveThresholds, MONDAY, Planning } from '../plans/trade.js';
import { type DataClient, newPlanner } from './data-client.js';

const api = useApi();
const pathOf = (name: string) => inRepository(`test/fixtures/misreads/${name}`);
const contentOf = (name: string) => readFileSync(pathOf(name));

const EXPECTED = Object.entries<Json>(JSON.parse(contentOf('expected.json').toString()));
const readAs = (...ways: string[]) => EXPECTED.filter(([, { readAs }]) => ways.includes(readAs));
/** Tare calculates no formulas, so this one is refused. */
const REFUSED = ['formula-zero.xlsx'];

const filled = (rows: string[][]) => rows.map((cells) => cells.filter(Boolean));
const START = { date: dayOfIso(MONDAY), periodStart: dayOfIso(MONDAY) };
const TEU_OF = { '20DV': 1, '40HC': 2 };

function teuByPort({ readHeaders, readRows }: Json, portHeader: string) {
  const [port, type, quantity] = [portHeader, 'Equipment', 'Boxes, or TEU'].map((title) => readHeaders.indexOf(title));
  const sums: Record<string, number> = {};
  for (const row of readRows)
    sums[row[port]] = (sums[row[port]] ?? 0) + Number(row[quantity]) * (TEU_OF[row[type]] ?? 1);
  return sums;
}

const withoutZeros = (byPort: object) => Object.fromEntries(Object.entries(byPort).filter(([, teu]) => teu !== 0));

let data: DataClient;
let planning: Planning;
let costTableId: string;

beforeAll(async () => {
  // The command line prints its warnings.
  vi.spyOn(console, 'error').mockImplementation(() => {});
  data = await newPlanner(api);
  costTableId = await data.costTable();
  const scenarioId = await data.person.importScenario(JSON.parse(contentOf('plan/scenario.json').toString()));
  await approveThresholds(api, data.person, scenarioId, JSON.parse(contentOf('plan/thresholds.json').toString()));
  planning = new Planning(data.person, scenarioId);
});

async function pastePreview(kind: string, name: string) {
  const table = `{ uploadId: "${await data.upload(contentOf(name))}", strict: true }`;
  const query = `{ planTablePreview(scenarioId: "${planning.scenarioId}", kind: ${kind}, table: ${table}) { readHeaders readRows total } }`;
  return (await data.person.query(query)).planTablePreview;
}

test.each(readAs('demand'))(
  '%s gives the same demand on the command line and in an import',
  async (name, { right, orNames }) => {
    const check = async () => checkDemand(await fileSource(pathOf(name)));
    const preview = await data.preview(contentOf(name), { strict: true });
    if (!right || REFUSED.includes(name)) {
      await expect(check()).rejects.toThrow(orNames);
      expect(preview.problems[0].message).toContain(orNames);
      return;
    }
    expect((await check()).rows.map(Object.values)).toEqual(right);
    expect(preview.readRows.map(([date, from, to, , teu]) => [date, from, to, Number(teu)])).toEqual(right);
  },
);

test.each(readAs('STOCK', 'LANES', 'PORTS', 'LANE_COSTS'))(
  '%s is previewed rightly',
  async (name, { readAs: table, right, orNames }) => {
    const preview = await data.preview(contentOf(name), { strict: true, costTableId });
    expect(preview.table).toBe(table);
    if (!right) expect(preview.problems[0].message).toContain(orNames);
    else expect(table === 'PORTS' ? preview.readRows.map(([code]) => code) : filled(preview.readRows)).toEqual(right);
  },
);

test.each(readAs('STOCK', 'plan stock'))('%s gives the same stock every way', async (name, { readAs: way, right }) => {
  const ofCommand = await readByPort(pathOf(name), 'stock', await readScenario(pathOf('plan/scenario.json')));
  if (way === 'plan stock') expect(ofCommand).toEqual(right);
  expect(teuByPort(await data.preview(contentOf(name), { strict: true }), 'Port')).toEqual(withoutZeros(ofCommand));
  expect(teuByPort(await pastePreview('STOCK', name), 'Port')).toEqual(withoutZeros(ofCommand));
  const plan = await planning.draft({ stockTable: { text: contentOf(name).toString(), strict: true } });
  expect(Object.fromEntries(plan.ports.nodes.map(({ code, counted }) => [code, counted]))).toMatchObject(ofCommand);
  await data.person.mutate('deletePlan', { planId: plan.id });
});

test.each(readAs('under way'))('%s gives the same boxes under way every way', async (name, { right }) => {
  const arrivals = await readArrivals(pathOf(name), await readScenario(pathOf('plan/scenario.json')), START);
  expect({ CNSHA: arrivals.reduce((sum, { quantity }) => sum + quantity, 0) }).toEqual(right);
  expect(arrivals.map(({ periods }) => periods)).toEqual(arrivals.map(() => 2));
  expect(teuByPort(await pastePreview('SHIPMENTS', name), 'To')).toEqual(right);
  expect(teuByPort(await data.preview(contentOf(name), { table: 'SHIPMENTS', strict: true }), 'To')).toEqual(right);
});

describe('monthly totals', () => {
  test.each(readAs('fit'))('%s gives its weekly mean', async (name, { right }) => {
    const own = await newPlanner(api);
    await own.import(contentOf(name));
    const costs = { costTableId: await own.costTable() };
    await own.upsert('LaneCosts', [{ from: 'NLRTM', to: 'CNSHA', cost: 1 }], costs);
    const id = await own.scenario(costs);
    const { scenario } = await own.person.query(
      `{ scenario(id: "${id}") { demandFit { series(from: "CNSHA", to: "NLRTM") { mean sd } } } }`,
    );
    expect(scenario.demandFit.series).toEqual({ mean: expect.closeTo(right.mean, 3), sd: expect.closeTo(right.sd, 3) });
  });
});
