import { ApiClient } from '../support/client.js';
import { startIdentityProvider } from '../support/identity-provider.js';
import { expect, expectAccessible, PASSWORD, test } from './support/fixtures.js';
import { button, choose, dialog, heading, row, tab, table } from './support/page.js';

test('an invited viewer reads everything and can edit nothing, until made a planner or removed', async ({
  signUp,
  visitor,
}) => {
  const ann = await signUp();
  const { trade } = await ann.examples();
  const run = await ann.optimize(trade);
  await ann.open('members');
  await button(ann.page, 'Invite someone').click();
  await dialog(ann.page).getByLabel('Role').selectOption('Viewer');
  await button(ann.page, 'Make the link').click();
  const invitation = await ann.page.getByRole('textbox', { name: 'Invitation link' }).inputValue();
  await button(ann.page, 'Done').click();

  const page = await visitor();
  await page.goto(invitation);
  await expect(heading(page)).toHaveText('Join Example workspace');
  await page.getByLabel('Name').fill('Vic');
  await page.getByLabel('Email').fill(`vic-${ann.email}`);
  await page.getByLabel('Password', { exact: true }).fill(PASSWORD);
  await button(page, 'Create account').click();
  await expect(row(table(page, 'Scenarios'), '(synthetic)')).toHaveCount(2);
  const editing = page
    .getByRole('main')
    .getByRole('button', { name: /^(Optimize|Approve|Add|Save|Comment|Other runs|Invite)/ });
  await expect(editing).toHaveCount(0);

  const home = page.url();
  await page.goto(`${home}/runs/${run}`);
  await expect(table(page, 'Ports')).toBeVisible();
  await expect(editing).toHaveCount(0);
  await page.getByRole('link', { name: /^Asia–Europe/ }).click();
  await tab(page, 'Settings').click();
  await expect(page.getByLabel('Fleet')).toBeDisabled();
  await expect(editing).toHaveCount(0);
  await page.getByRole('link', { name: 'Data', exact: true }).click();
  await page.getByRole('gridcell', { name: 'Ningbo' }).dblclick();
  await page.keyboard.type('x');
  await expect(page.getByRole('grid').getByRole('textbox')).toHaveCount(0);
  await expect(editing).toHaveCount(0);

  await ann.page.getByLabel('Role of Vic').selectOption('Planner');
  await expect(button(page, 'Add port')).toBeVisible();
  await button(ann.page, 'Remove Vic').click();
  await button(dialog(ann.page), 'Remove').click();
  await expect(page.getByText('There is no such workspace')).toBeVisible();
  await page.goto(invitation);
  await expect(heading(page)).toHaveText('This invitation no longer works');

  await ann.goTo('Settings');
  await button(ann.page, 'Leave').click();
  await button(dialog(ann.page), 'Leave').click();
  await expect(dialog(ann.page).getByRole('alert')).toContainText('owner');
});

test('a key is shown once, works, and stops working when it is revoked', async ({ signUp }) => {
  const ann = await signUp({ empty: true });
  const { page } = ann;
  await ann.open('keys');
  await button(page, 'New key').click();
  await dialog(page).getByLabel('Name').fill('Booking system');
  await button(page, 'Create').click();
  const secret = await page.getByRole('textbox', { name: 'Your new key' }).inputValue();
  await expectAccessible(page);
  await button(page, 'Done').click();
  await expect(row(table(page, 'API keys'), 'Booking system')).not.toContainText(secret);

  const program = new ApiClient(ann.url, { authorization: `Bearer ${secret}` });
  expect((await program.query('{ viewer { workspaces { role } } }')).viewer.workspaces).toEqual([{ role: 'VIEWER' }]);
  await button(page, 'Revoke Booking system').click();
  await button(dialog(page), 'Revoke').click();
  await expect(page.getByText('Revoked', { exact: true })).toBeVisible();
  await expect(program.query('{ viewer { id } }')).rejects.toThrow('UNAUTHENTICATED');
});

test('a password is reset by link, a shared address survives signing in, and one browser signs out all', async ({
  signUp,
  visitor,
  server,
  expectFault,
}) => {
  const ann = await signUp({ empty: true });
  const { page } = ann;
  const [resetLink] = (await server.tare('admin', 'reset-password', ann.email)).match(/http\S+/);
  await page.goto(resetLink);
  await page.getByLabel('New password', { exact: true }).fill('another long password');
  await button(page, 'Set password').click();
  await expect(heading(page)).toHaveText('Your password is set');

  const other = await visitor();
  async function signIn(browser: typeof page, password: string) {
    await browser.getByLabel('Email').fill(ann.email);
    await browser.getByLabel('Password', { exact: true }).fill(password);
    await button(browser, 'Sign in').click();
  }
  await other.goto(`${server.url}/w/${ann.workspaceId}/members`);
  expectFault(/status of 401.*sign-in\/email/);
  await signIn(other, PASSWORD);
  await expect(other.getByText('The email or the password is wrong.')).toBeVisible();
  await expectAccessible(other);
  await signIn(other, 'another long password');
  await expect(heading(other)).toHaveText('Members');

  await ann.open();
  await signIn(page, 'another long password');
  await choose(page, /^Ann/, 'Your account');
  await button(page, 'Sign out everywhere').click();
  await button(dialog(page), 'Sign out').click();
  await expect(heading(page)).toHaveText('Sign in');
  await expect(heading(other)).toHaveText('Sign in');
});

test('single sign-on lets the first user in, and after that only those who are invited', async ({
  ownServer,
  visitor,
}) => {
  const provider = await startIdentityProvider();
  const server = await ownServer({ ...provider.settings, TARE_SIGN_UP: 'invited' });
  async function continueAs(email: string, address: string) {
    const page = await visitor();
    provider.signInAs(email);
    await page.goto(address);
    await button(page, /^Continue with/).click();
    return page;
  }

  const first = await continueAs('first@example.com', server.url);
  await first.getByRole('link', { name: 'Members' }).click();
  await button(first, 'Invite someone').click();
  await button(first, 'Make the link').click();
  const invitation = await first.getByRole('textbox', { name: 'Invitation link' }).inputValue();

  const stranger = await continueAs('stranger@example.com', server.url);
  await expect(stranger.getByText('new accounts need a valid invitation')).toBeVisible();
  const guest = await continueAs('guest@example.com', invitation);
  await expect(heading(guest)).toHaveText('Example workspace');
  await expect(first.getByRole('list', { name: 'Members' })).toContainText('guest@example.com');
  provider.close();
});
