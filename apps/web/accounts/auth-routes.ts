import type { Problem } from '@/graphql/use-mutate';
import { announce } from '@/ui/toasts';

export const SHORTEST_PASSWORD = 8;

const FRIENDLIER: Record<string, string> = {
  PASSWORD_TOO_SHORT: `A password needs at least ${SHORTEST_PASSWORD} characters.`,
  INVALID_EMAIL_OR_PASSWORD: 'The email or the password is wrong.',
  INVALID_PASSWORD: 'This is not your current password.',
  INVALID_TOKEN: 'This link has expired or was used already. Ask whoever runs Tare for a new one.',
  USER_ALREADY_EXISTS: 'This email has an account already.',
  USER_ALREADY_EXISTS_USE_ANOTHER_EMAIL: 'This email has an account already.',
};

export type AuthAnswer = { ok: true; url?: string } | { ok: false; code: string; message: string };

/** Calls one of the sign-in routes, the only part of the server that is not GraphQL. */
export async function callAuth(route: string, body: object = {}): Promise<AuthAnswer> {
  const request = { method: 'POST', headers: { 'content-type': 'application/json' }, body: JSON.stringify(body) };
  const response = await fetch(`/api/auth/${route}`, request).catch(() => null);
  if (!response) return { ok: false, code: 'OFFLINE', message: 'The server cannot be reached. Try again in a moment.' };
  if (response.status === 429)
    return { ok: false, code: 'TOO_MANY', message: 'Too many attempts. Wait a minute and try again.' };
  const answer: { url?: string; code?: string; message?: string } = (await response.json().catch(() => null)) ?? {};
  if (response.ok) return { ok: true, url: answer.url };
  const code = answer.code ?? 'UNKNOWN';
  return { ok: false, code, message: FRIENDLIER[code] ?? answer.message ?? 'That did not work. Try again.' };
}

/** Where to go after signing in: the page that was asked for, provided that it is one of ours. */
export function destination(next: string | null): string {
  if (!next || !URL.canParse(next, window.location.origin)) return '/';
  const url = new URL(next, window.location.origin);
  return url.origin === window.location.origin ? url.href : '/';
}

/** Leaves by a full page load, so that nothing of the account stays in memory. */
export async function signOut(then = '/sign-in'): Promise<void> {
  const answer = await callAuth('sign-out');
  if (answer.ok) window.location.assign(then);
  else announce({ payload: undefined, problems: problemsOf(answer) });
}

/** An answer as a form takes it. `fields` names the field that each error code belongs to. */
export function problemsOf(answer: AuthAnswer, fields: Record<string, string> = {}): Problem[] {
  if (answer.ok) return [];
  return [{ code: answer.code, message: answer.message, path: answer.code in fields ? [fields[answer.code]] : [] }];
}
