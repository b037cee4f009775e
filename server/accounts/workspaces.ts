// Workspaces and their members. A workspace always has an owner.

import type { Member } from '../access/roles.js';
import type { Membership, Role, Transaction, Workspace } from '../db/client.js';
import { newId } from '../db/ids.js';
import { advisoryLock } from '../db/locks.js';
import { notFound, parseInput, Refusal } from '../errors.js';
import { publish } from '../events/events.js';
import { type Actor, recordActivity } from '../outbox/activity.js';
import { nameText } from '../text.js';

const MOST_OWNED_WORKSPACES = 100;

export const EXAMPLE_WORKSPACE = { name: 'Example workspace', withExamples: true, withShipExample: true };

/** Accounts are handed this from above, because the examples draw on every subject. */
export type CreateWorkspace = (
  tx: Transaction,
  userId: string,
  options: { name: string; withExamples?: boolean | null; withShipExample?: boolean | null },
) => Promise<Workspace>;

export async function createEmptyWorkspace(
  tx: Transaction,
  userId: string,
  givenName: string,
): Promise<{ workspace: Workspace; owner: Member }> {
  const name = parseInput(nameText, givenName, ['name']);
  if ((await tx.membership.count({ where: { userId, role: 'OWNER' } })) >= MOST_OWNED_WORKSPACES) {
    throw new Refusal('LIMIT_EXCEEDED', [], `One account can own at most ${MOST_OWNED_WORKSPACES} workspaces.`);
  }
  const workspace = await tx.workspace.create({ data: { id: newId('ws'), name } });
  const owner: Member = { workspaceId: workspace.id, userId, apiKeyId: null, role: 'OWNER' };
  await tx.membership.create({ data: { id: newId('mem'), workspaceId: workspace.id, userId, role: 'OWNER' } });
  await recordActivity(tx, owner, { kind: 'WORKSPACE', summary: 'created the workspace' });
  return { workspace, owner };
}

export async function renameWorkspace(tx: Transaction, member: Member, newName: string): Promise<Workspace> {
  const name = parseInput(nameText, newName, ['name']);
  await recordActivity(tx, member, { kind: 'WORKSPACE', summary: `renamed the workspace to “${name}”` });
  return tx.workspace.update({ where: { id: member.workspaceId }, data: { name } });
}

export async function deleteWorkspace(tx: Transaction, { workspaceId }: Member, name: string): Promise<void> {
  const workspace = await tx.workspace.findUniqueOrThrow({
    where: { id: workspaceId },
    include: { memberships: true },
  });
  if (name.trim() !== workspace.name) throw new Refusal('INVALID', ['name'], 'This is not the workspace’s name.');
  // What points at other rows of the workspace goes first; the rest follows the workspace itself.
  await tx.costTable.deleteMany({ where: { workspaceId } });
  await tx.workspace.delete({ where: { id: workspaceId } });
  for (const { userId } of workspace.memberships) await publish(tx, { type: 'access', userId });
}

/** False where the user is a member already; their role then stays as it is. */
export async function addMember(tx: Transaction, workspaceId: string, userId: string, role: Role): Promise<boolean> {
  const { count } = await tx.membership.createMany({
    data: { id: newId('mem'), workspaceId, userId, role },
    skipDuplicates: true,
  });
  if (count === 0) return false;
  const summary = `joined as ${role.toLowerCase()}`;
  await recordActivity(tx, { workspaceId, userId, apiKeyId: null }, { kind: 'MEMBER', summary, subjectId: userId });
  return true;
}

/** Gives the member's name. Two owners who step down at once take turns here, so that one of them stays. */
async function giveUpRole(tx: Transaction, workspaceId: string, userId: string, next: Role | null): Promise<string> {
  await advisoryLock(tx, `members of ${workspaceId}`);
  const { role, user } =
    (await tx.membership.findFirst({ where: { workspaceId, userId }, include: { user: true } })) ?? notFound('member');
  if (role === 'OWNER' && next !== 'OWNER') {
    if ((await tx.membership.count({ where: { workspaceId, role: 'OWNER' } })) === 1) {
      throw new Refusal('WRONG_STATE', ['userId'], 'A workspace needs an owner. Make someone else an owner first.');
    }
    // Their open invitations would be a way back in.
    await tx.invitation.updateMany({
      where: { workspaceId, createdById: userId, acceptedAt: null, revokedAt: null },
      data: { revokedAt: new Date() },
    });
  }
  await publish(tx, { type: 'access', userId });
  return user.name;
}

export async function setMemberRole(tx: Transaction, actor: Actor, userId: string, role: Role): Promise<Membership> {
  const { workspaceId } = actor;
  const name = await giveUpRole(tx, workspaceId, userId, role);
  await recordActivity(tx, actor, {
    kind: 'MEMBER',
    summary: `gave ${name} the ${role.toLowerCase()} role`,
    subjectId: userId,
  });
  return tx.membership.update({ where: { workspaceId_userId: { workspaceId, userId } }, data: { role } });
}

/** Their keys are revoked for good, so that inviting them again does not bring the keys back. */
export async function removeMember(tx: Transaction, actor: Actor, userId: string): Promise<void> {
  const { workspaceId } = actor;
  const name = await giveUpRole(tx, workspaceId, userId, null);
  await tx.membership.delete({ where: { workspaceId_userId: { workspaceId, userId } } });
  await tx.apiKey.updateMany({ where: { workspaceId, userId, revokedAt: null }, data: { revokedAt: new Date() } });
  const summary = userId === actor.userId ? 'left the workspace' : `removed ${name} from the workspace`;
  await recordActivity(tx, actor, { kind: 'MEMBER', summary, subjectId: userId });
}
