import { ApiClient } from '../support/client.js';
import { expect, expectAccessible, PASSWORD, test } from './support/fixtures.js';
import { button, choose, heading, link, row, table, whole } from './support/page.js';

const RESULT = `query ($id: ID!) {
  run(id: $id) { optimization { thresholds { port value } cost { leasing total } saving { amount } } }
}`;

test('a new user signs up, optimizes an example, and still has the result after a restart', async ({
  ownServer,
  visitor,
  expectFault,
}) => {
  const server = await ownServer();
  const page = await visitor();
  await page.goto(server.url);
  await expect(heading(page)).toHaveText('Welcome to Tare');
  await expectAccessible(page);
  await page.getByLabel('Name').fill('Ann');
  await page.getByLabel('Email').fill('ann@example.com');
  await page.getByLabel('Password', { exact: true }).fill(PASSWORD);
  await button(page, 'Create account').click();

  await expect(row(table(page, 'Scenarios'), 'synthetic')).toHaveCount(3);
  await button(page, /^Optimize Asia–Europe/).click();
  await expect(page.getByText('Saving over match-back')).toBeVisible();

  const cookie = (await page.context().cookies()).map(({ name, value }) => `${name}=${value}`).join('; ');
  const id = page.url().split('/').at(-1);
  const { thresholds, cost, saving } = (await new ApiClient(server.url, { cookie }).query(RESULT, { id })).run
    .optimization;
  expect(thresholds.length).toBeGreaterThanOrEqual(20);
  expect(saving.amount).toBeGreaterThan(0);
  async function expectResult() {
    await expect(page.getByText(`${whole(saving.amount)} USD/week`)).toBeVisible();
    await expect(row(table(page, 'Cost split'), 'Leasing').getByRole('cell').nth(2)).toHaveText(whole(cost.leasing));
    await expect(row(table(page, 'Cost split'), 'Total').getByRole('cell').nth(2)).toHaveText(whole(cost.total));
    const cells = await table(page, 'Ports')
      .locator('tbody tr')
      .evaluateAll((rows) =>
        rows.map(({ children: [port, threshold] }) => [port.textContent.slice(-5), threshold.textContent]),
      );
    expect(cells.sort()).toEqual(thresholds.map(({ port, value }) => [port, whole(value)]).sort());
  }
  await expectResult();

  await test.step('the page says when the server is gone, and recovers by itself', async () => {
    expectFault(/WebSocket connection|net::ERR_(CONNECTION|EMPTY)|status of 503/);
    await server.stop();
    await expect(page.getByText('Connection lost')).toBeVisible();
    await expectResult();
    await server.start();
    await expect(page.getByText('Connection lost')).toBeHidden();
    await new ApiClient(server.url, { cookie }).mutate('approveRun', { runId: id });
    await expect(page.getByText('Approved', { exact: true })).toBeVisible();
    await page.reload();
    await expectResult();
  });

  await test.step('the first account runs the installation, and can close sign-up', async () => {
    await choose(page, /^Ann/, 'This installation');
    await page.getByRole('switch').click();
    await expect(page.getByRole('switch')).not.toBeChecked();
    await expectAccessible(page);
    await choose(page, /^Ann/, 'Sign out');
    await expect(heading(page)).toHaveText('Sign in');
    await expect(link(page, 'Create an account')).toBeHidden();
  });
});
