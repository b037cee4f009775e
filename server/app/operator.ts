// What `tare admin` does. Whoever can reach the database needs no account for it.

import { wholeNumberFrom } from '../../engine/scenario/fields.js';
import { createApiKey } from '../accounts/api-keys.js';
import { createPasswordResetLink, createUser, userByEmail } from '../accounts/users.js';
import { addMember, EXAMPLE_WORKSPACE } from '../accounts/workspaces.js';
import type { Role, Transaction, User } from '../db/client.js';
import { parseInput, Refusal } from '../errors.js';
import { createWorkspace } from '../examples/examples.js';
import { listeningUrl } from '../http/origin.js';
import type { Services } from '../services.js';
import type { Settings } from '../settings.js';

function originOf({ TARE_URL, HOST, PORT }: Settings): string {
  return TARE_URL ?? listeningUrl(HOST, PORT);
}

async function joinWorkspace(tx: Transaction, user: User, workspaceId: string, role: Role): Promise<void> {
  if (!(await tx.workspace.findUnique({ where: { id: workspaceId } }))) {
    throw new Refusal('INVALID', ['workspace'], `There is no workspace with the id ${workspaceId}.`);
  }
  if (!(await addMember(tx, workspaceId, user.id, role)))
    throw new Refusal('CONFLICT', [], `${user.email} is a member already.`);
}

export interface NewUser {
  email: string;
  name?: string;
  password?: string;
  admin?: boolean;
  /** Joins this workspace, in place of getting one. */
  workspace?: string;
  role: Role;
  examples: boolean;
}

export interface AddedUser extends Pick<User, 'email' | 'isAdmin'> {
  userId: string;
  workspaceId: string;
  passwordUrl: string | null;
}

export function addUser({ db, settings }: Services, fields: NewUser): Promise<AddedUser> {
  const { email, name = email.split('@')[0], password, admin: isAdmin, workspace, role, examples } = fields;
  return db.$transaction(async (tx) => {
    const user = await createUser(tx, { email, name, password, isAdmin });
    if (workspace) await joinWorkspace(tx, user, workspace, role);
    const workspaceId =
      workspace ?? (await createWorkspace(tx, user.id, examples ? EXAMPLE_WORKSPACE : { name: 'Workspace' })).id;
    const passwordUrl = password === undefined ? await createPasswordResetLink(tx, user, originOf(settings)) : null;
    return { userId: user.id, email: user.email, isAdmin: user.isAdmin, workspaceId, passwordUrl };
  });
}

export function addToWorkspace({ db }: Services, email: string, workspaceId: string, role: Role): Promise<void> {
  return db.$transaction(async (tx) => joinWorkspace(tx, await userByEmail(tx, email), workspaceId, role));
}

export interface NewKey {
  email: string;
  name: string;
  workspace?: string;
  role?: Role;
  expiresInDays?: string;
}

export function addKey(
  { db }: Services,
  fields: NewKey,
): Promise<{ secret: string; apiKeyId: string; workspaceId: string; role: Role }> {
  const { email, name, workspace: workspaceId, expiresInDays } = fields;
  const days =
    expiresInDays === undefined
      ? null
      : parseInput(wholeNumberFrom(1, 36_500), Number(expiresInDays), ['--expires-in-days']);
  return db.$transaction(async (tx) => {
    const { id: userId } = await userByEmail(tx, email);
    const memberships = await tx.membership.findMany({ where: { userId, workspaceId }, include: { workspace: true } });
    if (memberships.length === 0)
      throw new Refusal('INVALID', [], `${email} is not a member of ${workspaceId ?? 'any workspace'}.`);
    if (memberships.length > 1) {
      const choices = memberships.map(({ workspace }) => `${workspace.id} (${workspace.name})`).join(', ');
      throw new Refusal('INVALID', [], `Say which workspace with --workspace: ${choices}.`);
    }
    const member = { ...memberships[0], apiKeyId: null };
    const role = fields.role ?? (member.role === 'VIEWER' ? 'VIEWER' : 'PLANNER');
    const expiresAt = days === null ? null : new Date(Date.now() + days * 86_400_000);
    const { apiKey, secret } = await createApiKey(tx, member, { name, role, expiresAt });
    return { secret, apiKeyId: apiKey.id, workspaceId: member.workspaceId, role };
  });
}

export async function resetLinkFor({ db, settings }: Services, email: string): Promise<string> {
  return createPasswordResetLink(db, await userByEmail(db, email), originOf(settings));
}

export interface ListedUser extends Pick<User, 'email' | 'name' | 'isAdmin'> {
  userId: string;
  workspaces: { id: string; name: string; role: Role }[];
}

export async function listUsers({ db }: Services): Promise<ListedUser[]> {
  const users = await db.user.findMany({
    include: { memberships: { include: { workspace: true } } },
    orderBy: { sequence: 'asc' },
  });
  return users.map(({ id: userId, email, name, isAdmin, memberships }) => ({
    userId,
    email,
    name,
    isAdmin,
    workspaces: memberships.map(({ workspace: { id, name }, role }) => ({ id, name, role })),
  }));
}
