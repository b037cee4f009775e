import { expect, expectAccessible, test } from './support/fixtures.js';
import { button, choose, dialog, downloaded, heading, link, tab, table, textFile } from './support/page.js';

test('a planner enters stock, changes the moves, approves and exports, and nothing is ordered twice', async ({
  signUp,
}) => {
  const ann = await signUp();
  const { page } = ann;
  await ann.mutate('approveRun', { runId: await ann.optimize((await ann.examples()).threePorts) });
  const quantity = (route: string) => page.getByRole('textbox', { name: `Quantity from ${route}` });
  async function makePlan(...answers: string[]) {
    await link(page, 'New plan').click();
    for (const answer of answers) await page.getByLabel(answer).check();
    await button(page, 'Make the plan').click();
    await expect(heading(page)).toHaveText(/^Plan from/);
  }

  await test.step('with no stock, the draft asks for it', async () => {
    await ann.open('plans');
    await makePlan('I will type the counts into the draft', 'No empties are at sea');
    await expect(page.getByText('There is no stock count for A, B, C')).toBeVisible();
    await button(page, 'Paste or import').click();
    await dialog(page).getByLabel('Cells from a spreadsheet').fill('A\t100\nX\t300');
    await expect(table(page, 'Problems')).toContainText('"X" is not a port');
    await expect(button(page, 'Load')).toBeDisabled();
    await expectAccessible(page);
    await dialog(page).getByLabel('Cells from a spreadsheet').fill('Port\tFFE\tF/E\nA\t50\tE\nB\t150\tE\nB\t9\tF');
    await expect(dialog(page).getByRole('status')).toHaveText(/Ready: 400 /);
    await button(page, 'Load').click();
    await expect(page.getByText('There is no stock count for C')).toBeVisible();
    await page.getByRole('textbox', { name: 'Count at Port C' }).fill('301');
    await page.keyboard.press('Enter');
    await button(page, 'Save and solve').click();
    await expect(page.getByText('There is no stock count')).toBeHidden();
    await expectAccessible(page);
  });

  await test.step('boxes under way come from a file', async () => {
    await tab(page, 'Under way').click();
    await expect(page.getByText('No empties are under way')).toBeVisible();
    await button(page, 'Paste or import').click();
    await page
      .locator('input[type=file]')
      .setInputFiles(textFile('at-sea.csv', 'Booking,POD,TEU,ETA\nB-17,A,40,2090-01-01\n'));
    await button(page, 'Load').click();
    await expect(page.getByRole('row', { name: /B-17.*40.*Under way/ })).toBeVisible();
    await expectAccessible(page);
  });

  await test.step('a changed move shows its cost, and cannot exceed the stock', async () => {
    await tab(page, 'Moves').click();
    const fromB = quantity('Port B to Port A');
    const suggested = await fromB.inputValue();
    await fromB.fill('301');
    await fromB.press('Enter');
    await expect(page.getByText('B would send 301, but has 300 on hand')).toBeVisible();
    await expect(fromB).toHaveValue(suggested);
    await button(page, 'Remove Port C to Port A').click();
    await expect(table(page, 'Deficits left open')).toContainText('Ruled out by your changes');
    await expect(page.getByText(/^−[\d,]+\sUSD from your changes/).first()).toBeVisible();
    await expectAccessible(page);
    await button(page, 'Add a move').click();
    for (const [field, port] of [
      ['From', 'Port C'],
      ['To', 'Port B'],
    ]) {
      await dialog(page).getByRole('combobox', { name: field }).click();
      await page.getByRole('option', { name: port }).click();
    }
    await dialog(page).getByLabel('Quantity').fill('7');
    await button(page, 'Add').click();
    await expect(quantity('Port C to Port B')).toHaveValue('7');
    await button(page, 'Undo all changes').click();
    await expect(quantity('Port C to Port A')).toBeVisible();
  });

  await test.step('the outlook shows eight periods', async () => {
    await tab(page, 'Outlook').click();
    await button(page, 'Port A').click();
    await page.getByText('No later moves').click();
    await expect(page.getByRole('img', { name: /^Projected stock at Port A/ })).toBeVisible();
    const rows = table(page, 'Projected stock').locator('tbody tr');
    await expect(rows).toHaveCount(8);
    await expect(rows.last()).toContainText('>99%');
    await expectAccessible(page);
  });

  await test.step('the approved plan exports and prints', async () => {
    await button(page, 'Approve').click();
    await dialog(page).getByRole('button', { name: 'Approve' }).click();
    await expect(page.getByText('Approved as P1 by Ann')).toBeVisible();
    const file = await downloaded(page, () => choose(page, 'Export', 'CSV'));
    expect(file.buffer.toString()).toMatch(/Reference,From[\s\S]*P1-2,/);
    await choose(page, 'Export', 'Print view');
    await expect(page.getByRole('article')).toContainText('P1-2');
    await expectAccessible(page);
    await page.emulateMedia({ media: 'print' });
    await expect(button(page, 'Print')).toBeHidden();
    await expect(page.getByRole('navigation', { name: 'Main' })).toBeHidden();
    await page.emulateMedia({ media: 'screen' });
  });

  await ann.goTo('Plans');
  await makePlan();
  await expect(page.getByText('Nothing to move')).toBeVisible();
});

test('a viewer finds a short port on the home page, and sees the plan with nothing to change', async ({ signUp }) => {
  const ann = await signUp();
  const { threePorts: scenarioId } = await ann.examples();
  await ann.mutate('approveRun', { runId: await ann.optimize(scenarioId) });
  const stock = Object.entries({ A: 0, B: 300, C: 250 }).map(([port, quantity]) => ({ port, quantity }));
  await ann.mutate('createPlan', { scenarioId, stock });
  const bo = await signUp({ name: 'Bo', joins: { owner: ann, role: 'VIEWER' } });
  const { page } = bo;
  await bo.open();
  await expect(page.getByRole('listitem').filter({ hasText: 'likely to run short' })).toContainText('Port A');
  await page.getByRole('link', { name: 'Review' }).click();
  await expect(table(page, 'Moves')).toContainText('Port B');
  await expect(page.getByRole('textbox')).toHaveCount(0);
  await expect(page.getByRole('button', { name: /Approve|Add a move|Lock|Remove/ })).toHaveCount(0);
});
