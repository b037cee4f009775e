// Policies and locked moves name ports by the codes of their day, and must follow a port whose code is changed.
import type { Transaction } from '../db/client.js';
import { PortIndex } from './catalog.js';

/** For each code that was `writtenAt`: the one among `codesNow` that means the same port, where there is one. */
export async function recode(
  db: Transaction,
  workspaceId: string,
  { codes, writtenAt }: { codes: string[]; writtenAt: Date },
  codesNow: string[],
): Promise<Map<string, string>> {
  const index = new PortIndex(await db.port.findMany({ where: { workspaceId } }));
  const idsNow = index.idsOf(codesNow);
  const codeOf = new Map([...idsNow].map(([code, id]) => [id, code]));
  return new Map(
    [...index.idsOf(codes, writtenAt)].flatMap(([code, id]): [string, string][] => {
      const now = id ? codeOf.get(id) : idsNow.get(code) === null ? code : undefined;
      return now === undefined ? [] : [[code, now]];
    }),
  );
}
