import { AxeBuilder } from '@axe-core/playwright';
import { type BrowserContext, expect, type Page } from '@playwright/test';

/** Gathers what no page may do: log an error, throw, or ask another host for anything. */
export function watchForFaults(context: BrowserContext, faults: string[], isOurs: (url: URL) => boolean) {
  const checkHost = (address: string) => {
    const url = new URL(address);
    if (/^(http|ws)/.test(url.protocol) && !isOurs(url)) faults.push(`A request left the installation: ${address}`);
  };
  context.on('request', (request) => checkHost(request.url()));
  context.on('page', (page) => page.on('websocket', (socket) => checkHost(socket.url())));
  context.on('weberror', (failure) => faults.push(`Uncaught: ${failure.error().stack}`));
  context.on('console', (message) => {
    if (message.type() === 'error') faults.push(`Console: ${message.text()} (${message.location().url})`);
  });
}

/** No serious or critical finding of axe, once the page has loaded and nothing is fading in. */
export async function expectAccessible(page: Page) {
  await expect(page.getByRole('status', { name: 'Loading' })).toHaveCount(0);
  await expect(async () => {
    const { violations } = await new AxeBuilder({ page })
      .setLegacyMode()
      .options({ resultTypes: ['violations'] })
      .analyze();
    const serious = violations
      .filter(({ impact }) => impact === 'serious' || impact === 'critical')
      .flatMap(({ id, nodes }) => nodes.map(({ html, failureSummary }) => `${id}: ${html}\n${failureSummary}`));
    expect(serious, page.url()).toEqual([]);
  }).toPass({ timeout: 30_000 });
}
