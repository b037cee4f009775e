import type pg from 'pg';

/** How Tare's connections appear in `pg_stat_activity`, unless the address names them otherwise. */
export const APPLICATION_NAME = 'tare';

/** Every running server and worker holds a share of this advisory lock, and a restore needs all of it. */
export const IN_USE_LOCK = `hashtext('tare.running')`;

// Prisma's adapter writes and reads times as if the session were in UTC, and the driver reads only ISO dates.
const SESSION_OPTIONS = '-c TimeZone=UTC -c DateStyle=ISO';

/** The settings of every connection. The operator's own `options` stay, and Tare's follow them, so that they win. */
export function connectionConfig(url: string): pg.ClientConfig {
  // The driver takes addresses that are no URL, such as one with a socket for its host, so only the query is parsed.
  const [address, ...query] = url.split('?');
  const parameters = new URLSearchParams(query.join('?'));
  const own = parameters.getAll('options').at(-1) ?? process.env.PGOPTIONS ?? '';
  parameters.delete('options');
  return {
    connectionString: parameters.size > 0 ? `${address}?${parameters}` : address,
    options: `${own} ${SESSION_OPTIONS}`.trim(),
    application_name: APPLICATION_NAME,
    keepAlive: true,
    keepAliveInitialDelayMillis: 10_000,
  };
}
