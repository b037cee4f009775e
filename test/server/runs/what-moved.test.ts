import { expect, test } from 'vitest';
import { isoOfDay } from '../../../engine/history/days.js';
import { today } from '../../../server/demand/calendar.js';
import { useApi } from '../../support/api.js';
import { csv } from '../imports/data-client.js';
import { means, SHORT, threeTypes } from '../scenarios/three-types.js';
import { Scheduled, shortenRuns } from '../schedules/scheduling.js';
import { late, row, schedule } from '../ships/fleet.js';

const api = useApi();

async function approvedTrade(picks: object = {}) {
  const trade = await threeTypes(api, means('NLRTM,PLGDN,40HC,30', 'NLRTM,PLGDN,20DV,20'));
  const { ann, create, read } = trade;
  const count = (high: number) =>
    ann.import(
      csv(
        'Port,Equipment,Empty stock,Date',
        ...[`NLRTM,40HC,${high}`, 'PLGDN,40HC,30', 'NLRTM,20DV,90', 'PLGDN,20DV,20'].map(
          (line) => `${line},${isoOfDay(today())}`,
        ),
      ),
    );
  await count(110);
  const scenarioId = await create(picks);
  await ann.person.optimizeAndApprove(scenarioId, SHORT);
  const policy = async () =>
    (await read(scenarioId, 'approvedPolicy { run { outOfDate whatMoved } }')).approvedPolicy.run;
  const demand = (equipment: string, mean: number) =>
    ann.upsert('WeeklyDemand', [{ from: 'NLRTM', to: 'PLGDN', equipment, mean }]);
  return { ...trade, scenarioId, count, policy, demand };
}

test('routine data leaves a policy standing, and what matters is said in figures', async () => {
  const { ann, picks, count, policy, demand } = await approvedTrade();
  await demand('40HC', 32);
  await count(120);
  await ann.import(schedule(row('Alpha', '1W', 0, late(1)), row('Beta', '2W', 1, { 2: 'omit' })));
  await ann.person.mutate('upsertPorts', {
    workspaceId: ann.workspaceId,
    rows: [{ id: await ann.idOf('ports', 'PLGDN'), code: 'GDANSK' }],
  });
  expect(await policy()).toEqual({ outOfDate: true, whatMoved: [] });

  await ann.upsert('WeeklyDemand', [
    { from: 'NLRTM', to: 'GDANSK', equipment: '20DV', mean: 25 },
    { from: 'GDANSK', to: 'NLRTM', equipment: '20RF', mean: 1 },
  ]);
  await count(156);
  await ann.upsert('PortCosts', [{ port: 'NLRTM', leasingCostPerDay: 45 }], { costTableId: picks.costTableId });
  expect((await policy()).whatMoved).toEqual([
    '20RF is a new pool.',
    '20DV: Mean demand has risen by 25%, from 20 to 25.',
    '20DV, 40HC: The cost of leasing a TEU at NLRTM has risen by 50%, from 210 to 315.',
    '40HC: The fleet has risen by 25%, from 200 to 250.',
  ]);
});

test('a schedule that finds no gain leaves the policy up to date, and proposes one for a new pool', async () => {
  await shortenRuns(api, { ...SHORT, method: 'balanced' });
  const { ann, scenarioId, policy, demand } = await approvedTrade({ periodDays: 28 });
  await demand('20DV', 24);
  expect((await policy()).whatMoved).toHaveLength(1);
  const scheduled = await Scheduled.create(ann.person, scenarioId);
  await scheduled.update({ minimumSavingPercent: 50 });
  expect(await scheduled.runNow()).toMatchObject({ status: 'NO_GAIN', comparison: { id: expect.any(String) } });
  expect((await policy()).whatMoved).toEqual([]);

  await demand('20RF', 3);
  const { status, proposal } = await scheduled.runNow();
  expect([status, proposal.changes.nodes.length]).toEqual(['PROPOSED', 6]);
  await ann.person.mutate('approveProposal', { proposalId: proposal.id });
  expect((await policy()).whatMoved).toEqual([]);
});
