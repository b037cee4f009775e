import { existsSync, readFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { fileURLToPath } from 'node:url';

const above = dirname(dirname(fileURLToPath(import.meta.url)));

/** The folder of package.json, whether this file runs from its source or from dist/. */
export const PACKAGE_ROOT = existsSync(join(above, 'package.json')) ? above : dirname(above);

export const VERSION: string = JSON.parse(readFileSync(join(PACKAGE_ROOT, 'package.json'), 'utf8')).version;
