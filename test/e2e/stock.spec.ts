import { expect, expectAccessible, test } from './support/fixtures.js';
import { button, dialog, tab, table } from './support/page.js';

test('a stock figure opens to how it adds up, and follows the count’s timing and what was loaded', async ({
  signUp,
}) => {
  const ann = await signUp();
  const { page, workspaceId } = ann;
  const today = new Date().toISOString().slice(0, 10);
  async function load(table: string, ...rows: string[]) {
    const uploaded = await ann.fetch(`/api/workspaces/${workspaceId}/uploads`, {
      method: 'POST',
      body: rows.join('\n'),
    });
    await ann.mutate('importFile', { uploadId: (await uploaded.json()).id, table });
  }
  await load(
    'STOCK',
    'Port,Depot,Type,Condition,Containers',
    'BRSSZ,North,40HC,Sound,400',
    'BRSSZ,North,40HC,Damaged,9',
  );
  await load('SHIPMENTS', 'Reference,From,To,Type,Containers,ETD,ETA', `B-7,BRSSZ,CNSHA,40HC,100,${today},2090-01-01`);
  const open = (onHand: number) => button(page, `${onHand} on hand at BRSSZ: how it adds up`).click();

  await ann.open('data', 'shipments');
  await button(page, 'Change B-7').click();
  await dialog(page).getByLabel('Loaded (40HC)').fill('80');
  await expectAccessible(page);
  await button(page, 'Save').click();
  await expect(table(page, 'Boxes under way').getByRole('row', { name: /B-7.*40HC 100 80/ })).toBeVisible();

  await tab(page, 'Stock').click();
  await page.getByLabel('Equipment', { exact: true }).selectOption('40HC');
  await open(320);
  await expect(dialog(page).getByRole('row')).toHaveText([
    /Count at North.*400/,
    /Departure B-7 to CNSHA.*−80/,
    /On hand320/,
  ]);
  await expect(dialog(page)).toContainText('Damaged, and not on hand: 9');
  await expectAccessible(page);
  await dialog(page)
    .getByLabel(/was taken/)
    .selectOption('END_OF_DAY');
  await expect(dialog(page).getByRole('row', { name: 'On hand 400' })).toBeVisible();
  await expect(table(page, 'That day’s moves that the count includes')).toContainText('B-7');
});
