// A key's secret is shown once. It is random enough for a plain hash to protect it.

import { isAtLeast, type Member } from '../access/roles.js';
import type { ApiKey, Role, Transaction } from '../db/client.js';
import { newId, newSecret, sha256 } from '../db/ids.js';
import { parseInput, Refusal } from '../errors.js';
import { publish } from '../events/events.js';
import { recordActivity } from '../outbox/activity.js';
import { nameText } from '../text.js';

const MOST_KEYS = 100;

export interface KeyTerms {
  name: string;
  role: Role;
  expiresAt?: Date | null;
}

export async function createApiKey(
  tx: Transaction,
  member: Member,
  terms: KeyTerms,
): Promise<{ apiKey: ApiKey; secret: string }> {
  const { workspaceId, userId } = member;
  const { role, expiresAt } = terms;
  const name = parseInput(nameText, terms.name, ['name']);
  if (!isAtLeast(member.role, role))
    throw new Refusal('INVALID', ['role'], 'A key cannot have a higher role than its user.');
  if (expiresAt && expiresAt <= new Date()) throw new Refusal('INVALID', ['expiresAt'], 'This moment has passed.');
  if ((await tx.apiKey.count({ where: { workspaceId, userId, revokedAt: null } })) >= MOST_KEYS) {
    throw new Refusal('LIMIT_EXCEEDED', [], `A member can have at most ${MOST_KEYS} keys. Revoke one first.`);
  }
  const secret = `tare_${newSecret()}`;
  const apiKey = await tx.apiKey.create({
    data: {
      id: newId('key'),
      workspaceId,
      userId,
      name,
      role,
      expiresAt,
      secretHash: sha256(secret),
      hint: secret.slice(0, 9),
    },
  });
  await recordActivity(tx, member, { kind: 'API_KEY', summary: `created the API key “${name}”`, subjectId: apiKey.id });
  return { apiKey, secret };
}

export async function revokeApiKey(tx: Transaction, member: Member, key: ApiKey): Promise<ApiKey> {
  if (key.revokedAt) return key;
  await publish(tx, { type: 'access', userId: key.userId });
  await recordActivity(tx, member, {
    kind: 'API_KEY',
    summary: `revoked the API key “${key.name}”`,
    subjectId: key.id,
  });
  return tx.apiKey.update({ where: { id: key.id }, data: { revokedAt: new Date() } });
}
