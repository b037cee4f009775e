import type { Installation, Transaction } from '../db/client.js';
import { newSecret } from '../db/ids.js';
import { Refusal } from '../errors.js';
import type { Settings } from '../settings.js';

/** The first call makes the row, with a random secret. */
export async function readInstallation(db: Transaction): Promise<Installation> {
  const existing = await db.installation.findFirst();
  if (existing) return existing;
  await db.installation.createMany({ data: { secret: newSecret() }, skipDuplicates: true });
  return db.installation.findFirstOrThrow();
}

export async function hasAccounts(db: Transaction): Promise<boolean> {
  return (await db.user.findFirst({ select: { id: true } })) !== null;
}

/** The first account needs no invitation, since nobody could give it one. */
export async function isSignUpOpen(db: Transaction, { TARE_SIGN_UP }: Settings): Promise<boolean> {
  const isOpen = TARE_SIGN_UP ? TARE_SIGN_UP === 'open' : (await readInstallation(db)).signUpOpen;
  return isOpen || !(await hasAccounts(db));
}

export async function setSignUpOpen(db: Transaction, { TARE_SIGN_UP }: Settings, signUpOpen: boolean): Promise<void> {
  if (TARE_SIGN_UP) throw new Refusal('WRONG_STATE', [], 'The setting TARE_SIGN_UP decides this on this server.');
  await db.installation.update({ where: { id: (await readInstallation(db)).id }, data: { signUpOpen } });
}
