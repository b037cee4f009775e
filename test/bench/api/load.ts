// Clients that never pause. They use node:http, since `fetch` would take as much of the cores as the server does.
import { Agent, request } from 'node:http';
import type { Person } from '../../support/people.js';

export interface Ask {
  name: string;
  /** Without one, it asks for /healthz. */
  query?: string;
}

export interface Sample {
  name: string;
  milliseconds: number;
}

function send(agent: Agent, { url, headers }: Person, body: string | undefined) {
  const options = { agent, method: body ? 'POST' : 'GET', headers: { ...headers, 'content-type': 'application/json' } };
  return new Promise<void>((resolve, reject) => {
    const sent = request(`${url}/${body ? 'graphql' : 'healthz'}`, options, async (response) => {
      const text = Buffer.concat(await response.toArray());
      if (response.statusCode === 200 && !text.includes('"errors"')) resolve();
      else reject(new Error(text.toString().slice(0, 300)));
    });
    sent.on('error', reject).end(body);
  });
}

/** Each client takes the requests in turn. Any error ends the benchmark. */
export async function load(clients: Person[], asks: Ask[], variablesAt: (turn: number) => object, seconds: number) {
  const agent = new Agent({ keepAlive: true });
  const samples: Sample[] = [];
  const start = performance.now();
  async function keepAsking(client: Person, turn: number) {
    for (let began = performance.now(); began < start + seconds * 1000; began = performance.now(), turn++) {
      const { name, query } = asks[turn % asks.length];
      await send(agent, client, query && JSON.stringify({ query, variables: variablesAt(turn) }));
      samples.push({ name, milliseconds: performance.now() - began });
    }
  }
  await Promise.all(clients.map(keepAsking)).finally(() => agent.destroy());
  return { samples, seconds: (performance.now() - start) / 1000 };
}

export type Round = Awaited<ReturnType<typeof load>>;

export const rateOf = (rounds: Round[]) =>
  rounds.reduce((sum, { samples }) => sum + samples.length, 0) / rounds.reduce((sum, { seconds }) => sum + seconds, 0);

export function percentile(rounds: Round[], share: number, name?: string) {
  const times = rounds
    .flatMap(({ samples }) => samples)
    .filter((sample) => !name || sample.name === name)
    .map(({ milliseconds }) => milliseconds);
  return Math.round(times.sort((one, other) => one - other)[Math.floor(share * (times.length - 1))]);
}
