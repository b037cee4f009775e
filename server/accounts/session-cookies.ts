// Which session a cookie names. Whether that session still holds is asked of the database with every request.
import type { Auth as BetterAuth } from 'better-auth';
import { sha256 } from '../db/ids.js';

/** With `prolong`, a session that is in use lasts longer, and its new cookie is passed on. */
export type SessionIdOf = (cookie: string, prolong?: (headers: Headers) => void) => Promise<string | null>;

const REMEMBERED_MILLISECONDS = 60_000;

/** better-auth's check costs more than most requests do, and a signed cookie always names the same session. */
export function readSessionCookies(api: Pick<BetterAuth['api'], 'getSession'>): SessionIdOf {
  const checked = new Map<string, string>();
  let forgetAt = 0;
  return async (cookie, prolong) => {
    if (Date.now() > forgetAt) {
      checked.clear();
      forgetAt = Date.now() + REMEMBERED_MILLISECONDS;
    }
    const key = sha256(cookie);
    const known = checked.get(key);
    if (known) return known;
    const { headers, response: found } = await api.getSession({
      headers: new Headers({ cookie }),
      query: { disableRefresh: !prolong },
      returnHeaders: true,
    });
    prolong?.(headers);
    if (found && prolong) checked.set(key, found.session.id);
    return found?.session.id ?? null;
  };
}
