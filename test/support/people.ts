// Users for tests. They skip the sign-up route, whose password hashing is slow on purpose.

import { createHmac } from 'node:crypto';
import { readFileSync } from 'node:fs';
import { readInstallation } from '../../server/accounts/installation.js';
import { createUser } from '../../server/accounts/users.js';
import { addMember } from '../../server/accounts/workspaces.js';
import type { Database, Role } from '../../server/db/client.js';
import { newId, newSecret } from '../../server/db/ids.js';
import { createWorkspace } from '../../server/examples/examples.js';
import { ApiClient, type Json } from './client.js';

export const THREE_PORTS: Json = JSON.parse(
  readFileSync(new URL('../../examples/three-ports.json', import.meta.url), 'utf8'),
);

/** Options for a run that takes a moment, and for one that lasts until it is stopped. */
export const QUICK = { periods: 300, warmup: 50, replications: 2 };
export const ENDLESS = { periods: 1_000_000, replications: 20 };

export class Person extends ApiClient {
  constructor(
    url: string,
    headers: Record<string, string>,
    readonly userId: string,
    readonly email: string,
    readonly workspaceId: string,
  ) {
    super(url, headers);
  }

  /** The same person at another server. */
  at(url: string) {
    return new Person(url, this.headers, this.userId, this.email, this.workspaceId);
  }

  /** The same person through a new API key. */
  async withKey(role: Role = 'PLANNER') {
    const input = { workspaceId: this.workspaceId, name: 'Test key', role };
    const { secret, apiKey } = await this.mutate('createApiKey', input, 'secret apiKey { id }');
    const headers = { authorization: `Bearer ${secret}` };
    return Object.assign(new Person(this.url, headers, this.userId, this.email, this.workspaceId), {
      apiKeyId: apiKey.id as string,
    });
  }

  /** Gives the scenario's id. */
  async importScenario(file: object = THREE_PORTS, more: object = {}): Promise<string> {
    return (await this.mutate('importScenario', { workspaceId: this.workspaceId, file, ...more }, 'scenario { id }'))
      .scenario.id;
  }

  /** Gives the run's id, without waiting for it. */
  async start(mutation: string, scenarioId: string, options: object = {}): Promise<string> {
    return (await this.mutate(mutation, { scenarioId, ...QUICK, ...options }, 'run { id }')).run.id;
  }

  /** Optimizes, waits, approves, and gives the run's id. */
  async optimizeAndApprove(scenarioId: string, options: object = {}): Promise<string> {
    const runId = await this.start('startOptimization', scenarioId, { method: 'BALANCED', ...options });
    await this.finished(runId);
    await this.mutate('approveRun', { runId });
    return runId;
  }
}

export interface PersonOptions {
  name?: string;
  withExamples?: boolean;
  /** Joins this workspace in place of owning a new one. */
  joins?: { workspaceId: string; role: Role };
}

export async function createPerson(
  db: Database,
  url: string,
  { name = 'Ann', withExamples, joins }: PersonOptions = {},
) {
  const { secret } = await readInstallation(db);
  return db.$transaction(async (tx) => {
    const { id, email } = await createUser(tx, { name, email: `${newId('person')}@example.com` });
    if (joins) await addMember(tx, joins.workspaceId, id, joins.role);
    const workspaceId =
      joins?.workspaceId ?? (await createWorkspace(tx, id, { name: `${name}’s team`, withExamples })).id;
    const token = newSecret();
    await tx.session.create({
      data: { id: newId('ses'), token, userId: id, expiresAt: new Date(Date.now() + 30 * 86_400_000) },
    });
    const signed = `${token}.${createHmac('sha256', secret).update(token).digest('base64')}`;
    return new Person(url, { cookie: `tare.session_token=${encodeURIComponent(signed)}` }, id, email, workspaceId);
  });
}
