import { spawnSync } from 'node:child_process';
import { existsSync } from 'node:fs';
import { createRequire } from 'node:module';
import { delimiter, dirname, join } from 'node:path';
import { pathToFileURL } from 'node:url';
import type { LaunchOptions } from '@playwright/test';

const CHROMIUM_NAMES = ['chromium', 'chromium-browser', 'google-chrome', 'google-chrome-stable'];

function starts(executable: string): boolean {
  return existsSync(executable) && spawnSync(executable, ['--version']).status === 0;
}

function chromiumOnPath(): string | undefined {
  const folders = (process.env.PATH ?? '').split(delimiter);
  return CHROMIUM_NAMES.flatMap((name) => folders.map((folder) => join(folder, name))).find(starts);
}

/** The Chromium inside @sparticuz/chromium, with its own copy of the libraries that a bare Linux lacks. */
async function packagedChromium(): Promise<LaunchOptions> {
  const { default: chromium } = await import('@sparticuz/chromium');
  const executablePath = await chromium.executablePath();
  if (starts(executablePath)) return { executablePath };
  const root = join(dirname(createRequire(import.meta.url).resolve('@sparticuz/chromium')), '..', '..');
  const { inflate } = await import(pathToFileURL(join(root, 'build', 'esm', 'lambdafs.js')).href);
  const libraries = join(await inflate(join(root, 'bin', 'al2023.tar.br')), 'lib');
  return { executablePath, env: { ...process.env, LD_LIBRARY_PATH: libraries } };
}

/** A browser without a download: `CHROMIUM_PATH`, one on the PATH, the packaged one, or else Playwright's own. */
export async function findBrowser(): Promise<LaunchOptions> {
  const executablePath = process.env.CHROMIUM_PATH || chromiumOnPath();
  if (executablePath) return { executablePath };
  return process.platform === 'linux' && process.arch === 'x64' ? packagedChromium() : {};
}
