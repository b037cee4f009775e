// Compares the Prisma models with what the committed migrations build, on a scratch database.
//   node scripts/migration.js NAME      writes the difference as the next migration
//   node scripts/migration.js --check   fails where there is a difference
// Prisma's native schema engine is a download from outside npm, so this drives its WebAssembly build.
import { mkdirSync, mkdtempSync, readdirSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { dirname, join } from 'node:path';
import { PrismaPg } from '@prisma/adapter-pg';
import { bindMigrationAwareSqlAdapterFactory, ColumnTypeEnum } from '@prisma/driver-adapter-utils';
import * as bindings from '@prisma/schema-engine-wasm/schema_engine_bg';
import { createConnectionPool } from '../dist/server/db/client.js';
import { startEmbeddedPostgres } from '../dist/server/db/embedded/postgres.js';
import { MIGRATIONS_FOLDER, migrate, readMigrations } from '../dist/server/db/migrate.js';

const POSTGRES_CHAR = 18;
const POSTGRES_TEXT = 25;
const prismaFolder = dirname(MIGRATIONS_FOLDER);

function loadEngine() {
  const wasm = new URL('schema_engine_bg.wasm', import.meta.resolve('@prisma/schema-engine-wasm/schema_engine_bg'));
  const { exports } = new WebAssembly.Instance(new WebAssembly.Module(readFileSync(wasm)), {
    './schema_engine_bg.js': bindings,
  });
  bindings.__wbg_set_wasm(exports);
  exports.__wbindgen_start?.();
}

// Postgres's catalogue has columns of type "char", which the adapter refuses and the engine wants as characters.
class CatalogueAdapterFactory extends PrismaPg {
  async connect() {
    const adapter = await super.connect();
    const [performIO, queryRaw] = [adapter.performIO.bind(adapter), adapter.queryRaw.bind(adapter)];
    const charColumns = new WeakMap();
    adapter.performIO = async (query) => {
      const result = await performIO(query);
      const indexes = result.fields.flatMap(({ dataTypeID }, index) => (dataTypeID === POSTGRES_CHAR ? [index] : []));
      for (const index of indexes) result.fields[index].dataTypeID = POSTGRES_TEXT;
      charColumns.set(query, indexes);
      return result;
    };
    adapter.queryRaw = async (query) => {
      const result = await queryRaw(query);
      for (const index of charColumns.get(query)) result.columnTypes[index] = ColumnTypeEnum.Character;
      return result;
    };
    return adapter;
  }
}

async function missingSql(pool) {
  const files = readdirSync(prismaFolder, { recursive: true })
    .filter((name) => name.endsWith('.prisma'))
    .sort()
    .map((name) => ({ path: name, content: readFileSync(join(prismaFolder, name), 'utf8') }));
  loadEngine();
  const engine = await bindings.SchemaEngine.new(
    { datamodels: files.map(({ path, content }) => [path, content]) },
    () => {},
    bindMigrationAwareSqlAdapterFactory(new CatalogueAdapterFactory(pool)),
  );
  const { exitCode, stdout } = await engine.diff({
    from: { tag: 'schemaDatasource', files, configDir: prismaFolder },
    to: { tag: 'schemaDatamodel', files },
    script: true,
    exitCode: true,
    filters: { externalTables: [], externalEnums: [] },
  });
  return exitCode === 0 ? null : stdout;
}

async function onScratchDatabase(work) {
  const folder = mkdtempSync(join(tmpdir(), 'tare-migration-'));
  const postgres = await startEmbeddedPostgres(folder, ['fsync=off']);
  const pool = createConnectionPool(postgres.url, 4, () => {});
  try {
    await migrate(pool);
    // A panic in the engine is thrown outside any promise, and must not leave Postgres running.
    return await Promise.race([work(pool), new Promise((_, reject) => process.once('uncaughtException', reject))]);
  } finally {
    await pool.end();
    await postgres.stop();
    rmSync(folder, { recursive: true });
  }
}

const [name = ''] = process.argv.slice(2);
if (!/^(--check|[a-z0-9_]+)$/.test(name)) {
  console.error('Usage: npm run migration -- NAME_IN_SNAKE_CASE | --check');
  process.exit(2);
}
const sql = await onScratchDatabase(missingSql);
if (sql === null) console.log('The migrations match the models.');
else if (name === '--check') {
  console.error(`The migrations do not match the models. \`npm run migration -- NAME\` would add:\n\n${sql}`);
  process.exitCode = 1;
} else {
  const folder = join(MIGRATIONS_FOLDER, `${String(readMigrations().length + 1).padStart(4, '0')}_${name}`);
  mkdirSync(folder);
  writeFileSync(join(folder, 'migration.sql'), `${sql.trim()}\n`);
  console.log(`Wrote ${folder}`);
}
