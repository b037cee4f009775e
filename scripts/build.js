// Builds the platform: node scripts/build.js [server]
await import('./setup.js');
const { buildPages, buildServer } = await import('./builds.js');
await buildServer();
if (process.argv[2] !== 'server') await buildPages();
