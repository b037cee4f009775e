// The sign-in routes, as a browser uses them.
import { ApiClient } from './client.js';

export const PASSWORD = 'correct horse battery';

export const cookiesOf = (response: Response) =>
  response.headers
    .getSetCookie()
    .map((cookie) => cookie.split(';')[0])
    .join('; ');

/** The answer, and a client that holds whatever cookies it set. */
export async function callAuth(
  client: ApiClient,
  route: string,
  body: object = {},
  headers: Record<string, string> = {},
) {
  const response = await client.post(`/api/auth/${route}`, body, headers);
  const session = new ApiClient(client.url, { cookie: cookiesOf(response) });
  return { status: response.status, headers: response.headers, body: await response.json(), session };
}

export const signUp = (client: ApiClient, email: string, more: object = {}) =>
  callAuth(client, 'sign-up/email', { name: 'Ann', email, password: PASSWORD, ...more });

export const signIn = (client: ApiClient, email: string, password = PASSWORD, headers: Record<string, string> = {}) =>
  callAuth(client, 'sign-in/email', { email, password }, headers);

/** The code that `{ viewer }` is refused with, or null. */
export async function refusalOf(client: ApiClient): Promise<string | null> {
  return (await client.request('{ viewer { id } }')).errors?.[0].extensions.code ?? null;
}
