import { execFile } from 'node:child_process';
import { mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { afterAll } from 'vitest';

export const inRepository = (path) => fileURLToPath(new URL(`../../${path}`, import.meta.url));

/** Runs the compiled command as a user would. */
export function tare(...args) {
  return new Promise((resolve) => {
    execFile(process.execPath, [inRepository('dist/apps/cli/main.js'), ...args], (error, stdout, stderr) =>
      resolve({ code: error?.code ?? 0, stdout, stderr }),
    );
  });
}

export async function tareJson(...args) {
  const { code, stdout, stderr } = await tare(...args, '--json');
  if (code !== 0) throw new Error(stderr);
  return JSON.parse(stdout);
}

/** Returns a function that saves text, bytes or JSON in a temporary folder, and gives the file's path. */
export function fileSaver() {
  const folder = mkdtempSync(join(tmpdir(), 'tare-cli-'));
  afterAll(() => rmSync(folder, { recursive: true }));
  return (name, content) => {
    const isRaw = typeof content === 'string' || Buffer.isBuffer(content);
    writeFileSync(join(folder, name), isRaw ? content : JSON.stringify(content));
    return join(folder, name);
  };
}
