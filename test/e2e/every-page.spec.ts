import { expect, expectAccessible, test } from './support/fixtures.js';
import { button, choose, dialog, heading, link, tab, table } from './support/page.js';

const TABLET = { width: 768, height: 1024 };

for (const { colorScheme, viewport } of [
  { colorScheme: 'light' },
  { colorScheme: 'dark', viewport: TABLET },
] as const) {
  test(`every page is accessible and fits: ${colorScheme}${viewport ? ', on a tablet' : ''}`, async ({ signUp }) => {
    const ann = await signUp();
    const { page } = ann;
    await page.emulateMedia({ colorScheme });
    if (viewport) await page.setViewportSize(viewport);
    await ann.open('runs', await ann.optimize((await ann.examples()).trade));
    await expect(page.locator('html')).toHaveAttribute('data-mantine-color-scheme', colorScheme);

    async function check() {
      await expectAccessible(page);
      expect(
        await page.evaluate(() => document.documentElement.scrollWidth - window.innerWidth),
        page.url(),
      ).toBeLessThanOrEqual(0);
    }
    async function visit(label: string) {
      if (viewport) await button(page, 'Navigation').click();
      await ann.goTo(label);
      await check();
    }
    async function visitTabs(...names: string[]) {
      for (const name of names) {
        await tab(page, name).click();
        await expect(tab(page, name)).toHaveAttribute('aria-current', 'page');
        await check();
      }
    }

    await expect(table(page, 'Ports')).toBeVisible();
    await check();
    await link(page, /^Asia–Europe/).click();
    await visitTabs('Overview', 'Settings');
    for (const label of ['Scenarios', 'Runs', 'Import', 'Activity', 'Members', 'Settings', 'Data']) await visit(label);
    await visitTabs('Demand history', 'Weekly means', 'Costs');
    await visit('Home');
  });
}

test('the keyboard alone skips the sidebar, opens a dialog, and comes back to where it was', async ({ signUp }) => {
  const ann = await signUp();
  const { page } = ann;
  await ann.open('scenarios');
  await expect(table(page, 'Scenarios')).toBeVisible();
  for (const key of ['Tab', 'Enter', 'Tab']) await page.keyboard.press(key);
  await expect(button(page, 'Import a scenario file')).toBeFocused();
  await page.keyboard.press('Enter');
  await expect(dialog(page).locator(':focus')).toBeVisible();
  await page.keyboard.press('Escape');
  await expect(button(page, 'Import a scenario file')).toBeFocused();

  await button(page, 'About Latest saving').focus();
  await expect(page.getByRole('tooltip')).toContainText('Tare uses it as the baseline');
  await choose(page, /^Ann/, 'Dark');
  await page.reload();
  await expect(heading(page)).toHaveText('Scenarios');
  await expect(page.locator('html')).toHaveAttribute('data-mantine-color-scheme', 'dark');
});

test('a page that cannot be loaded says so, and tries again by itself', async ({ signUp, expectFault }) => {
  const ann = await signUp();
  const { page } = ann;
  await ann.open('scenarios');
  await expect(table(page, 'Scenarios')).toBeVisible();
  expectFault(/net::ERR_FAILED/);
  let reachable = false;
  await page.route('**/graphql', (route) => (reachable ? route.continue() : route.abort()));
  await ann.goTo('Members');
  await expect(page.getByText('This could not be loaded')).toBeVisible();
  reachable = true;
  await expect(page.getByText('Ann (you)')).toBeVisible();
});
