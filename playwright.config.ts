import { defineConfig } from '@playwright/test';
import { findBrowser } from './test/e2e/support/browser.js';

export default defineConfig({
  testDir: 'test/e2e',
  testMatch: '*.spec.ts',
  // Each worker runs a server and a database of its own.
  workers: 2,
  fullyParallel: true,
  forbidOnly: Boolean(process.env.CI),
  reporter: 'list',
  // Generous: on a loaded machine, compute threads give way to everything else. Tests never wait for the clock.
  timeout: 600_000,
  expect: { timeout: 240_000 },
  use: {
    launchOptions: await findBrowser(),
    actionTimeout: 60_000,
    viewport: { width: 1360, height: 900 },
    reducedMotion: 'reduce',
    screenshot: 'only-on-failure',
  },
});
