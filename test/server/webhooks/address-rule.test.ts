// Addresses here are only ever judged. The one thing that is connected to is the test's own receiver.
import { describe, expect, onTestFinished, test } from 'vitest';
import { readSettings } from '../../../server/settings.js';
import { mayConnectTo, NOT_ALLOWED } from '../../../server/webhooks/address-rule.js';
import { post } from '../../../server/webhooks/post.js';
import { checkUrl } from '../../../server/webhooks/webhooks.js';
import { startReceiver } from './receiver.js';

describe('the address check', () => {
  test('refuses private, loopback, link-local and reserved addresses, however they are wrapped', () => {
    const refused = `127.0.0.1 127.9.9.9 0.0.0.0 10.1.2.3 172.16.0.1 172.31.255.255 192.168.1.1 169.254.1.1 100.64.0.1
      192.0.0.1 198.18.0.1 224.0.0.1 240.0.0.1 255.255.255.255 :: ::1 fe80::1 fe80::1%eth0 fc00::1 fd12::1 fec0::1 ff02::1
      ::ffff:127.0.0.1 ::ffff:a00:1 ::7f00:1 64:ff9b::a00:1 64:ff9b:1::1 2002:7f00:1:: 2001::1 nonsense`;
    expect(refused.split(/\s+/).filter((address) => mayConnectTo(address, []))).toEqual([]);
  });

  test('lets public ones through', () => {
    const open = ['172.15.255.255', '172.32.0.1', '100.128.0.1', '2a00::1', '::ffff:172.32.0.1', '64:ff9b::ac20:1'];
    expect(open.filter((address) => !mayConnectTo(address, []))).toEqual([]);
  });

  test('lets through what the operator allows, and no more', () => {
    const allowed = readSettings({ TARE_WEBHOOK_ALLOW: '10.1.0.0/16, ::1' }).TARE_WEBHOOK_ALLOW;
    const verdicts = ['10.1.2.3', '::ffff:10.1.2.3', '::1', '10.2.0.1', '127.0.0.1'].map((address) =>
      mayConnectTo(address, allowed),
    );
    expect(verdicts).toEqual([true, true, true, false, false]);
    expect(() => readSettings({ TARE_WEBHOOK_ALLOW: 'everything' })).toThrow(/TARE_WEBHOOK_ALLOW must list/);
  });

  test.each([
    'http://2130706433/',
    'http://0x7f.1/',
    'http://017700000001/',
    'http://[::ffff:127.0.0.1]/',
    'https://10.0.0.1./',
  ])('sees through the spelling of %s', (url) => expect(() => checkUrl(url, [])).toThrow(NOT_ALLOWED));

  test.each(['ftp://example.com/', 'file:///etc/hosts', 'example.com', 'https://user:secret@example.com/'])(
    'refuses %s',
    (url) => {
      expect(() => checkUrl(url, [])).toThrow(/must be an address|cannot hold a user name/);
    },
  );
});

describe('a request', () => {
  async function receiverThatAnswers(...answers: (number | null)[]) {
    const receiver = await startReceiver(answers);
    onTestFinished(receiver.close);
    return receiver;
  }
  const send = (url: string, allowedRanges: string[], timeoutSeconds?: number) =>
    post({ url, headers: {}, body: '{}', allowedRanges, timeoutSeconds });

  test('is judged on the address that it would connect to, not on the name', async () => {
    const { url, namedUrl, requests } = await receiverThatAnswers();
    expect([await send(url, []), await send(namedUrl, [])]).toEqual(
      Array(2).fill({ statusCode: null, error: NOT_ALLOWED }),
    );
    expect(requests).toEqual([]);
    expect(await send(namedUrl, ['127.0.0.1'])).toEqual({ statusCode: 204, error: null });
    expect((await send(namedUrl, [])).error).toBe(NOT_ALLOWED);
    expect(requests).toHaveLength(1);
  });

  test('follows no redirect', async () => {
    const { url, requests } = await receiverThatAnswers(307);
    expect(await send(url, ['127.0.0.1'])).toEqual({ statusCode: 307, error: expect.stringMatching(/redirect/) });
    expect(requests.map(({ path }) => path)).toEqual(['/hook']);
  });

  test('gives up on a receiver that does not answer', async () => {
    const { url } = await receiverThatAnswers(null);
    expect((await send(url, ['127.0.0.1'], 0.25)).error).toBe('It did not answer in time.');
  });
});
