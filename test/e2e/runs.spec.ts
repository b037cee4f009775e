import { expect, expectAccessible, test } from './support/fixtures.js';
import { button, choose, dialog, downloaded, heading, link, pick, row, tab, table, whole } from './support/page.js';

const ENDLESS = { periods: 1_000_000, replications: 20 };

test('the cost curve falls live, a reload picks the run up, and Cancel stops it', async ({ signUp }) => {
  const ann = await signUp();
  const { page } = ann;
  const { trade } = await ann.examples();
  // This takes the only worker, so that the page is open before the watched run begins.
  const { run: ahead } = await ann.mutate(
    'startSimulation',
    { scenarioId: trade, policy: 'MATCH_BACK', ...ENDLESS },
    'run { id }',
  );

  await ann.open('scenarios', trade);
  await choose(page, 'Other runs', 'Optimize with options');
  await dialog(page).getByLabel('Periods').fill('99999999');
  await button(dialog(page), 'Optimize').click();
  await expect(dialog(page).getByLabel('Periods')).toHaveAccessibleDescription(/1,000,000/);
  await dialog(page).getByLabel('Periods').fill(String(ENDLESS.periods));
  await dialog(page).getByLabel('Replications').fill(String(ENDLESS.replications));
  await button(dialog(page), 'Optimize').click();
  await expect(page.getByText('Waiting for a worker')).toBeVisible();
  const curve = page.getByRole('img', { name: /^Cost curve/ });
  await expect(curve).toHaveAccessibleName('Cost curve: no steps yet');

  async function expectFallingCurve() {
    await expect(async () => {
      const [first, last] = (await curve.getAttribute('aria-label')).replaceAll(',', '').match(/\d+/g).map(Number);
      expect(last).toBeLessThan(first);
    }).toPass();
    await expect(page.getByText(/^Running \d+%/)).toBeVisible();
  }
  await ann.mutate('cancelRun', { runId: ahead.id });
  await expectFallingCurve();
  await page.reload();
  await expectFallingCurve();
  await expectAccessible(page);

  await ann.goTo('Home');
  await link(page.getByRole('list', { name: 'Needs attention' }), /^Optimization of/).click();
  await button(page, 'Cancel').click();
  await expect(page.getByText('This run was cancelled')).toBeVisible();
  expect(await ann.finished(page.url().split('/').at(-1))).toMatchObject({ status: 'CANCELLED' });
});

test('a fleet sweep marks its best size, which the scenario can take over', async ({ signUp }) => {
  const ann = await signUp();
  const { page } = ann;
  await ann.open('scenarios', (await ann.examples()).threePorts);
  await choose(page, 'Other runs', 'Find the best fleet size');
  await dialog(page).getByLabel('From').fill('450');
  await dialog(page).getByLabel('To (').fill('1050');
  await dialog(page).getByLabel('In steps of').fill('300');
  await dialog(page)
    .getByLabel(/^Cost of owning/)
    .fill('0.5');
  await button(dialog(page), 'Start').click();

  const best = row(table(page, 'Fleet sizes'), 'Best');
  await expect(best).toContainText('750');
  const figures = (await best.getByRole('cell').allInnerTexts()).map((text) => Number(text.replaceAll(',', '')));
  const [owning, total, matchBack] = figures.slice(-4);
  const percent = Number.parseFloat(await page.getByText(/% less cost$/).innerText());
  expect(owning).toBe(375);
  expect(Math.abs(percent - 100 * (1 - total / matchBack))).toBeLessThan(0.15);
  await expect(page.getByRole('img', { name: /It is lowest with 750\sTEU/ })).toContainText('Best: 750');
  await expectAccessible(page);
  await button(page, 'Use the best size in the scenario').click();
  await expect(page.getByRole('region', { name: 'About this scenario' })).toContainText('750 TEU');
  await expect(row(table(page, 'Runs'), 'Fleet sweep')).toContainText('Out of date');
});

test('history shows against its fit, and a backtest replays it period by period', async ({ signUp }) => {
  const ann = await signUp();
  const { page } = ann;
  const { trade } = await ann.examples();
  await ann.mutate('approveRun', { runId: await ann.optimize(trade) });
  await ann.open('scenarios', trade);
  await tab(page, 'Demand').click();
  await pick(page, page.getByRole('combobox', { name: 'From' }), 'Shanghai');
  await expect(page.getByRole('heading', { name: 'Exports of Shanghai' })).toBeVisible();
  await button(page, 'Shanghai → Rotterdam').click();
  const query = 'query ($id: ID!) { scenario(id: $id) { demandFit { series(from: "CNSHA", to: "NLRTM") { mean } } } }';
  const { mean } = (await ann.query(query, { id: trade })).scenario.demandFit.series;
  await expect(page.getByRole('img', { name: /^Demand in 36 weeks/ })).toHaveAccessibleName(
    new RegExp(`mean of ${whole(mean)}\\sTEU`),
  );
  await expect(page).toHaveURL(/from=CNSHA&to=NLRTM/);
  await expectAccessible(page);

  await choose(page, 'Other runs', 'Backtest on history');
  await dialog(page).getByLabel('Latest weeks to replay').fill('12');
  await button(dialog(page), 'Start').click();
  await expect(table(page, 'Replayed periods').locator('tbody tr')).toHaveCount(12);
  await expect(table(page, 'Replayed periods').getByRole('columnheader')).toContainText([
    'Match-back',
    'Approved',
    'Thresholds',
  ]);
  await expectAccessible(page);
});

test('a comparison shows what differs in the inputs and what it does to the result', async ({ signUp }) => {
  const ann = await signUp();
  const { page } = ann;
  const { threePorts } = await ann.examples();
  const clone = (await ann.mutate('cloneScenario', { scenarioId: threePorts, name: 'Dear lanes' }, 'scenario { id }'))
    .scenario.id;
  await ann.mutate('saveScenario', {
    scenarioId: clone,
    baseRevision: 1,
    whatIfs: [{ kind: 'SCALE_LANE_COST', value: 2 }],
  });
  const first = await ann.optimize(threePorts);

  await ann.open('scenarios', clone);
  await choose(page, 'More actions', 'Compare with its original');
  await expect(page.getByText('“Dear lanes” has no optimization yet')).toBeVisible();
  await expect(table(page, 'Settings that differ')).toContainText('Cost of every lane × 2');

  const second = await ann.optimize(clone);
  const [a, b] = await Promise.all(
    [first, second].map(
      async (id) => (await ann.finished(id, 'optimization { cost { total } }')).optimization.cost.total,
    ),
  );
  await expect(page.getByText(`+${whole(b - a)} USD/week`)).toBeVisible();
  await expect(row(table(page, 'Figures that differ'), /Lane .*: cost/)).toHaveCount(6);
  await expect(table(page, 'Thresholds').locator('tbody tr')).toHaveCount(3);
  await expect(table(page, 'Moves').locator('tbody tr').first()).toContainText('→');
  await expectAccessible(page);
  await button(page, 'Swap A and B').click();
  await expect(page.getByText(`−${whole(b - a)} USD/week`)).toBeVisible();
});

test('the map takes the short way over the date line, and a port with no position shows in the schematic', async ({
  signUp,
}) => {
  const ann = await signUp({ empty: true });
  const { page } = ann;
  const costs = { holdingCost: 1, leasingCost: 20 };
  const ports = [
    { code: 'JPTYO', name: 'Tokyo', latitude: 35.6, longitude: 139.8, ...costs },
    { code: 'USLAX', name: '<b>Los Angeles</b>', latitude: 33.7, longitude: -118.3, ...costs },
    { code: '=DEPOT', ...costs },
  ];
  const demand = ['USLAX', '=DEPOT'].map((to, index) => ({ from: 'JPTYO', to, mean: 300 - 200 * index, sd: 10 }));
  const lanes = demand.map(({ from, to }) => ({ from: to, to: from, cost: 5 }));
  const file = { format: 'tare.scenario/1', name: 'Pacific', currency: 'EUR', fleetSize: 500, ports, lanes, demand };
  const { scenario } = await ann.mutate('importScenario', { workspaceId: ann.workspaceId, file }, 'scenario { id }');
  await ann.open('runs', await ann.optimize(scenario.id));
  await expect(heading(page)).toHaveText('Optimization');

  const at = (selector: string) => page.locator(selector).first().boundingBox();
  const [tokyo, losAngeles] = [await at('[data-port=JPTYO]'), await at('[data-port=USLAX]')];
  const flow = await at('[data-from=USLAX][data-to=JPTYO]');
  expect(tokyo.x).toBeLessThan(losAngeles.x);
  expect(flow.x).toBeGreaterThan(tokyo.x - 20);
  expect(flow.x + flow.width).toBeLessThan(losAngeles.x + losAngeles.width + 20);
  await expect(page.locator('[data-port="=DEPOT"]')).toHaveCount(0);
  await page.getByText('Schematic', { exact: true }).click();
  await expect(page.locator('[data-port="=DEPOT"]')).toContainText('+');

  await button(table(page, 'Ports'), 'Sends').click();
  await expect(table(page, 'Ports').locator('tbody tr')).toContainText(['<b>Los Angeles</b>', '=DEPOT', 'Tokyo']);
  const { buffer } = await downloaded(page, () => button(page, 'Thresholds as CSV').click());
  expect(buffer.toString()).toMatch(/^\ufeffport,name,threshold\r\n(.*\r\n)*'=DEPOT,,[\d.]+\r\n/);
});
