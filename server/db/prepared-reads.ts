// Planning a small read costs Postgres more than running it, so reads that come again are prepared on each connection.
import type pg from 'pg';

/** Lists of ids make many texts out of one query, and each prepared one takes memory on every connection. */
const MOST_PREPARED = 300;
const MOST_SEEN = 3_000;
const TIMES_BEFORE_PREPARING = 10;
/** Postgres's answer where a migration has changed the columns of a prepared statement. */
const FEATURE_NOT_SUPPORTED = '0A000';

/**
 * Transactions are left as they are. They fill tables as they go, which a kept plan would not notice, and they cannot
 * send a statement again after an error.
 */
export function prepareFrequentReads(pool: pg.Pool): void {
  const query = pool.query.bind(pool) as (config: unknown, ...rest: unknown[]) => Promise<pg.QueryResult>;
  const names = new Map<string, string>();
  const timesSeen = new Map<string, number>();

  function nameOf(text: string): string | undefined {
    if (names.has(text) || names.size === MOST_PREPARED || !/^\s*SELECT/.test(text)) return names.get(text);
    if (timesSeen.size === MOST_SEEN) timesSeen.clear();
    const times = (timesSeen.get(text) ?? 0) + 1;
    timesSeen.set(text, times);
    if (times >= TIMES_BEFORE_PREPARING) names.set(text, `read ${names.size}`);
    return names.get(text);
  }

  function queryPrepared(config: string | pg.QueryConfig, ...rest: unknown[]): Promise<pg.QueryResult> {
    const name = typeof config === 'object' && !config.name && nameOf(config.text);
    if (!name) return query(config, ...rest);
    return query({ ...config, name }, ...rest).catch((error: pg.DatabaseError) =>
      error.code === FEATURE_NOT_SUPPORTED ? query(config, ...rest) : Promise.reject(error),
    );
  }
  Object.assign(pool, { query: queryPrepared });
}
