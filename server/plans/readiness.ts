// What a scenario's next plan would lack. It resolves and solves nothing, so a page can ask before it makes one.
import { dayOfIso, isoOfDay } from '../../engine/history/days.js';
import { type Approval, Prisma, type Revision, type Transaction } from '../db/client.js';
import { loadEnteredCounts } from '../inventory/count-store.js';
import { today } from '../inventory/days.js';
import { positionsOn } from '../inventory/position.js';
import { inScope } from '../inventory/scope.js';
import { countsOf } from '../inventory/terms.js';
import { View } from '../inventory/view.js';
import { currentApproval } from '../runs/approvals.js';
import { portCodesOf } from '../runs/approved-pools.js';
import { frozenPoolsOf } from '../scenarios/frozen-pools.js';
import { picksOf } from '../scenarios/resolve.js';
import { lastPlanOf, loadEdits } from './content.js';
import { poolKeyOf, scopeOf } from './scopes.js';

export interface Readiness {
  hasPolicy: boolean;
  isFirstPlan: boolean;
  suggestedStartsOn: string;
  portCount: number;
  uncountedPorts: string[];
  uncountedEquipment: string[];
  oldestCountOn: string | null;
  latestCountOn: string | null;
  shipmentsUnderWay: number;
}

async function typesOfPolicy(db: Transaction, { runId }: Approval): Promise<string[]> {
  const pools = await frozenPoolsOf(db, await db.run.findUniqueOrThrow({ where: { id: runId } }));
  return pools.flatMap(({ equipmentTypeIds }) => equipmentTypeIds);
}

export async function loadReadiness(db: Transaction, revision: Revision, startsOn?: string | null): Promise<Readiness> {
  const { scenarioId } = revision;
  const view = await View.open(db, await scopeOf(db, revision));
  const picks = picksOf(revision);
  const picked = [...view.portIds].filter(([, id]) => !picks?.portIds || picks.portIds.includes(id ?? ''));
  const codes = picked.map(([code]) => code);
  const approval = await currentApproval(db, scenarioId);
  // Which ports have demand is known only from the policy.
  const known = approval && new Set((await portCodesOf(db, approval, codes)).values());
  const ports = codes.filter((code) => !known || known.has(code));
  const last = await lastPlanOf(db, scenarioId, poolKeyOf(view.scope));
  const entered = last ? await loadEnteredCounts(db, (await loadEdits(db, last.id)).countIds) : [];
  const states = await positionsOn(db, view, { day: startsOn ?? today(), ports, entered });

  const counts = [...states.values()].flatMap(({ position }) => countsOf(position));
  const days = [...new Set(counts.flatMap(({ day }) => day ?? []))].sort();
  const latestCountOn = days.at(-1) ?? null;
  const suggestedStartsOn = latestCountOn && latestCountOn > today() ? isoOfDay(dayOfIso(latestCountOn) + 1) : today();
  const counted = new Set(counts.map(({ equipment }) => equipment));
  const planned = approval && picks?.poolByType ? await typesOfPolicy(db, approval) : view.scope.equipmentTypeIds;
  const types = view.candidates(planned).flatMap((id) => view.types.get(id)?.code ?? []);
  const [{ shipments }] = await db.$queryRaw<{ shipments: number }[]>(
    Prisma.sql`SELECT count(*)::int AS shipments FROM "Shipment" item
      WHERE ${inScope(view.scope)} AND status = 'UNDER_WAY' AND coalesce(stranded < ordered, true)
        AND "arrivesOn" > ${startsOn ?? suggestedStartsOn}::date`,
  );
  return {
    hasPolicy: approval !== null,
    isFirstPlan: last === null,
    suggestedStartsOn,
    portCount: ports.length,
    uncountedPorts: [...states].filter(([, { position }]) => countsOf(position).length === 0).map(([code]) => code),
    uncountedEquipment: counted.has(null) && !picks?.poolByType ? [] : types.filter((code) => !counted.has(code)),
    oldestCountOn: days[0] ?? null,
    latestCountOn,
    shipmentsUnderWay: shipments,
  };
}
