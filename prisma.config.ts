import { defineConfig } from 'prisma/config';

// `generate` never calls the native schema engine, so it must not try to download it. Other commands would pass
// without doing anything under this placeholder: migrations are written and checked by scripts/migration.js.
if (process.argv.includes('generate')) process.env.PRISMA_SCHEMA_ENGINE_BINARY ??= process.execPath;

export default defineConfig({ schema: 'prisma' });
