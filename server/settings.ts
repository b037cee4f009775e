// Every setting of `tare serve` and `tare worker`, read from the environment and checked at the start.
import { availableParallelism, homedir } from 'node:os';
import { join, resolve } from 'node:path';
import ipaddr from 'ipaddr.js';
import { z } from 'zod';
import { LIMITS } from '../engine/limits.js';
import { StartupError } from './errors.js';

/** An address, or a range such as 10.0.0.0/8. */
const isRange = (text: string): boolean => ipaddr.isValidCIDR(text) || ipaddr.isValid(text);

function whole(least: number, most: number): z.ZodType<number> {
  const error = `must be a whole number from ${least} to ${most}`;
  return z.coerce.number({ error }).int({ error }).min(least, { error }).max(most, { error });
}

const flag = (fallback: boolean): z.ZodType<boolean> =>
  z.stringbool({ error: 'must be true or false' }).default(fallback);
const webAddress = z.url({ protocol: /^https?$/, error: 'must be an address such as https://tare.example.com' });

const environmentSchema = z.object({
  PORT: whole(0, 65_535).default(3000),
  HOST: z.string().default('127.0.0.1'),
  DATABASE_URL: z
    .string()
    .regex(/^postgres(ql)?:\/\//, 'must start with postgresql://')
    .optional(),
  TARE_DATA_DIR: z.string().optional(),
  TARE_DATABASE_CONNECTIONS: whole(4, 1_000).default(10),
  TARE_URL: webAddress
    .refine((url) => !URL.canParse(url) || new URL(url).pathname === '/', 'must have no path')
    .optional(),
  TARE_TRUSTED_PROXIES: whole(0, 10).default(0),
  TARE_SECRET: z.string().min(32, 'must have at least 32 characters').optional(),
  TARE_SIGN_UP: z.enum(['open', 'invited'], 'must be open or invited').optional(),
  TARE_OIDC_ISSUER: webAddress.optional(),
  TARE_OIDC_CLIENT_ID: z.string().optional(),
  TARE_OIDC_CLIENT_SECRET: z.string().optional(),
  TARE_OIDC_NAME: z.string().default('Single sign-on'),
  TARE_WORKER: flag(true),
  TARE_CONCURRENT_RUNS: whole(1, 64).optional(),
  TARE_THREADS: whole(1, LIMITS.threads).default(Math.min(availableParallelism(), LIMITS.threads)),
  TARE_THREAD_MEGABYTES: whole(16, 1e6).default(2_048),
  TARE_KEEP_RUNS_DAYS: whole(1, 36_500).optional(),
  TARE_METRICS_TOKEN: z.string().min(16, 'must have at least 16 characters').optional(),
  TARE_RUN_TIMEOUT_SECONDS: whole(1, 604_800).default(21_600),
  TARE_TAKEOVER_SECONDS: whole(1, 3_600).default(30),
  TARE_MAX_QUEUED_RUNS: whole(1, 100_000).default(50),
  TARE_SIGN_INS_PER_MINUTE: whole(1, 1e6).default(10),
  TARE_REQUESTS_PER_MINUTE: whole(1, 1e9).default(6_000),
  TARE_WEBHOOK_ALLOW: z
    .string()
    .default('')
    .transform((list) => list.split(/[\s,]+/).filter(Boolean))
    .refine((ranges) => ranges.every(isRange), 'must list addresses or ranges, such as 10.1.0.0/16,127.0.0.1'),
  TARE_LOG_LEVEL: z
    .enum(['debug', 'info', 'warn', 'error', 'silent'], 'must be debug, info, warn, error or silent')
    .default('warn'),
  TARE_WEB: z.enum(['on', 'off', 'dev'], 'must be on, off or dev').default('on'),
});

export const SETTING_NAMES = Object.keys(environmentSchema.shape);

export type Settings = z.output<typeof environmentSchema> & { TARE_DATA_DIR: string };

export function readSettings(environment: Record<string, string | undefined> = process.env): Settings {
  const parsed = environmentSchema.safeParse(
    Object.fromEntries(Object.entries(environment).filter(([, value]) => value)),
  );
  if (!parsed.success) {
    const [{ path, message }] = parsed.error.issues;
    throw new StartupError(`The setting ${String(path[0])} ${message}.`);
  }
  const settings = parsed.data;
  const oidc = [settings.TARE_OIDC_ISSUER, settings.TARE_OIDC_CLIENT_ID, settings.TARE_OIDC_CLIENT_SECRET];
  if (oidc.some(Boolean) && !oidc.every(Boolean)) {
    throw new StartupError('Set all of TARE_OIDC_ISSUER, TARE_OIDC_CLIENT_ID and TARE_OIDC_CLIENT_SECRET, or none.');
  }
  const dataHome = environment.XDG_DATA_HOME || join(homedir(), '.local/share');
  return {
    ...settings,
    TARE_DATA_DIR: resolve(settings.TARE_DATA_DIR ?? join(dataHome, 'tare')),
    TARE_URL: settings.TARE_URL && new URL(settings.TARE_URL).origin,
  };
}
