import { startReceiver } from '../server/webhooks/receiver.js';
import { expect, expectAccessible, test } from './support/fixtures.js';
import { button, dialog, table } from './support/page.js';

test('a schedule proposes thresholds, a notice leads to them, and once approved it finds nothing new', async ({
  signUp,
}) => {
  const ann = await signUp();
  const { page } = ann;
  const history = table(page, 'History');

  await ann.open('scenarios', (await ann.examples()).threePorts, 'schedules');
  await button(page, 'New schedule').click();
  await expect(dialog(page).getByRole('status')).toContainText(/only on Monday\. Next:\s+Mon/);
  await dialog(page).getByLabel('When', { exact: true }).selectOption('CUSTOM');
  await dialog(page).getByLabel('Cron expression').fill('0 6 30 2 *');
  await expect(dialog(page).getByRole('status')).toContainText('names a day that never comes');
  await expectAccessible(page);
  await dialog(page).getByLabel('Cron expression').fill('0 6 29 2 *');
  await button(page, 'Create').click();
  await expect(page.getByRole('region', { name: 'Next firings' })).toContainText('29 Feb');
  const scheduleUrl = page.url();

  await button(page, 'Pause').click();
  await expect(page.getByText('None while it is paused')).toBeVisible();
  await button(page, 'Run now').click();
  await expect(history).toContainText('Proposed a change', { timeout: 180_000 });
  await expectAccessible(page);

  await page.getByRole('link', { name: 'Notices 1 unread' }).click();
  await expect(button(page, 'Mark all as read')).toBeVisible();
  await expectAccessible(page);
  await page.getByRole('link', { name: /^New thresholds for/ }).click();
  await expect(table(page, 'Thresholds').locator('tbody tr')).toHaveCount(3);
  await expect(page.getByRole('link', { name: 'Notices', exact: true })).toBeVisible();
  await expectAccessible(page);
  await button(page, 'Approve').click();
  await dialog(page).getByRole('button', { name: 'Approve' }).click();
  await expect(page.getByText('Approved by Ann')).toBeVisible();

  await page.goto(scheduleUrl);
  await button(page, 'Run now').click();
  await expect(history).toContainText('Nothing new');
});

test('an owner adds a webhook, and its log shows that a loopback receiver is refused', async ({ signUp }) => {
  const [ann, receiver] = [await signUp({ empty: true }), await startReceiver()];
  const { page } = ann;
  await ann.open('webhooks');
  await page.getByRole('button', { name: 'New webhook' }).click();
  await page.getByLabel('Address').fill(receiver.url);
  await page.getByRole('button', { name: 'Create' }).click();
  await expect(dialog(page)).toContainText('private, loopback or link-local');
  await page.getByLabel('Address').fill(receiver.namedUrl);
  await page.getByRole('button', { name: 'Create' }).click();
  await expect(page.getByRole('textbox', { name: 'The signing secret' })).toHaveValue(/^whsec_/);
  await page.getByRole('button', { name: 'Done' }).click();
  await page.getByRole('button', { name: 'Send a test' }).click();
  await expect(page.getByRole('row', { name: /^Test/ })).toContainText(/Failed.*private, loopback or link-local/);
  await expectAccessible(page);
  expect(receiver.requests).toEqual([]);
  receiver.close();
});
