import type { NoticeKind, Scenario, Transaction } from '../db/client.js';
import { newId } from '../db/ids.js';
import { signalChange } from './signal.js';

interface Notice {
  kind: NoticeKind;
  text: string;
  subjectId: string;
  /** Everyone who can see the scenario, unless given. */
  recipientId?: string;
}

export async function addNotice(tx: Transaction, scenario: Scenario, notice: Notice): Promise<void> {
  const { id: scenarioId, workspaceId } = scenario;
  await tx.notice.create({ data: { ...notice, id: newId('ntc'), workspaceId, scenarioId } });
  await signalChange(tx, { workspaceId, scenarioId, kind: 'NOTICE', subjectId: notice.subjectId });
}
