// Whose boxes a scenario plans.
import type { Port as ScenarioPort } from '../../engine/scenario/types.js';
import type { Revision, Scenario, Transaction } from '../db/client.js';
import type { Scope } from '../inventory/scope.js';
import type { View } from '../inventory/view.js';
import { PortIndex } from '../network/catalog.js';
import { unitTypeFinder } from '../network/file-units.js';
import type { Outline } from '../scenarios/outline.js';
import { picksOf } from '../scenarios/resolve.js';

function familyOf(id: string, scenarios: Map<string, Pick<Scenario, 'clonedFromId'>>): string[] {
  function rootOf(member: string): string {
    let root = member;
    for (let next: string | null | undefined = member; next; next = scenarios.get(next)?.clonedFromId) root = next;
    return root;
  }
  const root = rootOf(id);
  return [...scenarios.keys()].filter((other) => rootOf(other) === root);
}

/** Five statements, for any number of revisions. */
export async function scopesOf(db: Transaction, revisions: Revision[]): Promise<Scope[]> {
  const withFile = revisions.filter(({ fileId }) => fileId !== null);
  const inWorkspacesOf = (some: Revision[]): object => ({ workspaceId: { in: some.map((one) => one.workspaceId) } });
  const lineage = await db.scenario.findMany({
    where: inWorkspacesOf(revisions),
    select: { id: true, clonedFromId: true, visibility: true },
  });
  const scenarios = new Map(lineage.map((scenario) => [scenario.id, scenario]));
  const ports = await db.port.findMany({ where: inWorkspacesOf(withFile) });
  const files = await db.scenarioFile.findMany({
    where: { id: { in: withFile.flatMap(({ fileId }) => fileId ?? []) } },
    select: { id: true, outline: true, ports: true },
  });
  const typeIdOf = await unitTypeFinder(
    db,
    withFile.map(({ workspaceId }) => workspaceId),
  );
  return revisions.map((revision) => {
    const { workspaceId, scenarioId } = revision;
    const own = { workspaceId, scenarioId, isPrivate: scenarios.get(scenarioId)?.visibility === 'PRIVATE' };
    const file = files.find(({ id }) => id === revision.fileId);
    if (!file)
      return { ...own, equipmentTypeIds: [...new Set(picksOf(revision)?.equipmentTypeIds)].sort(), file: null };
    const { unit } = file.outline as unknown as Outline;
    const ownUnit = unit === 'TEU' ? null : unit;
    const typeId = typeIdOf(workspaceId, ownUnit);
    const index = new PortIndex(ports.filter((port) => (!ownUnit || typeId) && port.workspaceId === workspaceId));
    const portIds = index.idsOf((file.ports as unknown as ScenarioPort[]).map(({ code }) => code));
    return {
      ...own,
      equipmentTypeIds: typeId ? [typeId] : [],
      file: { portIds, ownUnit, familyIds: familyOf(scenarioId, scenarios) },
    };
  });
}

export const scopeOf = async (db: Transaction, revision: Revision): Promise<Scope> =>
  (await scopesOf(db, [revision]))[0];

/** Stored with each plan. */
export const poolKeyOf = ({ file, scenarioId, equipmentTypeIds }: Scope): string =>
  file ? `${scenarioId}` : ['equipment', ...equipmentTypeIds].join(' ');

/** Of those among these ports that are the workspace's. */
export const portIdsOf = ({ portIds }: View, codes: string[]): string[] =>
  codes.flatMap((code) => portIds.get(code) ?? []);
