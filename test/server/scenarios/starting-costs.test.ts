import { expect, test } from 'vitest';
import { useApi } from '../../support/api.js';
import { newShipPlanner, PRO_FORMA, type ShipClient } from '../ships/fleet.js';
import { means } from './three-types.js';

const api = useApi({ TARE_WORKER: 'false' });

const fill = async ({ person, workspaceId }: ShipClient, input: object = {}): Promise<string> =>
  (await person.mutate('fillStartingCosts', { workspaceId, ...input }, 'costTable { id }')).costTable.id;

const preview = async (ann: ShipClient, costTableId: string) =>
  (
    await ann.workspace(`scenarioPreview(picks: { costTableId: "${costTableId}", poolByType: true }) {
      restsOnGuesses warnings problems { path } inputs { laneCount ports { holdingCost leasingCost } } }`)
  ).scenarioPreview;

test('demand alone is enough for a scenario, whose costs are guesses until the planner gives them', async () => {
  const ann = await newShipPlanner(api, PRO_FORMA, means('NLRTM,PLGDN,20DV,30'));
  const costTableId = await fill(ann, { holdingCostPerDay: 3 });
  expect(await preview(ann, costTableId)).toMatchObject({
    restsOnGuesses: true,
    warnings: expect.arrayContaining([expect.stringMatching(/leasing.*guess/)]),
    problems: [],
    inputs: { laneCount: 0, ports: new Array(2).fill({ holdingCost: 21, leasingCost: 140 }) },
  });
  await ann.person.mutate('updateCostTable', { costTableId, name: 'Ours' });
  expect((await preview(ann, costTableId)).restsOnGuesses).toBe(true);
  await ann.person.mutate('updateCostTable', { costTableId, defaultLeasingCostPerDay: 20 });
  expect((await preview(ann, costTableId)).restsOnGuesses).toBe(false);
});

test('lanes are guessed for a port that no ship calls at, and for all where the ships have too little room', async () => {
  const ann = await newShipPlanner(
    api,
    PRO_FORMA,
    means('NLRTM,PLGDN,20DV,130', 'NLRTM,SEGOT,20DV,5', 'DEHAM,NLRTM,20DV,1'),
  );
  const costTableId = await fill(ann);
  const lanes = async () => (await ann.rows('laneCosts', costTableId)).map(([from, to]) => `${from} ${to}`);
  expect((await lanes()).sort()).toEqual(['DEHAM SEGOT', 'SEGOT DEHAM']);
  expect((await preview(ann, costTableId)).problems).toEqual([{ path: ['services'] }]);
  await fill(ann, { costTableId, everyLane: true });
  expect(await preview(ann, costTableId)).toMatchObject({ problems: [], inputs: { laneCount: 12 } });
});
