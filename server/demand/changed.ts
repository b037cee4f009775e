import type { Transaction } from '../db/client.js';

export async function onDemandChanged(_tx: Transaction, _workspaceId: string): Promise<void> {}
