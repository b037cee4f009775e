// The scenario that a plan is made on, as it stands now.

import { dayOfIso } from '../../engine/history/days.js';
import { InputError } from '../../engine/input-error.js';
import type { CompiledScenario } from '../../engine/plan/compiled-scenario.js';
import { planStartOf, scenarioFrom } from '../../engine/plan/start.js';
import { unitOf } from '../../engine/scenario/unit.js';
import { lruCache } from '../concurrency/lru-cache.js';
import type { Revision, Scenario, Transaction } from '../db/client.js';
import { Refusal } from '../errors.js';
import { today } from '../inventory/days.js';
import { View } from '../inventory/view.js';
import { refuseIfArchived } from '../scenarios/access.js';
import { storeFile } from '../scenarios/files.js';
import { loadDataFingerprints } from '../scenarios/inputs/fingerprint.js';
import type { DataPicks } from '../scenarios/inputs/picks.js';
import { picksOf, type ResolvedScenario, resolveRevision } from '../scenarios/resolve.js';
import { latestRevision } from '../scenarios/revisions.js';
import type { Services } from '../services.js';
import { type Measure, measureOfUnit } from '../tables/measure.js';
import { compiledScenarioOf } from './compute.js';
import { inputsFingerprintOf } from './fingerprints.js';
import { scopeOf } from './scopes.js';

export interface PlanInputs {
  scenario: Scenario;
  revision: Revision;
  picks: DataPicks | null;
  /** Of all its equipment. */
  view: View;
  inputsStamp: string;
  fileId: string;
  /** Of its first pool. All have the same ports and periods. */
  compiled: CompiledScenario;
}

type Source = Pick<PlanInputs, 'revision' | 'inputsStamp'>;

/** Its key names all that it rests on. */
const remembered = lruCache<ResolvedScenario & { key: string }>(3);

/** The scenario as it is seen from the plan's first day, since seasons and bookings are dated. */
export function resolvePools(
  db: Transaction,
  { revision, inputsStamp }: Source,
  day: string | null,
): Promise<ResolvedScenario & { key: string }> {
  const key = JSON.stringify([revision.id, inputsStamp, day, today()]);
  return remembered(key, () =>
    asItStands(async () => ({ ...(await resolveRevision(db, revision, day ? dayOfIso(day) : undefined)), key })),
  );
}

async function asItStands<Result>(work: () => Promise<Result>): Promise<Result> {
  try {
    return await work();
  } catch (error) {
    if (!(error instanceof InputError)) throw error;
    throw new Refusal('WRONG_STATE', [], `The scenario has a problem that must be put right first. ${error.message}`);
  }
}

/** Of the first pool. Resolving a large scenario takes a while, so that of a plan on the same inputs and day is used. */
async function currentFileId(db: Transaction, source: Source, day: string | null): Promise<string> {
  const { workspaceId, scenarioId } = source.revision;
  const where = {
    scenarioId,
    inputsStamp: { startsWith: source.inputsStamp },
    ...(day && { startsOn: new Date(day) }),
  };
  const known = await db.plan.findFirst({ where, select: { fileId: true } });
  if (known) return known.fileId;
  const [{ file }] = (await resolvePools(db, source, day)).pools;
  return asItStands(() =>
    storeFile(db, workspaceId, scenarioFrom(file, planStartOf(file, day ?? undefined).periodsPast)),
  );
}

/** @param startsOn null where only the scenario's ports and unit matter */
export async function loadPlanInputs(
  services: Services,
  scenario: Scenario,
  startsOn: string | null = null,
): Promise<PlanInputs> {
  const { db } = services;
  refuseIfArchived(scenario);
  const revision = await latestRevision(db, scenario);
  const inputsStamp = inputsFingerprintOf(revision, await loadDataFingerprints(db, scenario.workspaceId));
  const fileId = await currentFileId(db, { revision, inputsStamp }, startsOn);
  const compiled = await compiledScenarioOf(services, fileId);
  const view = await View.open(db, await scopeOf(db, revision));
  return { scenario, revision, picks: picksOf(revision), view, inputsStamp, fileId, compiled };
}

export function measureOf({ view, picks, compiled }: PlanInputs): Measure {
  const { teuPerUnit, types } = view.pool;
  if (!picks && types.length === 0) return measureOfUnit(unitOf(compiled.outline));
  return { teuPerUnit, types: types.map(({ code, teuFactor }) => ({ code, name: code, teuFactor })) };
}
