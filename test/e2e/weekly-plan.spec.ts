import type { Page } from '@playwright/test';
import readWorkbook from 'read-excel-file/node';
import { expect, expectAccessible, test } from './support/fixtures.js';
import { button, choose, dialog, downloaded, heading, link, row, tab, table } from './support/page.js';
import { firstReport, forwardBookings, proForma, secondReport } from './support/synthetic-line.js';

const grid = (page: Page) => table(page, 'Stock by port');
const cells = (page: Page, port: string) => grid(page).getByRole('button', { name: new RegExp(`^${port}, `) });

/** The first week's figures of the port that is open in the grid. */
async function firstWeekSums(page: Page) {
  const figure = async (line: string) => {
    const text = await row(grid(page), new RegExp(`^${line}`))
      .getByRole('cell')
      .first()
      .innerText();
    return Number(text.replace('–', '0').replace('−', '-').replaceAll(',', ''));
  };
  const lines = ['At the start', 'Returns', 'Arrivals', 'Exports', 'Departures', 'At the end'];
  const [opening, returns, arrivals, exports, departures, closing] = await Promise.all(lines.map(figure));
  expect(opening + returns + arrivals + exports + departures).toBe(closing);
  return { opening, exports: -exports, sent: Math.abs(departures) };
}

async function expectNoSideScroll(page: Page) {
  const regions = page.getByRole('region', { name: /, scrollable$/ });
  const hidden = await regions.evaluateAll((all) => all.map((region) => region.scrollWidth - region.clientWidth));
  expect(new Set(hidden)).toEqual(new Set([0]));
}

async function approve(page: Page, number: string) {
  await button(page, 'Approve').click();
  await button(dialog(page), 'Approve').click();
  await expect(page.getByText(`Approved as ${number}`)).toBeVisible();
}

test('two weeks of spreadsheets become approved plans for three types, on named sailings', async ({ signUp }) => {
  const ann = await signUp({ empty: true });
  const { page } = ann;
  await ann.open();

  await test.step('1: drop the workbook and the services', async () => {
    await link(page, 'Import files').click();
    await page.getByLabel('File to import').setInputFiles([await firstReport(), proForma()]);
    await button(page, 'Import 3 tables').click();
  });

  await test.step('2: optimize one scenario', async () => {
    await link(page, 'New scenario').click();
    await page.getByLabel(/^Name/).fill('Europe and Asia');
    await page.getByLabel(/^Leasing \(/).fill('21');
    await page.reload();
    await expect(page.getByLabel(/^Name/)).toHaveValue('Europe and Asia');
    await expect(page.getByLabel(/^Leasing \(/)).toHaveValue('21');
    await button(page, 'Discard edits').click();
    await expect(page.getByLabel(/^Leasing \(/)).toBeEmpty();
    await page.getByLabel(/^Name/).fill('All types');
    await button(page, 'Create and optimize').click();
  });

  await test.step('3: approve the policy', async () => {
    await button(page, 'Approve and plan').click();
  });

  await test.step('4: say what is at sea', async () => {
    await expect(page.getByText('3 of 3 ports counted')).toBeVisible();
    await expect(button(page, 'Make the plan')).toBeDisabled();
    await page.getByLabel('No empties are at sea').check();
    await button(page, 'Make the plan').click();
  });

  await test.step('5: review the grid by keyboard, and the price of a change', async () => {
    await expect(page.getByText('Rests on guessed costs')).toBeVisible();
    await page.getByRole('radiogroup', { name: 'Equipment' }).getByText('40HC').click();
    await expect(cells(page, 'Rotterdam').first()).toHaveAccessibleName(/40HC\. /);
    await cells(page, 'Rotterdam').nth(2).focus();
    for (const key of ['ArrowLeft', 'ArrowLeft', 'Enter']) await page.keyboard.press(key);
    await expect(cells(page, 'Rotterdam').first()).toHaveAttribute('aria-expanded', 'true');
    expect((await firstWeekSums(page)).sent).toBeGreaterThan(200);
    await expectAccessible(page);

    await tab(page, 'Load lists').click();
    const boxes = page.getByRole('textbox', { name: '40HC from Rotterdam to Shanghai' });
    await button(page, 'Why Rotterdam to Shanghai').click();
    await expect(page.getByRole('listitem').filter({ hasText: /×\s40HC/ })).toContainText(/Shanghai.*USD/);
    const suggested = await boxes.inputValue();
    await boxes.fill('9');
    await boxes.press('Enter');
    await expect(page.getByText(/1 change of yours: \+[\d,.]+\sUSD/)).toBeVisible();
    await expectAccessible(page);
    await button(page, 'Undo all changes').click();
    await expect(boxes).toHaveValue(suggested);
  });

  await test.step('6: approve, and take the workbook and the print', async () => {
    await approve(page, 'P1');
    const file = await downloaded(page, () => choose(page, 'Export', 'Excel workbook'));
    const sheets = (await readWorkbook(file.buffer)).map(({ sheet }) => sheet);
    expect(sheets).toEqual(expect.arrayContaining(['Load lists', 'Lease advice']));
    await choose(page, 'Export', 'Print view');
    await expect(row(page.getByRole('article'), /Rotterdam.*Shanghai/s)).toContainText('P1-');
  });

  await test.step('the next week, 1: drop the workbook and the forward bookings', async () => {
    await ann.goTo('Import');
    await page.getByLabel('File to import').setInputFiles([await secondReport(), forwardBookings()]);
    await button(page, 'Import 3 tables').click();
    await button(page, 'Make the next plan').click();
    await expect(heading(page)).toHaveText(/^Plan from/);
  });

  await test.step('2: Rotterdam keeps the boxes for its 400 bookings', async () => {
    await page.setViewportSize({ width: 390, height: 800 });
    await page.emulateMedia({ colorScheme: 'dark' });
    await page.getByRole('radiogroup', { name: 'Equipment' }).getByText('40HC').click();
    await expect(cells(page, 'Rotterdam').first()).toHaveAccessibleName(/40HC\. /);
    await cells(page, 'Rotterdam').first().click();
    await expect(row(grid(page), 'Booked part').getByRole('cell').first()).toHaveText('400');
    await expect(link(page, 'Its load lists')).toBeInViewport();
    const { opening, exports, sent } = await firstWeekSums(page);
    expect(exports).toBeGreaterThanOrEqual(400);
    expect(opening - sent).toBeGreaterThanOrEqual(400);
    await expectAccessible(page);
    expect(await page.evaluate(() => document.documentElement.scrollWidth)).toBe(390);
    await expectNoSideScroll(page);
    await tab(page, 'Changes').click();
    await expect(row(table(page, 'This week’s orders'), /Rotterdam.*40HC/).first()).toContainText('−');
    await expectNoSideScroll(page);
  });

  await test.step('3: approve', async () => {
    await approve(page, 'P2');
    await ann.open();
    await expect(page.getByRole('list', { name: 'Activity' })).toContainText(/Ann approved .*plan/);
    await expect(page.getByText('Getting started')).toBeHidden();
    await expect(table(page, 'Scenarios')).toContainText('on guessed costs');
    await expectNoSideScroll(page);
    await ann.open('scenarios', 'new');
    await expect(page.getByLabel(/^Name/)).toHaveValue('Weekly plan');
  });
});
