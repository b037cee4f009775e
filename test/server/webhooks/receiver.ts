import { once } from 'node:events';
import { createServer } from 'node:http';
import type { AddressInfo } from 'node:net';
import { text } from 'node:stream/consumers';

/** A webhook's other end, on loopback. It gives the `answers` in turn and then 204; with null it never answers. */
export async function startReceiver(answers: (number | null | Promise<number>)[] = [], dawdle = async () => {}) {
  const requests: { path: string; headers: Record<string, string>; body: string }[] = [];
  const server = createServer(async (request, response) => {
    const body = await text(request);
    requests.push({ path: request.url ?? '', headers: request.headers as Record<string, string>, body });
    await dawdle();
    const status = answers.length > 0 ? await answers.shift() : 204;
    if (status) response.writeHead(status, { location: '/elsewhere' }).end();
  });
  await once(server.listen(0, '127.0.0.1').unref(), 'listening');
  const { port } = server.address() as AddressInfo;
  return {
    requests,
    url: `http://127.0.0.1:${port}/hook`,
    /** The same receiver under a name, which only a look-up shows to be loopback. */
    namedUrl: `http://localhost:${port}/hook`,
    close: () => void server.close().closeAllConnections(),
  };
}
