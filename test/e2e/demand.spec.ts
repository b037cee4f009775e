import { PEAKED, week, weeksOf } from '../server/demand/dated.js';
import { expect, expectAccessible, test } from './support/fixtures.js';
import { button, dialog, paste, pick, row, tab, table } from './support/page.js';

test('a planner switches a level scenario to the forecast, overrides it, and takes that back', async ({ signUp }) => {
  const ann = await signUp({ empty: true });
  const { page, workspaceId } = ann;
  const text = weeksOf(PEAKED, -110);
  const { uploadId } = await ann.mutate('uploadFile', { workspaceId, name: 'history.csv', text }, 'uploadId');
  await ann.mutate('importFile', { uploadId });
  const costs = { workspaceId, name: 'Costs', defaultHoldingCostPerDay: 2, defaultLeasingCostPerDay: 30 };
  const costTableId = (await ann.mutate('createCostTable', costs, 'costTable { id }')).costTable.id;
  await ann.mutate('estimateLaneCosts', { costTableId, costPerMile: 0.04 });
  const level = { workspaceId, name: 'Trade', picks: { costTableId } };
  const { scenario } = await ann.mutate('createScenario', level, 'scenario { id }');

  await ann.open('runs', await ann.optimize(scenario.id));
  await expect(page.getByText('These figures leave out the peak')).toBeVisible();
  await page.getByRole('link', { name: 'Switch the scenario to the forecast' }).click();
  await button(page, 'Use the forecast').click();
  await expect(page.getByText('Revision 2')).toBeVisible();

  await ann.goTo('Demand');
  await pick(page, page.getByRole('combobox', { name: 'From', exact: true }), 'Rotterdam');
  const cells = row(table(page, 'Forecast by week'), 'Rotterdam → Los Angeles').getByRole('textbox');
  await expect(cells.first()).toHaveValue('80');
  const chart = page.getByRole('img', { name: /weeks of history/ });
  const { x, y, width, height } = await chart.evaluate((element) => element.getBoundingClientRect().toJSON());
  await page.mouse.move(x + width / 2, y + height / 2);
  await page.mouse.down();
  await page.mouse.move(x + width - 2, y + height / 2, { steps: 3 });
  await page.mouse.up();
  await expect(dialog(page).getByLabel('First week')).toHaveValue(week(0));
  await expect(dialog(page).getByLabel('Last week')).toHaveValue(week(25));
  await dialog(page).getByLabel('Percent', { exact: false }).last().fill('25');
  await dialog(page).getByLabel('Reason').fill('A new contract');
  await button(dialog(page), 'Change the forecast').click();
  await expect(cells.first()).toHaveValue('100');

  await paste(cells.nth(1), '10\t20');
  await cells.nth(3).fill('many');
  await expect(button(page, 'Save')).toBeDisabled();
  await cells.nth(3).press('Escape');
  await expectAccessible(page);
  await button(page, 'Save').click();
  await dialog(page).getByLabel('Reason').fill('A strike');
  await button(dialog(page), 'Change the forecast').click();
  await expect(page.getByText('−10 TEU')).toBeVisible();

  await tab(page, 'Overrides').click();
  await expect(row(page, 'A new contract')).toContainText(/Exports of NLRTM raised by 25%.*Ann/s);
  await button(row(page, 'A new contract'), 'Undo').click();
  await button(dialog(page), 'Undo').click();
  await expect(row(page, 'A new contract')).toContainText('Undone by Ann');
  await tab(page, 'Accuracy').click();
  await expect(row(table(page, 'Tests on history'), 'Los Angeles')).toContainText(/season/);
  await expectAccessible(page);
});
