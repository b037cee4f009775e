// The scenario that a plan is made on, as it stands now.

import { dayOfIso } from '../../engine/history/days.js';
import { InputError } from '../../engine/input-error.js';
import type { CompiledScenario } from '../../engine/plan/compiled-scenario.js';
import { planStartOf, scenarioFrom } from '../../engine/plan/start.js';
import { unitOf } from '../../engine/scenario/unit.js';
import type { Revision, Scenario } from '../db/client.js';
import { Refusal } from '../errors.js';
import { View } from '../inventory/view.js';
import { refuseIfArchived } from '../scenarios/access.js';
import { storeFile } from '../scenarios/files.js';
import { loadDataFingerprints } from '../scenarios/inputs/fingerprint.js';
import type { DataPicks } from '../scenarios/inputs/picks.js';
import { picksOf, resolveRevision } from '../scenarios/resolve.js';
import { latestRevision } from '../scenarios/revisions.js';
import type { Services } from '../services.js';
import { type Measure, measureOfUnit } from '../tables/measure.js';
import { compiledScenarioOf } from './compute.js';
import { inputsFingerprintOf } from './fingerprints.js';
import { scopeOf } from './scopes.js';

export interface PlanInputs {
  scenario: Scenario;
  picks: DataPicks | null;
  view: View;
  inputsStamp: string;
  fileId: string;
  compiled: CompiledScenario;
}

/**
 * The scenario as it is seen from the plan's first day, since seasons and bookings are dated. Resolving a large one
 * takes a while, so the file of a plan on the same inputs and day is used where there is one.
 */
async function currentFileId(
  { db }: Services,
  revision: Revision,
  inputsStamp: string,
  day: string | null,
): Promise<string> {
  const { workspaceId, scenarioId } = revision;
  const where = { scenarioId, inputsStamp, ...(day && { startsOn: new Date(day) }) };
  const known = await db.plan.findFirst({ where, select: { fileId: true } });
  if (known) return known.fileId;
  try {
    const { file } = await resolveRevision(db, revision, day ? dayOfIso(day) : undefined);
    return await storeFile(db, workspaceId, scenarioFrom(file, planStartOf(file, day ?? undefined).periodsPast));
  } catch (error) {
    if (!(error instanceof InputError)) throw error;
    throw new Refusal('WRONG_STATE', [], `The scenario has a problem that must be put right first. ${error.message}`);
  }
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
  const fileId = await currentFileId(services, revision, inputsStamp, startsOn);
  const compiled = await compiledScenarioOf(services, fileId);
  const view = await View.open(db, await scopeOf(db, revision));
  return { scenario, picks: picksOf(revision), view, inputsStamp, fileId, compiled };
}

export function measureOf({ view, picks, compiled }: PlanInputs): Measure {
  const { teuPerUnit, types } = view.pool;
  if (!picks && types.length === 0) return measureOfUnit(unitOf(compiled.outline));
  return { teuPerUnit, types: types.map(({ code, teuFactor }) => ({ code, name: code, teuFactor })) };
}
