// The backup was made by release 0.1.0, on the synthetic line of line.ts, and answers.json is what that release said.
// It has two stock files with edits around them, plans in three pools and of a file in trailers, a shipment that a
// private scenario entered again, a draft with entered counts, and a port whose code was changed last of all.
import { readFileSync } from 'node:fs';
import { fileURLToPath } from 'node:url';
import { afterAll, beforeAll, expect, test } from 'vitest';
import { openArchive } from '../../../server/backup/archive.js';
import { restoreBackup } from '../../../server/backup/restore.js';
import { withBareDatabase } from '../../../server/db/locate.js';
import { type RunningServer, serve } from '../../../server/serve.js';
import { readSettings } from '../../../server/settings.js';
import type { Api } from '../../support/api.js';
import { createDatabase, TEST_ENVIRONMENT } from '../../support/database.js';
import { createPerson } from '../../support/people.js';
import { daysLater, movesOf, Planning, portOf } from '../plans/trade.js';
import { Line } from './line.js';

const FIXTURES = fileURLToPath(new URL('../../fixtures/inventory/', import.meta.url));
let database: Awaited<ReturnType<typeof createDatabase>>;
let server: RunningServer;
let line: Line;

beforeAll(async () => {
  database = await createDatabase({ empty: true });
  const settings = readSettings({ ...TEST_ENVIRONMENT, DATABASE_URL: database.url, TARE_WORKER: 'false' });
  const archive = await openArchive(`${FIXTURES}backup.zip`);
  await withBareDatabase(settings, 'join', (pool) => restoreBackup(pool, archive)).finally(archive.close);
  server = await serve(settings);
  const { db } = server.services;
  const { id: workspaceId } = await db.workspace.findFirstOrThrow();
  const person = await createPerson(db, server.url, { joins: { workspaceId, role: 'OWNER' } });
  await db.scenario.updateMany({ data: { authorId: person.userId } });
  line = new Line({ db } as Api, person);
});

afterAll(async () => {
  await server.stop();
  await database.drop();
});

async function planning(name: string) {
  const { id } = await server.services.db.scenario.findFirstOrThrow({ where: { name } });
  return new Planning(line.person, id);
}

const latestOf = ({ scenarioId }: Planning) =>
  server.services.db.plan.findFirstOrThrow({ where: { scenarioId }, orderBy: { sequence: 'desc' } });

test('stock, shipments and plans read as they did', async () => {
  const { query, answer } = JSON.parse(readFileSync(`${FIXTURES}answers.json`, 'utf8'));
  expect(await line.workspace(query)).toEqual(answer);
});

test('shipments find their renamed port, and one that never had a type keeps none and counts', async () => {
  const { shipments } = await line.workspace('shipments { nodes { reference to equipment unit } }');
  expect(shipments.nodes).toContainEqual({ reference: 'P1-1', to: 'SHANGHAI', equipment: '40HC', unit: '40HC' });
  expect(shipments.nodes).toContainEqual({ reference: 'P2-1', to: 'SHANGHAI', equipment: null, unit: 'TEU' });
  expect(await line.position('SHANGHAI')).toMatchObject({ onHand: 55, underWay: 536 });
  // B-2 is in the count of its day, and P1-2 was planned on a count that is dated after it left.
  expect(await line.position('NLRTM')).toMatchObject({ onHand: 310 + 820 - 200 - 326 });
  expect(await line.position('USLAX')).toMatchObject({ onHand: 50 + 130 - 10, underWay: 240 });
  expect(portOf(await (await planning('Secret')).draft(), 'USLAX').underWay).toBe(200);
});

test('drafts keep their locks, and the entered counts that still held', async () => {
  const [cubes, trade] = [await planning('Cubes'), await planning('Trade')];
  const plan = await cubes.do('updatePlan', await latestOf(cubes));
  expect(plan.moves.nodes).toContainEqual(expect.objectContaining({ to: 'USLAX', quantity: 3, locked: true }));
  expect(portOf(plan, 'NLRTM')).toMatchObject({ counted: 333, isEntered: true });
  expect(portOf(plan, 'SHANGHAI')).toMatchObject({ counted: 22, isEntered: false });
  const draft = await trade.read(await latestOf(trade));
  expect(draft.changedSince).toEqual([]);
  const approved = await trade.do('approvePlan', draft);
  expect([movesOf(approved), approved.ports]).toEqual([[], draft.ports]);
});

test('its imports of stock can be undone, in any order, and leave the edits', async () => {
  const [first, second] = await server.services.db.import.findMany({ orderBy: { sequence: 'asc' } });
  await line.undo(first);
  const edits = [
    ['SHANGHAI', '40HC', 22, daysLater(0)],
    ['USLAX', '40HC', 65, daysLater(2)],
    ['USLAX', null, 77, daysLater(-14)],
  ];
  expect(await line.rows('stock')).toEqual([
    ['NLRTM', '20DV', 310, daysLater(0)],
    ['NLRTM', '40HC', 410, daysLater(0)],
    ['SHANGHAI', '20DV', 11, daysLater(0)],
    ...edits,
  ]);
  await line.undo(second);
  expect(await line.rows('stock')).toEqual(edits);
});
