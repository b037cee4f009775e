import { expect, expectAccessible, test } from './support/fixtures.js';
import { button, dialog, heading, link, row, table, textFile } from './support/page.js';

const inDays = (days: number) => new Date(Date.now() + days * 86_400_000).toISOString().slice(0, 10);

test('a schedule is dropped, its service gets slots, and its orders follow a delay and a blank sailing', async ({
  signUp,
}) => {
  const ann = await signUp({ empty: true });
  const { page } = ann;
  const ships = ['Alba', 'Bera', 'Alba', 'Bera'].map(
    (vessel, week) => `${vessel},${week + 1}N,${[1, 4, 9].map((day) => inDays(7 * week + day))}`,
  );
  await ann.open('import');
  await page
    .locator('input[type=file]')
    .setInputFiles(textFile('NE1.csv', ['Vessel,Voyage,NLRTM,DEHAM,PLGDN', ...ships].join('\n')));
  await button(page, 'Import 4 rows').click();
  await expect(page.getByText('Imported into sailings')).toBeVisible();

  await ann.goTo('Services');
  await expect(row(page, 'NE1')).toContainText(/NLRTM → DEHAM → PLGDN.*Weekly.*2 ships.*Not known/);
  await link(page, 'NE1').click();
  await expect(heading(page)).toHaveText('NE1');
  await expect(page.getByRole('img', { name: /Map of the rotation/ }).locator('polyline')).toHaveCount(3);

  await button(page, 'Edit').click();
  await dialog(page).getByLabel('Free TEU on legs with no figure').fill('300');
  await dialog(page).getByLabel('Free TEU, call 2').fill('120');
  await expectAccessible(page);
  await button(dialog(page), 'Save').click();
  const slots = table(page, 'Slots by week');
  await expect(row(slots, 'DEHAM → PLGDN')).toContainText('120');

  await ann.goTo('Import');
  const orders = [
    'Reference,From,To,Empty TEU,ETA,Vessel,Voyage',
    `B-1,NLRTM,PLGDN,40,${inDays(16)},Bera,2N`,
    `B-2,NLRTM,PLGDN,120,${inDays(23)},Alba,3N`,
  ];
  await page
    .locator('input[type=file]')
    .setInputFiles(textFile('orders.csv', ['Empties under way', ...orders].join('\n')));
  await button(page, 'Import 2 rows').click();
  await expect(page.getByText(/^Imported into/)).toBeVisible();
  await ann.goTo('Services');
  await link(page, 'NE1').click();
  await expect(row(slots, 'DEHAM → PLGDN')).toContainText(/40of 120.*120full, 120/);

  const sailings = table(page, 'Sailings');
  await button(page, 'Change Bera 2N').click();
  await page.getByRole('menuitem', { name: 'Edit dates and slots' }).click();
  await dialog(page).getByLabel('Leaves, call 2').fill(inDays(2));
  await button(dialog(page), 'Save').click();
  await expect(dialog(page).getByRole('alert')).toContainText('before it leaves NLRTM');
  await dialog(page).getByLabel('Leaves, call 2').fill(inDays(11));
  await button(dialog(page), '+1 d: Move from here on, call 2').click();
  await button(dialog(page), 'Save').click();
  await expect(row(sailings, '2N').getByText('+1 d')).toHaveCount(2);

  await button(page, 'Change Alba 3N').click();
  await page.getByRole('menuitem', { name: 'Blank it' }).click();
  await button(dialog(page), 'Blank it').click();
  await expect(row(sailings, '3N')).toContainText('Blank sailing');
  await expect(dialog(page)).toBeHidden();
  await expectAccessible(page);

  await ann.goTo('Home');
  await expect(page.getByText('B-2: Alba 3N (NE1) does not sail.')).toBeVisible();
  await link(page, 'See the orders').click();
  await expect(row(table(page, 'Boxes under way'), 'B-1')).toContainText('1 day late');
  await expect(row(table(page, 'Boxes under way'), 'B-2')).toContainText('Blank sailing');
  await expectAccessible(page);
});
