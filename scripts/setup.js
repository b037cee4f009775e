// Brings a checkout to where its tests and tools can run.
import { fileURLToPath } from 'node:url';
import { compileSources } from './compile.js';
import { installDependencies } from './install.js';

installDependencies();
await compileSources(fileURLToPath(new URL('..', import.meta.url)));
