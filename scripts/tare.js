// `tare` in a checkout: installs and builds what the command needs, then becomes that command.
import { fileURLToPath } from 'node:url';
import { buildPages, buildServer } from './builds.js';
import { compileSources } from './compile.js';
import { installDependencies } from './install.js';

const BUILD_FOR = { serve: 'all', worker: 'server', admin: 'server', backup: 'server', restore: 'server' };

installDependencies({ forServing: true });
const [command] = process.argv.slice(2);
if (Object.hasOwn(BUILD_FOR, command)) await buildServer();
else await compileSources(fileURLToPath(new URL('..', import.meta.url)));
if (BUILD_FOR[command] === 'all' && (process.env.TARE_WEB || 'on') === 'on') await buildPages();
await import('../dist/apps/cli/main.js');
