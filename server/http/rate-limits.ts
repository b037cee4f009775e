import { type RateLimiterAbstract, RateLimiterMemory, RateLimiterPostgres } from 'rate-limiter-flexible';
import type { Caller } from '../access/roles.js';
import { sha256 } from '../db/ids.js';
import { AccessError } from '../errors.js';
import type { Services } from '../services.js';

/** Each throws an AccessError once its limit is passed. */
export interface RateLimits {
  /** An attempt that names no account, as a single sign-on does, counts only against its address. */
  countSignIn(address: string, email: unknown): Promise<void>;
  countRequest(address: string, caller: Caller | null): Promise<void>;
}

/** A whole office can share an address, and an account can be attacked from many. */
const WIDER_ALLOWANCE = 10;

async function count(limiter: RateLimiterAbstract, key: string): Promise<void> {
  try {
    await limiter.consume(key);
  } catch (refusal) {
    if (refusal instanceof Error) throw refusal;
    const seconds = Math.max(1, Math.ceil((refusal as { msBeforeNext: number }).msBeforeNext / 1000));
    throw new AccessError('RATE_LIMITED', `Too many requests. Try again in ${seconds} seconds.`, seconds);
  }
}

/** Sign-ins are counted in Postgres, over all servers. Requests are counted by each server, which costs no write. */
export function createRateLimits({ pool, settings }: Services): RateLimits {
  const shared = (keyPrefix: string, points: number): RateLimiterPostgres =>
    new RateLimiterPostgres({
      storeClient: pool,
      storeType: 'pool',
      tableName: 'RateLimit',
      tableCreated: true,
      duration: 60,
      keyPrefix,
      points,
    });
  const narrow = shared('sign-in', settings.TARE_SIGN_INS_PER_MINUTE);
  const wide = shared('sign-ins', WIDER_ALLOWANCE * settings.TARE_SIGN_INS_PER_MINUTE);
  const requests = new RateLimiterMemory({ duration: 60, points: settings.TARE_REQUESTS_PER_MINUTE });
  return {
    async countSignIn(address, email) {
      const account = typeof email === 'string' ? email.trim().toLowerCase() : null;
      await count(wide, sha256(`address ${address}`));
      if (!account) return;
      await count(narrow, sha256(`${address} ${account}`));
      await count(wide, sha256(`account ${account}`));
    },
    countRequest: (address, caller) => count(requests, caller?.apiKeyId ?? caller?.user.id ?? address),
  };
}
