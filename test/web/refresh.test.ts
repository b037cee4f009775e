import { Client, fetchExchange } from 'urql';
import { afterEach, beforeEach, expect, test, vi } from 'vitest';
import { createRefresher } from '../../apps/web/graphql/refresh.js';

beforeEach(() => void vi.useFakeTimers());
afterEach(() => {
  vi.useRealTimers();
  vi.unstubAllGlobals();
});

const answer = (count: number) => async () => Response.json({ data: { count } });
const hang = () => new Promise<Response>(() => {});

/** Shows one query, whose requests meet these fates in turn. */
function watch(...fates: (() => Promise<Response>)[]) {
  vi.stubGlobal('fetch', () => (fates.shift() ?? hang)());
  const { exchange, refresh } = createRefresher();
  const shown: unknown[] = [];
  new Client({ url: 'http://127.0.0.1/graphql', exchanges: [exchange, fetchExchange] })
    .query('{ count }', {})
    .subscribe(({ data, stale }) => stale || shown.push(data?.count));
  const until = (count: number) =>
    vi.waitFor(() => expect(shown.at(-1)).toBe(count), { interval: 20, timeout: 60_000 });
  return { shown, refresh, until };
}

test('a change that comes while a request is under way is not missed', async () => {
  const slow = () => new Promise<Response>((resolve) => setTimeout(() => resolve(answer(1)()), 1_000));
  const { shown, refresh, until } = watch(slow, answer(2));
  refresh();
  await vi.advanceTimersByTimeAsync(1_000);
  await until(2);
  expect(shown).toEqual([1, 2]);
});

test('a refresh that hangs keeps the page as it was, and is tried again', async () => {
  const { shown, refresh, until } = watch(answer(1), hang, answer(2));
  await until(1);
  refresh();
  await vi.advanceTimersByTimeAsync(60_000);
  await until(2);
  expect(shown).toEqual([1, 1, 2]);
});
