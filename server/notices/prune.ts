import type { Services } from '../services.js';

const KEPT_DAYS = 90;

/** Notices, deliveries, and firings and proposals that came to nothing would otherwise pile up without end. */
export async function pruneLogs({ db }: Services): Promise<void> {
  const old = { lt: new Date(Date.now() - KEPT_DAYS * 86_400_000) };
  await db.notice.deleteMany({ where: { createdAt: old } });
  await db.webhookDelivery.deleteMany({ where: { createdAt: old } });
  await db.proposal.deleteMany({ where: { decidedAt: old, status: { in: ['REJECTED', 'SUPERSEDED'] } } });
  await db.firing.deleteMany({ where: { finishedAt: old, status: { in: ['NOTHING_NEW', 'SKIPPED'] } } });
}
