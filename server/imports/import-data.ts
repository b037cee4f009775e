// The ways in: a preview, an uploaded file, and bookings or schedules pushed through the API.
import { dayOfIso } from '../../engine/history/days.js';
import { InputError, type InputPath } from '../../engine/input-error.js';
import { LIMITS } from '../../engine/limits.js';
import type { Member } from '../access/roles.js';
import { keyedMutex } from '../concurrency/keyed-mutex.js';
import type { Database, DataTable, DemandOverlap, Import } from '../db/client.js';
import { Bookings } from '../demand/bookings.js';
import { prepareLoad } from '../demand/load-history.js';
import { Refusal } from '../errors.js';
import { followSchedule } from '../inventory/aboard/follow.js';
import { changeData } from '../network/change-data.js';
import { ChangeSet } from '../network/change-set.js';
import { bookingEntry, parseRows } from '../network/entries.js';
import { recordActivity } from '../outbox/activity.js';
import { onDemandChanged } from '../outbox/schedules.js';
import { countOf } from '../tables/cells.js';
import { holdsVesselSchedules } from '../tables/kinds/ships/vessel-schedules.js';
import { refusalOf } from '../tables/read-table.js';
import { bufferSource } from '../tables/source.js';
import type { Question, TableSource } from '../tables/types.js';
import { overlapWarnings } from './demand-importer.js';
import { rememberLayout } from './layout-memory.js';
import { type FileImport, type FileOutcome, newPortWarnings, prepareFile } from './prepare.js';
import { type PreparedImport, recordImport } from './record.js';
import { type FinishedUpload, uploadSource } from './uploads.js';

export const TABLE_NAMES: Record<DataTable, string> = {
  PORTS: 'ports',
  LANES: 'lanes',
  SERVICES: 'services',
  SAILINGS: 'sailings',
  EQUIPMENT_TYPES: 'equipment types',
  LANE_COSTS: 'lane costs',
  PORT_COSTS: 'port costs',
  DEMAND: 'demand history',
  WEEKLY_DEMAND: 'weekly demand',
  FORECAST: 'forecast',
  STOCK: 'stock',
  SHIPMENTS: 'shipments',
  SUBSTITUTIONS: 'substitution rules',
};

const FOLLOWED_BY_ORDERS: DataTable[] = ['SERVICES', 'SAILINGS', 'EQUIPMENT_TYPES'];

// One preview at a time for each workspace bounds the memory that its files can take.
export const inPreviewTurn = keyedMutex();

export function previewFile(db: Database, upload: FinishedUpload, request: FileImport): Promise<FileOutcome> {
  return inPreviewTurn(upload.workspaceId, async () =>
    prepareFile(await ChangeSet.open(db, upload.workspaceId), uploadSource(db, upload), request),
  );
}

async function land(member: Member, prepared: PreparedImport, name: string): Promise<string> {
  const { db } = prepared.changeSet;
  const landed: Import = await recordImport(prepared, name, member.userId);
  const altersMeans = landed.table === 'WEEKLY_DEMAND' && landed.added + landed.changed + landed.removed > 0;
  if (landed.altersHistory || altersMeans) await onDemandChanged(db, member.workspaceId);
  const summary = `imported ${countOf(landed.rowCount, 'row')} of ${TABLE_NAMES[landed.table]} from “${name}”`;
  await recordActivity(db, member, { kind: 'DATA', summary, subjectId: landed.id });
  if (FOLLOWED_BY_ORDERS.includes(landed.table)) await followSchedule(db, member.workspaceId);
  return landed.id;
}

const howToAnswer = ({ key, options }: Question): string =>
  `Answer “${key}” with ${options.map(({ value }) => `“${value}”`).join(' or ')}.`;

/** Reads a file and stores it, or throws its problems at `path`. Returns the import's id. */
export async function landFile(
  member: Member,
  changeSet: ChangeSet,
  source: TableSource,
  request: FileImport,
  { name, path }: { name: string; path?: InputPath },
): Promise<string> {
  const outcome = await prepareFile(changeSet, source, request);
  const { findings, memory } = outcome;
  if (!findings.isClean) {
    const pathOf = (index: number): InputPath =>
      path ?? [index < findings.openQuestions.length ? 'answers' : 'uploadId'];
    const { problems } = refusalOf(name, findings, howToAnswer);
    throw new InputError(problems.map((problem, index) => ({ ...problem, path: pathOf(index) })));
  }
  if (memory) await rememberLayout(changeSet, memory.key, memory.choices);
  return land(member, outcome, name);
}

/** A client that retries has often uploaded its file again, under a new id. */
export const identityOf = <Request extends object>(
  request: Request,
  { name, size, digest }: FinishedUpload,
): Request => ({
  ...request,
  name,
  size,
  digest,
});

/** Returns the import's id. */
export function importFile(
  db: Database,
  member: Member,
  upload: FinishedUpload,
  request: FileImport & { idempotencyKey?: string | null },
): Promise<string> {
  return changeData(db, member, 'importFile', identityOf(request, upload), (changeSet) =>
    landFile(member, changeSet, uploadSource(changeSet.db, upload), request, { name: upload.name }),
  );
}

export interface DemandPush {
  name?: string | null;
  rows: unknown[];
  overlap?: DemandOverlap | null;
  createPorts?: boolean | null;
  idempotencyKey?: string | null;
}

function nameOfPush(given?: string | null): string {
  const name = given?.trim() || 'API';
  if (name.length <= LIMITS.nameLength) return name;
  throw new Refusal('INVALID', ['name'], `A name has at most ${LIMITS.nameLength} characters.`);
}

/** Returns the import's id. */
export function pushVesselSchedules(
  db: Database,
  member: Member,
  push: Omit<DemandPush, 'rows' | 'overlap'> & { schedules?: unknown },
): Promise<string> {
  const { schedules, createPorts } = push;
  const name = nameOfPush(push.name);
  const source = bufferSource(name, Buffer.from(typeof schedules === 'string' ? schedules : JSON.stringify(schedules)));
  return changeData(db, member, 'loadVesselSchedules', push, async (changeSet) => {
    if (!(await holdsVesselSchedules(source)))
      throw new Refusal(
        'INVALID',
        ['schedules'],
        'These are not DCSA service schedules, each of which has a `carrierServiceCode`.',
      );
    const outcome = await prepareFile(changeSet, source, { table: 'SAILINGS', createPorts, options: {} });
    if (outcome.findings.isClean) return land(member, outcome, name);
    const { problems } = refusalOf(name, outcome.findings, howToAnswer);
    throw new InputError(problems.map((problem) => ({ ...problem, path: ['schedules'] })));
  });
}

/** Returns the import's id. */
export function pushDemand(db: Database, member: Member, push: DemandPush): Promise<string> {
  const name = nameOfPush(push.name);
  const bookings = new Bookings();
  for (const [index, { date, from, to, equipment, quantity }] of parseRows(bookingEntry, push.rows).entries()) {
    bookings.add(dayOfIso(date), from, to, equipment || null, quantity, index);
  }
  if (bookings.count === 0) throw new Refusal('INVALID', ['rows'], 'There must be at least one row.');
  return changeData(db, member, 'loadDemand', push, async (changeSet) => {
    changeSet.createsPorts = push.createPorts ?? false;
    const load = await prepareLoad(changeSet, bookings, push.overlap ?? 'REPLACE_DAYS');
    changeSet.warnings.push(...newPortWarnings(changeSet), ...(load ? overlapWarnings(load) : []));
    return land(member, { changeSet, table: 'DEMAND', costTableId: null, rowCount: bookings.count, load }, name);
  });
}
