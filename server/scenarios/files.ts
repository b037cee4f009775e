// Scenario files in the database: imported ones, and the frozen inputs of runs. They never change.
import type { Scenario } from '../../engine/scenario/types.js';
import type { Transaction } from '../db/client.js';
import { newId, sha256 } from '../db/ids.js';
import { outlineOf } from './outline.js';

/** Gives the file's id. Equal files of one workspace are stored once, so equal ids mean equal inputs. */
export async function storeFile(tx: Transaction, workspaceId: string, file: Scenario): Promise<string> {
  const content = JSON.stringify(file);
  const hash = sha256(content);
  const [stored] = await tx.$queryRaw<{ id: string }[]>`
    SELECT id FROM "ScenarioFile" WHERE "workspaceId" = ${workspaceId} AND hash = ${hash} FOR KEY SHARE`;
  if (stored) return stored.id;
  const [{ id }] = await tx.$queryRaw<{ id: string }[]>`
    INSERT INTO "ScenarioFile" (id, "workspaceId", hash, content, outline, ports)
    VALUES (${newId('file')}, ${workspaceId}, ${hash}, ${content},
      ${JSON.stringify(outlineOf(file))}::jsonb, ${JSON.stringify(file.ports)}::json)
    ON CONFLICT ("workspaceId", hash) DO UPDATE SET hash = excluded.hash RETURNING id`;
  return id;
}

export async function readFileText(tx: Transaction, id: string): Promise<string> {
  return (await tx.scenarioFile.findUniqueOrThrow({ where: { id }, select: { content: true } })).content;
}

export async function readFile(tx: Transaction, id: string): Promise<Scenario> {
  return JSON.parse(await readFileText(tx, id));
}
