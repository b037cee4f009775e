import { workbook } from '../support/workbooks.js';
import { expect, expectAccessible, test } from './support/fixtures.js';
import { button } from './support/page.js';

/** Synthetic: a week's bookings, stock and shipments. */
async function weekOf(monday: string, countedOn: string) {
  const bookings = [
    [10, 'Acme', 'Confirmed'],
    [20, 'Acme', 'WL2'],
    [40, 'House account', 'Confirmed'],
    [80, 'Acme', 'Declined'],
  ];
  const buffer = await workbook({
    Notes: [['Weekly report']],
    Bookings: [
      ['ETD', 'POL', 'POD', 'TEU', 'Customer', 'Status'],
      ...bookings.map((row) => [monday, 'CNSHA', 'NLRTM', ...row]),
    ],
    Stock: [[`Empty stock report as of ${countedOn}`], ['Port', '20DV', '40HC'], ['CNSHA', 100, 200]],
    Shipments: [
      ['Reference', 'From', 'To', 'FFE', 'ETA'],
      [`B-${monday}`, 'NLRTM', 'CNSHA', 35, '2090-01-01'],
    ],
  });
  return { name: 'week.xlsx', mimeType: 'application/octet-stream', buffer };
}

test('a workbook’s sheets import in one drop, and next week’s needs no answer', async ({ signUp }) => {
  const ann = await signUp({ empty: true });
  const { page } = ann;
  const sheet = (name: string) => page.getByRole('region', { name, exact: true });
  await ann.open('import');

  await test.step('the first week asks about a status, and takes a filter', async () => {
    await page.getByLabel('File to import').setInputFiles(await weekOf('2026-03-02', '27/02/2026'));
    await expect(sheet('Stock')).toContainText('500 TEU');
    await expect(sheet('Shipments')).toContainText('70 TEU');
    await expect(button(page, 'Import 3 sheets')).toBeDisabled();
    await expectAccessible(page);
    await page.getByRole('radio', { name: 'Leave them out' }).check();
    await expect(sheet('Bookings')).toContainText('50 TEU');
    await page.getByRole('checkbox', { name: 'House account' }).uncheck();
    await expect(sheet('Bookings')).toContainText('10 TEU');
    await button(sheet('Stock'), 'Check or correct').click();
    await expect(page.getByLabel('Counted on')).toHaveValue('2026-02-27');
    await page.getByLabel('Counted on').fill('2026-02-28');
    await expect(page.getByRole('cell', { name: '2026-02-28' })).toHaveCount(2);
    await button(page, 'Import 3 sheets').click();
    await expect(page.getByText('week.xlsx, sheet Shipments')).toBeVisible();
  });

  await test.step('the second week is read as the first was', async () => {
    await page.getByLabel('File to import').setInputFiles(await weekOf('2026-03-09', '2026-03-06'));
    await expect(sheet('Bookings')).toContainText('Tare has seen this layout before');
    await expect(sheet('Stock')).toContainText('2026-03-06');
    await button(page, 'Import 3 sheets').click();
    await expect(page.getByText('week.xlsx, sheet Shipments')).toHaveCount(2);
    const { workspace } = await ann.query(
      `{ workspace(id: "${ann.workspaceId}") { demandHistory { nodes { quantity } } } }`,
    );
    expect(workspace.demandHistory.nodes).toEqual([{ quantity: 10 }, { quantity: 10 }]);
  });
});
