// An invitation is a link that works once and expires. Only a hash of its token is stored.
import { z } from 'zod';
import { wholeNumberFrom } from '../../engine/scenario/fields.js';
import type { Member } from '../access/roles.js';
import type { Invitation, Prisma, Role, Transaction, User } from '../db/client.js';
import { newId, newSecret, sha256 } from '../db/ids.js';
import { parseInput, Refusal } from '../errors.js';
import { recordActivity } from '../outbox/activity.js';
import { emailText } from '../text.js';
import { addMember } from './workspaces.js';

const termsSchema = z.object({ email: emailText.optional(), expiresInDays: wholeNumberFrom(1, 30).default(7) });

const stillOpen = (): Prisma.InvitationWhereInput => ({
  acceptedAt: null,
  revokedAt: null,
  expiresAt: { gt: new Date() },
});

export async function createInvitation(
  tx: Transaction,
  member: Member,
  role: Role,
  terms: z.input<typeof termsSchema>,
): Promise<{ invitation: Invitation; token: string }> {
  const { email, expiresInDays } = parseInput(termsSchema, terms);
  const token = newSecret();
  const invitation = await tx.invitation.create({
    data: {
      id: newId('inv'),
      workspaceId: member.workspaceId,
      createdById: member.userId,
      role,
      email,
      tokenHash: sha256(token),
      expiresAt: new Date(Date.now() + expiresInDays * 86_400_000),
    },
  });
  await recordActivity(tx, member, { kind: 'MEMBER', summary: `invited a new ${role.toLowerCase()}` });
  return { invitation, token };
}

export async function revokeInvitation(tx: Transaction, member: Member, { id }: Invitation): Promise<void> {
  const { count } = await tx.invitation.updateMany({
    where: { id, acceptedAt: null },
    data: { revokedAt: new Date() },
  });
  if (count === 0)
    throw new Refusal('WRONG_STATE', ['invitationId'], 'It has been accepted. Remove the member instead.');
  await recordActivity(tx, member, { kind: 'MEMBER', summary: 'withdrew an invitation' });
}

export function findOpenInvitation(db: Transaction, token: string): Promise<Invitation | null> {
  return db.invitation.findFirst({ where: { tokenHash: sha256(token), ...stillOpen() } });
}

/** The open invitation with this token, if the address may use it. */
export async function invitationFor(db: Transaction, token: string, email: string): Promise<Invitation> {
  const invitation = await findOpenInvitation(db, token);
  if (!invitation)
    throw new Refusal('INVALID', ['token'], 'This invitation has expired or was used. Ask for a new one.');
  if (invitation.email && invitation.email !== email) {
    throw new Refusal('INVALID', ['token'], 'This invitation is for another email address.');
  }
  return invitation;
}

/** Gives the workspace's id. Someone who is a member already keeps their role, and uses nothing up. */
export async function acceptInvitation(
  tx: Transaction,
  user: Pick<User, 'id' | 'email'>,
  token: string,
): Promise<string> {
  const [joined] = await tx.$queryRaw<{ workspaceId: string; userId: string | null }[]>`
    SELECT invitation."workspaceId", member."userId" FROM "Invitation" invitation
    LEFT JOIN "Membership" member ON member."workspaceId" = invitation."workspaceId" AND member."userId" = ${user.id}
    WHERE "tokenHash" = ${sha256(token)} FOR UPDATE OF invitation`;
  if (joined?.userId) return joined.workspaceId;
  const { id, workspaceId, role } = await invitationFor(tx, token, user.email);
  await tx.invitation.update({ where: { id }, data: { acceptedAt: new Date() } });
  await addMember(tx, workspaceId, user.id, role);
  return workspaceId;
}
