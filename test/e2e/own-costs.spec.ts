import { expect, expectAccessible, test } from './support/fixtures.js';
import { button, choose, dialog, heading, link, paste, row, tab, textFile } from './support/page.js';

/** Synthetic: 30 weeks in which far more leaves Shanghai than comes back, as a German spreadsheet saves them. */
function bookings() {
  const flows = { 'CNSHA;NLRTM': 120, 'CNSHA;DEHAM': 60, 'NLRTM;CNSHA': 40, 'DEHAM;CNSHA': 25 };
  const rows = Array.from({ length: 30 }, (_, week) => {
    const [year, month, day] = new Date(Date.now() - (31 - week) * 7 * 86_400_000)
      .toISOString()
      .slice(0, 10)
      .split('-');
    return Object.entries(flows).map(
      ([ports, mean]) => `${day}.${month}.${year};${ports};${mean + ((week * 7) % 11) - 5},5`,
    );
  });
  return textFile('liftings.csv', ['Liftings', '', 'ETD;POL;POD;TEU', ...rows.flat()].join('\r\n'));
}

test('a planner brings a German spreadsheet, costs of their own and pasted stock to a scenario', async ({ signUp }) => {
  const ann = await signUp();
  const { page } = ann;
  await ann.open();
  await choose(page, /^Workspace:/, 'New workspace');
  await dialog(page).getByLabel('Name').fill('North Europe');
  await button(page, 'Create').click();
  await expect(heading(page)).toHaveText('North Europe');

  await test.step('demand, from a file', async () => {
    await link(page, 'Import files').click();
    await page.getByLabel('File to import').setInputFiles(bookings());
    await expect(page.getByText('with its header in row 3')).toBeVisible();
    await expect(page.getByText('3 new ports')).toBeVisible();
    await expectAccessible(page);
    await button(page, 'Import 120 rows').click();
  });

  await test.step('costs, estimated from distance', async () => {
    await expect(link(page, 'New scenario')).toBeVisible();
    await ann.goTo('Data');
    await tab(page, 'Costs').click();
    await button(page, 'New cost table').click();
    await dialog(page).getByLabel('Name').fill('Rough costs');
    await dialog(page).getByLabel('Currency').fill('EUR');
    await dialog(page).getByLabel('Holding cost').pressSequentially('1,5');
    await dialog(page).getByLabel('Leasing cost').fill('25');
    await button(page, 'Create').click();
    await expect(page.getByText('Default holding: 1.5 EUR/TEU/day')).toBeVisible();
    await button(page, 'Estimate').first().click();
    await dialog(page).getByLabel('Per nautical mile').fill('0.03');
    await button(dialog(page), 'Estimate').click();
    await expect(row(page.getByRole('grid'), 'estimate')).toHaveCount(6);
  });

  await test.step('stock, pasted', async () => {
    await ann.goTo('Import');
    await expect(button(page, 'Choose files')).toBeVisible();
    await paste(page.locator('body'), 'Port\tStock\nCNSHA\t50\nNLRTM\t900\nDEHAM\t400\n');
    await expect(page.getByLabel('It holds')).toHaveValue('STOCK');
    await button(page, 'Import 3 rows').click();
  });

  await test.step('a scenario, on those costs', async () => {
    await link(page, 'New scenario').click();
    await expect(page.getByText(/3 ports, 4 flows and 24\d TEU\/week/)).toBeVisible();
    await expect(page.getByLabel('Cost table').locator('option:checked')).toContainText('Rough costs');
  });
});
