// Ways of finding things that many specs share.
import { readFile } from 'node:fs/promises';
import type { Locator, Page } from '@playwright/test';

type Scope = Page | Locator;

export const button = (scope: Scope, name: string | RegExp) => scope.getByRole('button', { name, exact: true });
export const link = (scope: Scope, name: string | RegExp) => scope.getByRole('link', { name, exact: true });
export const heading = (page: Page) => page.getByRole('heading', { level: 1 });
export const dialog = (page: Page) => page.getByRole('dialog');
export const table = (page: Page, name: string) => page.getByRole('table', { name, exact: true });
export const row = (scope: Scope, text: string | RegExp) => scope.getByRole('row').filter({ hasText: text });

/** One of the tabs under a page's title. */
export const tab = (page: Page, name: string) => link(page.getByRole('navigation', { name: /^Parts of/ }), name);

export async function choose(page: Page, menu: string | RegExp, item: string) {
  await button(page, menu).click();
  await page.getByRole('menuitem', { name: item }).click();
}

export async function pick(page: Page, field: Locator, option: string) {
  await field.fill(option);
  await page.getByRole('option', { name: option }).first().click();
}

export function textFile(name: string, text: string) {
  return { name, mimeType: 'text/plain', buffer: Buffer.from(text) };
}

export async function downloaded(page: Page, action: () => Promise<void>) {
  const [download] = await Promise.all([page.waitForEvent('download'), action()]);
  return {
    name: download.suggestedFilename(),
    mimeType: 'application/octet-stream',
    buffer: await readFile(await download.path()),
  };
}

export function paste(target: Locator, text: string) {
  return target.evaluate((element, data) => {
    const clipboardData = new DataTransfer();
    clipboardData.setData('text/plain', data);
    element.dispatchEvent(new ClipboardEvent('paste', { clipboardData, bubbles: true, cancelable: true }));
  }, text);
}

/** A whole number as the app writes it. */
export const whole = (value: number) => Math.round(value).toLocaleString('en-US');
