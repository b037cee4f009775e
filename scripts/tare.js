// `tare` in a checkout: installs and builds what the command needs, then becomes that command.
const BUILD_FOR = { serve: 'all', worker: 'server', admin: 'server', backup: 'server', restore: 'server' };

await import('./setup.js');
const [command] = process.argv.slice(2);
if (Object.hasOwn(BUILD_FOR, command)) {
  const { buildServer, buildPages } = await import('./builds.js');
  await buildServer();
  if (BUILD_FOR[command] === 'all' && (process.env.TARE_WEB || 'on') === 'on') await buildPages();
}
await import('../dist/apps/cli/main.js');
