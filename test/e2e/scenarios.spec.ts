import { expect, expectAccessible, test } from './support/fixtures.js';
import { button, choose, dialog, downloaded, heading, link, pick, row, tab, table, textFile } from './support/page.js';

test('two planners edit one scenario: the second gets a conflict, keeps the edits, and combines them', async ({
  signUp,
}) => {
  const ann = await signUp();
  const bo = await signUp({ name: 'Bo', joins: { owner: ann, role: 'PLANNER' } });
  const { trade } = await ann.examples();
  await Promise.all([ann, bo].map((user) => user.open('scenarios', trade, 'settings')));

  await button(bo.page, 'Add a what-if').click();
  await bo.page.getByLabel('Factor').fill('1.25');
  await ann.page.getByLabel('Fleet').fill('61000');
  await button(ann.page, 'Save').click();
  await expect(bo.page.getByText('Ann saved revision 2 while you were editing')).toBeVisible();

  await button(bo.page, 'Save').click();
  await expect(bo.page.getByText('Not saved: Ann saved revision 2')).toBeVisible();
  await expect(row(table(bo.page, 'Differences'), 'Fleet size')).toContainText('61,000');
  await expect(bo.page.getByLabel('Factor')).toHaveValue('1.25');
  await expectAccessible(bo.page);

  await button(bo.page, 'Combine with my edits').click();
  await expect(bo.page.getByLabel('Fleet')).toHaveValue('61,000');
  await bo.page.getByLabel('Note on this revision').fill('Peak season');
  await button(bo.page, 'Save').click();
  await expect(ann.page.getByLabel('Factor')).toHaveValue('1.25');
  const { revision } = (
    await ann.query('query ($id: ID!) { scenario(id: $id) { revision { number fleetSize whatIfs { value } } } }', {
      id: trade,
    })
  ).scenario;
  expect(revision).toEqual({ number: 3, fleetSize: 61_000, whatIfs: [{ value: 1.25 }] });

  await test.step('comments arrive live, and stay text', async () => {
    await Promise.all([ann, bo].map(({ page }) => tab(page, 'Overview').click()));
    await bo.page.getByLabel('Your comment').fill('<img src=x> too high?');
    await button(bo.page, 'Comment').click();
    await expect(ann.page.getByRole('list', { name: 'Comments' })).toContainText('<img src=x> too high?');
  });

  await test.step('a revision shows its differences, and can be restored', async () => {
    const { page } = ann;
    await tab(page, 'Revisions').click();
    await expect(button(page, /Revision 3.*Peak season.*Bo/)).toBeVisible();
    await expect(table(page, 'Differences')).toContainText('Demand on every flow × 1.25');
    await expectAccessible(page);
    await button(page, /^Revision 1/).click();
    await button(page, 'Restore').click();
    await button(dialog(page), 'Restore').click();
    await expect(button(page, /Revision 4.*Restored revision 1/)).toBeVisible();
    await expect(table(page, 'Differences').locator('tbody tr')).toContainText(['Fleet size', 'What-if']);
    await ann.goTo('Activity');
    await expect(page.getByRole('list', { name: 'Activity' })).toContainText('Bo saved revision 3');
  });
});

test('the server’s complaints show at their fields, and unsaved edits survive a look at another tab and a reload', async ({
  signUp,
}) => {
  const ann = await signUp();
  const { page } = ann;
  await ann.open('scenarios', (await ann.examples()).trade, 'settings');
  await button(page, 'Add a what-if').click();
  await page.getByLabel('Change').selectOption('Set transit time');
  await page.getByLabel('Where').selectOption('One direction');
  await pick(page, page.getByRole('combobox', { name: 'From' }), 'Rotterdam');
  await page.getByLabel('Transit (weeks)').fill('2.5');
  await button(page, 'Save').click();
  await expect(page.getByLabel('Transit (weeks)')).toHaveAccessibleDescription(/^Must be a whole number/);
  await expect(page.getByLabel('Transit (weeks)')).toBeFocused();

  await page.getByLabel('Change').selectOption('Close lanes');
  await expect(page.getByText(/NLRTM/).filter({ visible: true }).last()).toContainText(/pile|never|cannot/);
  await page.getByLabel('History from').fill('2026-03-02');
  await page.getByLabel('History to').fill('2025-03-02');
  await button(page, 'Save').click();
  await expect(page.getByLabel('History to')).toHaveAccessibleDescription(/must not end before it starts/);

  await tab(page, 'Overview').click();
  await page.reload();
  await expect(button(page, 'Optimize')).toBeDisabled();
  await tab(page, 'Settings').click();
  await expect(page.getByLabel('History to')).toHaveValue('2025-03-02');
  await button(page, 'Discard').click();
  await expect(button(page, 'Optimize')).toBeEnabled();
});

test('a scenario is exported, imported, cloned in private, shared and archived', async ({ signUp }) => {
  const ann = await signUp();
  const bo = await signUp({ name: 'Bo', joins: { owner: ann, role: 'VIEWER' } });
  const { page } = ann;
  await ann.open('scenarios', (await ann.examples()).threePorts);
  const file = await downloaded(page, () => choose(page, 'More actions', 'Export as a scenario file'));
  const broken = JSON.parse(file.buffer.toString());
  broken.lanes[1].cost = -3;

  await ann.goTo('Scenarios');
  await button(page, 'Import a scenario file').click();
  await page.locator('input[type=file]').setInputFiles(textFile('broken.json', JSON.stringify(broken)));
  await button(dialog(page), 'Import').click();
  await expect(dialog(page).getByRole('alert')).toContainText(/lanes\[1\]\.cost.*-3/);
  await page.locator('input[type=file]').setInputFiles(file);
  await dialog(page).getByLabel('Name').fill('From a file');
  await button(dialog(page), 'Import').click();
  await expect(heading(page)).toHaveText('From a file');

  await choose(page, 'More actions', 'Clone');
  await dialog(page).getByLabel('Who sees it').selectOption('Only me');
  await button(dialog(page), 'Clone').click();
  await expect(heading(page)).toHaveText('From a file (copy)');
  await bo.page.goto(page.url());
  await expect(bo.page.getByText('There is no such scenario')).toBeVisible();
  await choose(page, 'More actions', 'Share with the workspace');
  await expect(heading(bo.page)).toHaveText('From a file (copy)');

  await choose(page, 'More actions', 'Archive');
  await expect(page.getByLabel('Fleet')).toBeDisabled();
  await ann.goTo('Scenarios');
  await expect(link(page, 'From a file')).toBeVisible();
  await expect(link(page, 'From a file (copy)')).toBeHidden();
  await page.getByText('Archive', { exact: true }).click();
  await expect(link(page, 'From a file (copy)')).toBeVisible();
});

test('a clone’s result is compared with its original, and a scenario switches to a pool for each type', async ({
  signUp,
}) => {
  const ann = await signUp();
  const { page } = ann;
  const { threePorts, trade } = await ann.examples();
  const { scenario: clone } = await ann.mutate('cloneScenario', { scenarioId: threePorts }, 'scenario { id }');
  await ann.optimize(threePorts);
  await ann.open('runs', await ann.optimize(clone.id));
  await page.getByRole('main').getByRole('link', { name: 'Compare' }).click();
  await expect(page.getByText('They cost the same.')).toBeVisible();

  const { scenario: pooled } = await ann.mutate('cloneScenario', { scenarioId: trade }, 'scenario { id }');
  await ann.open('scenarios', pooled.id);
  await button(page, 'Hide this offer').click();
  await page.reload();
  await expect(page.getByText('No runs yet')).toBeVisible();
  await expect(button(page, 'Use a pool for each type')).toBeHidden();

  await ann.open('scenarios', trade);
  await button(page, 'Use a pool for each type').click();
  await expect(table(page, 'Pools').locator('tbody tr')).toHaveCount(3);
  await tab(page, 'Settings').click();
  await page.getByLabel('Fleet of 40HC').fill('9000');
  await page.getByRole('combobox', { name: 'Types that share a pool' }).click();
  for (const name of ['20DV', '40RH']) await page.getByRole('option', { name }).click();
  await page.keyboard.press('Escape');
  await expect(page.getByLabel('Fleet of 20DV + 40RH (TEU)')).toBeVisible();
  await button(page, 'Save').click();
  await expect(page.getByText('Saved as revision 3.')).toBeVisible();
  await tab(page, 'Overview').click();
  await expect(row(table(page, 'Pools'), '40HC')).toContainText(/Set in the scenario.*9,000/);
  await expectAccessible(page);
});

test('an approved run is marked out of date when its data changes, and the home page says so', async ({ signUp }) => {
  const ann = await signUp();
  const { page, workspaceId } = ann;
  await ann.open('runs', await ann.optimize((await ann.examples()).trade));
  await button(page, 'Approve thresholds').click();
  await button(dialog(page), 'Approve').click();
  await expect(page.getByText('Approved', { exact: true })).toBeVisible();
  await expect(page.getByText('Out of date')).toBeHidden();

  await ann.mutate('upsertLanes', { workspaceId, rows: [{ from: 'NLRTM', to: 'CNSHA', transitDays: 70 }] });
  await ann.mutate('upsertStock', { workspaceId, rows: [{ port: 'NLRTM', quantity: 5, asOf: '2020-01-01' }] });
  await expect(page.getByText('Out of date')).toBeVisible();
  await ann.goTo('Home');
  const attention = page.getByRole('list', { name: 'Needs attention' });
  await expect(attention.getByText(/The policy of .* is out of date/)).toBeVisible();
  await expect(attention.getByText(/Some stock was last counted \d+ days ago/)).toBeVisible();
  await expect(attention.getByText('Nothing right now')).toBeHidden();
});
