import { expect, expectAccessible, test } from './support/fixtures.js';
import { button, choose, dialog, downloaded, paste, row, tab, table, textFile } from './support/page.js';

test('a grid is edited from the keyboard, and a refused cell says why and keeps its text', async ({ signUp }) => {
  const ann = await signUp();
  const { page } = ann;
  const grid = page.getByRole('grid');
  const port = async (search: string) => {
    const query =
      'query ($id: ID!, $search: String) { workspace(id: $id) { ports(search: $search) { nodes { name latitude aliases } } } }';
    return (await ann.query(query, { id: ann.workspaceId, search })).workspace.ports.nodes[0];
  };
  await ann.open('data', 'ports');
  await button(page, 'Add port').click();
  await dialog(page).getByLabel(/^Code/).fill('uslax');
  await page.keyboard.press('Enter');
  await expect(dialog(page)).toBeHidden();
  await page.getByLabel('Search ports').fill('USLAX');
  await expect(grid.getByRole('row')).toHaveCount(2);
  await expect(row(grid, 'USLAX')).toContainText('Los Angeles');

  await grid.getByRole('gridcell', { name: 'Los Angeles' }).click();
  await page.keyboard.type('San Pedro\n');
  await page.keyboard.press('End');
  await page.keyboard.type('LAX, USLGB1\n');
  await expect.poll(() => port('USLAX')).toMatchObject({ name: 'San Pedro', aliases: ['LAX', 'USLGB1'] });

  await page.keyboard.press('ArrowLeft');
  await page.keyboard.press('ArrowLeft');
  await page.keyboard.type('95\n');
  await expect(page.getByRole('main').getByRole('alert')).toContainText(/USLAX, Latitude:.*90/);
  await expect(grid.locator('[aria-invalid]')).toHaveText('95');
  await expectAccessible(page);
  await paste(grid, '33.5\t-118.25\n');
  await expect.poll(() => port('USLAX')).toMatchObject({ latitude: 33.5 });
  await expect(page.getByRole('main').getByRole('alert')).toBeHidden();

  await page.keyboard.press('Space');
  await button(page, 'Delete 1 port').click();
  await button(dialog(page), 'Delete').click();
  await expect(page.getByText('No port matches “USLAX”')).toBeVisible();

  await test.step('a port that is in use stays, and the refusal says what uses it', async () => {
    await page.getByLabel('Search ports').fill('Rotterdam');
    await page.getByLabel('Select NLRTM').check();
    await button(page, 'Delete 1 port').click();
    await button(dialog(page), 'Delete').click();
    await expect(dialog(page).getByRole('alert')).toContainText(/history/);
  });
});

test('a grid of 40,000 lanes draws only what is in view, and sorts, scrolls and exports', async ({ signUp }) => {
  const ann = await signUp({ empty: true });
  const { page, workspaceId } = ann;
  const codes = Array.from({ length: 201 }, (_, index) => `P${String(index).padStart(3, '0')}`);
  const lanes = codes.flatMap((from, a) =>
    codes.flatMap((to, b) => (a === b ? [] : `${from},${to},${a === 77 && b === 7 ? 99 : 1 + ((a + b) % 40)}`)),
  );
  const { uploadId } = await ann.mutate(
    'uploadFile',
    { workspaceId, name: 'synthetic.csv', text: ['From,To,Transit days', ...lanes].join('\n') },
    'uploadId',
  );
  await ann.mutate('importFile', { uploadId, table: 'LANES' });

  await ann.open('data', 'lanes');
  const grid = page.getByRole('grid');
  await expect(page.getByText('40,200 lanes')).toBeVisible();
  await grid.focus();
  await page.keyboard.press('Control+End');
  await expect(row(grid, /P200.*P199/)).toBeInViewport();
  expect(await grid.getByRole('row').count()).toBeLessThan(60);
  await button(grid, /^Transit/).click();
  await expect(grid.getByRole('row').nth(1)).toHaveText(/P077.*P007.*99/);

  const { buffer } = await downloaded(page, () => choose(page, 'Export', 'CSV'));
  expect(buffer.toString().trim().split('\n')).toHaveLength(40_201);
});

test('an import lists problems, takes corrections and answers, does not double, and is undone', async ({ signUp }) => {
  const ann = await signUp({ empty: true });
  const { page } = ann;
  const chooser = page.getByLabel('File to import');
  await ann.open('import');
  await chooser.setInputFiles('test/fixtures/imports/text-in-quantity.csv');
  await expect(row(table(page, 'Problems'), '#REF!')).toContainText(/^3D: teu/);
  await expect(button(page, 'Import')).toBeDisabled();
  await expectAccessible(page);

  await button(page, 'Choose another file').click();
  await chooser.setInputFiles(
    textFile('bookings.csv', 'ETD;POL;Kiste;TEU\n02/03/2026;CNSHA;NLRTM;10\n04/05/2026;CNSHA;DEHAM;12\n'),
  );
  await page.getByLabel('It holds').selectOption('Demand history');
  await page.getByLabel('Kiste holds').selectOption('to');
  await page.getByRole('radio', { name: /day/i }).first().check();
  await expect(table(page, 'Rows as read')).toContainText('2026-05-04');
  await button(page, 'Import 2 rows').click();
  await expect(row(table(page, 'Imports'), 'bookings.csv')).toContainText('2 Mar 2026 to 4 May 2026');

  await ann.goTo('Data');
  await tab(page, 'Demand history').click();
  await expect(page.getByText('2 bookings')).toBeVisible();
  const workbook = await downloaded(page, () => choose(page, 'Export', 'Excel workbook'));
  await page.getByLabel('First day').fill('2026-04-01');
  await expect(page.getByText('1 booking', { exact: true })).toBeVisible();
  await ann.goTo('Import');
  await chooser.setInputFiles(workbook);
  await expect(page.getByText('Ready: nothing new.')).toBeVisible();
  await button(page, 'Choose another file').click();

  await button(page, 'Undo bookings.csv').click();
  await button(page, 'Undo the import').click();
  await expect(page.getByText('Undone', { exact: true })).toBeVisible();
  await ann.goTo('Data');
  await tab(page, 'Demand history').click();
  await expect(page.getByText('No bookings yet')).toBeVisible();
});
