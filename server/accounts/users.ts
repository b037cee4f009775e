import { hashPassword } from 'better-auth/crypto';
import { z } from 'zod';
import type { Transaction, User } from '../db/client.js';
import { newId, newSecret, sha256 } from '../db/ids.js';
import { advisoryLock } from '../db/locks.js';
import { parseInput, Refusal } from '../errors.js';
import { emailText, nameText } from '../text.js';

export const PASSWORD_LENGTH = { least: 8, most: 256 };
const RESET_LINK_HOURS = 24;

const passwordText = z
  .string()
  .min(PASSWORD_LENGTH.least, `needs at least ${PASSWORD_LENGTH.least} characters`)
  .max(PASSWORD_LENGTH.most, `is longer than ${PASSWORD_LENGTH.most} characters`);

export const profileSchema = z.object({ name: nameText, email: emailText });

export async function makeFirstUserAdmin(tx: Transaction): Promise<void> {
  await advisoryLock(tx, 'first user');
  await tx.$executeRaw`
    UPDATE "User" SET "isAdmin" = true
    WHERE sequence = (SELECT min(sequence) FROM "User") AND NOT EXISTS (SELECT FROM "User" WHERE "isAdmin")`;
}

/** For the operator. An account with no password gets one through a reset link, or signs in through OIDC. */
export async function createUser(
  tx: Transaction,
  fields: { name: string; email: string; password?: string; isAdmin?: boolean },
): Promise<User> {
  const { password, ...profile } = parseInput(profileSchema.extend({ password: passwordText.optional() }), fields);
  if (await tx.user.findUnique({ where: { email: profile.email } })) {
    throw new Refusal('CONFLICT', ['email'], `${profile.email} has an account already.`);
  }
  // The operator vouches for the address, which lets an OIDC identity with that address link to the account.
  const { id } = await tx.user.create({
    data: { ...profile, id: newId('usr'), emailVerified: true, isAdmin: fields.isAdmin },
  });
  if (password !== undefined) {
    const credential = { providerId: 'credential', accountId: id, password: await hashPassword(password) };
    await tx.account.create({ data: { ...credential, id: newId('acc'), userId: id } });
  }
  await makeFirstUserAdmin(tx);
  return tx.user.findUniqueOrThrow({ where: { id } });
}

export async function userByEmail(db: Transaction, email: string): Promise<User> {
  const user = await db.user.findUnique({ where: { email: email.trim().toLowerCase() } });
  if (!user) throw new Refusal('INVALID', ['email'], `No account has the address ${email}.`);
  return user;
}

/** Works once, and replaces the user's earlier links. Tare sends no mail: whoever asked for it passes it on. */
export async function createPasswordResetLink(db: Transaction, user: User, origin: string): Promise<string> {
  const token = newSecret();
  const expiresAt = new Date(Date.now() + RESET_LINK_HOURS * 3_600_000);
  await db.verification.deleteMany({ where: { value: user.id } });
  await db.verification.create({
    data: { id: newId('ver'), identifier: sha256(`reset-password:${token}`), value: user.id, expiresAt },
  });
  return `${origin}/reset-password?token=${token}`;
}

export async function forgetExpiredSignIns(db: Transaction): Promise<void> {
  const where = { expiresAt: { lt: new Date() } };
  await db.session.deleteMany({ where });
  await db.verification.deleteMany({ where });
}
