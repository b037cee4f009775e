// What differs between two revisions, or between two scenario files, in words.
import { largest, sum } from '../../engine/arrays.js';
import { inFigures } from '../../engine/scenario/fields.js';
import type { Flow, Scenario } from '../../engine/scenario/types.js';
import type { Revision, Transaction } from '../db/client.js';
import { readFile } from './files.js';
import { setFleetsOf } from './fleets.js';
import type { DataPicks } from './inputs/picks.js';
import type { NamedFile } from './pools.js';
import { picksOf, whatIfsOf } from './resolve.js';
import { describeWhatIf } from './what-ifs.js';

/** A side is null where the thing does not exist there. */
export interface Difference {
  label: string;
  before: string | null;
  after: string | null;
}

type Value = string | number | boolean | null | undefined;
/** Values by their labels. */
type Facts = Record<string, Value>;

const USUAL_DIGITS = 5;

function inWords(value: Value, digits = USUAL_DIGITS): string | null {
  if (typeof value === 'boolean') return value ? 'yes' : 'no';
  if (typeof value !== 'number') return value || null;
  return inFigures(Math.abs(value) >= 10 ** digits ? Math.round(value) : Number(value.toPrecision(digits)));
}

/** Numbers are rounded, unless they would then read the same. */
function compareFacts(before: Facts, after: Facts, subject = ''): Difference[] {
  return Object.keys({ ...before, ...after })
    .filter((label) => before[label] !== after[label])
    .flatMap((label) => {
      const wordings = [USUAL_DIGITS, 15].map((digits) => ({
        label: `${subject}${label}`,
        before: inWords(before[label], digits),
        after: inWords(after[label], digits),
      }));
      return wordings.find((wording) => wording.before !== wording.after) ?? [];
    });
}

function compareRows<Row>(
  lists: [Row[], Row[]],
  nameOf: (row: Row) => string,
  factsOf: (row: Row) => Facts,
): Difference[] {
  const [before, after] = lists.map((rows) => new Map(rows.map((row) => [nameOf(row), row])));
  function inOneLine(row: Row | undefined): string | null {
    if (!row) return null;
    const facts = Object.entries(factsOf(row)).filter(([, value]) => inWords(value) !== null);
    return facts.map(([label, value]) => `${label} ${inWords(value)}`).join(', ');
  }
  return [...new Set([...before.keys(), ...after.keys()])].flatMap((label) => {
    const [was, is] = [before.get(label), after.get(label)];
    return was && is
      ? compareFacts(factsOf(was), factsOf(is), `${label}: `)
      : { label, before: inOneLine(was), after: inOneLine(is) };
  });
}

type DescribedFlow = Flow & { factors?: number[] };

function flowsOf({ demand, seasons = {} }: Scenario): DescribedFlow[] {
  const factors = new Map(Object.entries(seasons));
  return demand.map((flow) => ({ ...flow, factors: factors.get(flow.season ?? '') }));
}

function networkDifferences(before: Scenario, after: Scenario): Difference[] {
  const factsOf = (file: Scenario): Facts => ({
    Currency: file.currency,
    Unit: file.unit,
    'Days in a period': file.periodDays,
    'First day': file.startsOn,
    'Periods resampled together': file.historyBlockPeriods,
  });
  return [
    ...compareFacts(factsOf(before), factsOf(after)),
    ...compareRows(
      [before.ports, after.ports],
      ({ code }) => `Port ${code}`,
      (port) => ({
        name: port.name,
        'holding cost': port.holdingCost,
        'leasing cost': port.leasingCost,
        'initial stock': port.initialStock,
        'load cost': port.loadCost,
        'discharge cost': port.dischargeCost,
        latitude: port.latitude,
        longitude: port.longitude,
      }),
    ),
    ...compareRows(
      [before.lanes, after.lanes],
      ({ from, to }) => `Lane ${from} → ${to}`,
      (lane) => ({
        cost: lane.cost,
        'transit periods': lane.transitPeriods,
        capacity: lane.capacity,
      }),
    ),
    ...compareRows(
      [before.services ?? [], after.services ?? []],
      ({ code }) => `Service ${code}`,
      ({ calls, everyDays, roundTripDays, sailings = [] }) => ({
        rotation: calls.map(({ port }) => port).join(' → '),
        'days between ships': everyDays,
        'days of a round trip': roundTripDays,
        'slots by leg': calls.map(({ slots }) => inWords(slots)).join(' · '),
        'costs by leg': calls.map(({ cost }) => inWords(cost ?? 0)).join(' · '),
        'dated sailings': sailings.length,
        'blank sailings': sailings.filter(({ blank }) => blank).length,
      }),
    ),
    ...compareRows(
      [flowsOf(before), flowsOf(after)],
      ({ from, to }) => `Demand ${from} → ${to}`,
      (flow) => ({
        mean: flow.mean,
        deviation: flow.sd,
        distribution: flow.distribution,
        'return periods': flow.returnPeriods,
        'periods of history': flow.history?.length,
        'peak of the season': flow.factors && flow.mean * largest(flow.factors),
        'forecast in all': flow.forecast && sum(flow.forecast),
        'booked in all': flow.booked && sum(flow.booked),
      }),
    ),
  ];
}

const fileDifferences = (before: Scenario, after: Scenario): Difference[] => [
  ...compareFacts({ 'Fleet size': before.fleetSize }, { 'Fleet size': after.fleetSize }),
  ...networkDifferences(before, after),
];

/** Two lone pools are held against each other whatever their equipment. Else pools pair up by name. */
export function poolDifferences(before: NamedFile[], after: NamedFile[]): Difference[] {
  if (before.length === 1 && after.length === 1) return fileDifferences(before[0].file, after[0].file);
  const [was, is] = [before, after].map((pools) => pools.map(({ name }) => name).join(', '));
  return [
    ...compareFacts({ Pools: was }, { Pools: is }),
    ...after.flatMap(({ name, file }) => {
      const earlier = before.find((pool) => pool.name === name);
      const differences = earlier ? fileDifferences(earlier.file, file) : [];
      return differences.map((difference) => ({ ...difference, label: `${name} · ${difference.label}` }));
    }),
  ];
}

async function factsOfFleets(tx: Transaction, revision: Revision): Promise<Facts> {
  const fleets = setFleetsOf(revision);
  if (!fleets) return { 'Fleet size': revision.fleetSize };
  const types = await tx.equipmentType.findMany({
    where: { workspaceId: revision.workspaceId },
    orderBy: { code: 'asc' },
  });
  const nameOf = (key: string): string =>
    types.flatMap(({ id, code }) => (key.includes(id) ? code : [])).join(' + ') || 'all equipment';
  return {
    'Fleet size': 'from the counts, unless set',
    ...Object.fromEntries(fleets.map(({ pool, size }) => [`Fleet of ${nameOf(pool)}`, size])),
  };
}

async function factsOfPicks(tx: Transaction, workspaceId: string, picks: DataPicks | null): Promise<Facts> {
  if (!picks) return { Data: 'its own file' };
  const { portIds, equipmentTypeIds, costTableId } = picks;
  const byIds = (ids: string[]) => ({ where: { workspaceId, id: { in: ids } }, select: { code: true } }) as const;
  const codes = (ids: string[], rows: { code: string }[]): string =>
    [
      ...rows.map(({ code }) => code).sort(),
      ...(rows.length < ids.length ? [`${ids.length - rows.length} since deleted`] : []),
    ].join(', ');
  const tables = await tx.costTable.findMany({ where: { workspaceId } });
  const tableName = (id: string): string => tables.find((table) => table.id === id)?.name ?? 'one since deleted';
  const joined: string[] = [];
  for (const ids of picks.joinedTypeIds ?? []) joined.push(codes(ids, await tx.equipmentType.findMany(byIds(ids))));
  const spelt = (choice: string): string => choice.toLowerCase().replaceAll('_', ' ');
  return {
    Data: 'the workspace’s data',
    Ports: portIds ? codes(portIds, await tx.port.findMany(byIds(portIds))) : 'all with demand',
    'Cost table': tableName(costTableId),
    'Cost tables by type': picks.typeCostTableIds?.map(tableName).join(', '),
    Equipment: codes(equipmentTypeIds, await tx.equipmentType.findMany(byIds(equipmentTypeIds))) || 'all',
    Pools: picks.poolByType ? 'one for each type' : 'one',
    'Types that share a pool': joined.join('; '),
    'Days in a period': picks.periodDays,
    'Demand source': spelt(picks.demandSource),
    'History from': picks.windowFrom,
    'History to': picks.windowTo,
    'Latest periods kept': picks.lastPeriods,
    'Demand model': spelt(picks.demandModel),
    'Half-life in periods': picks.halfLifePeriods,
    'Periods resampled together': picks.blockPeriods,
    'Assumed variation': picks.assumedVariation,
    'Days with customers': picks.customerDays,
    'Transit times ignored': picks.ignoreTransit,
  };
}

function whatIfDifferences(before: Revision, after: Revision): Difference[] {
  const [was, is] = [before, after].map((revision) => whatIfsOf(revision).map(describeWhatIf));
  const dropped = was
    .filter((text) => !is.includes(text))
    .map((text) => ({ label: 'What-if', before: text, after: null }));
  const added = is
    .filter((text) => !was.includes(text))
    .map((text) => ({ label: 'What-if', before: null, after: text }));
  if (dropped.length + added.length > 0) return [...dropped, ...added];
  // The same changes in another order, or one of them twice, can give other numbers.
  return compareFacts({ 'What-ifs': was.join('; ') }, { 'What-ifs': is.join('; ') });
}

export async function revisionDifferences(tx: Transaction, before: Revision, after: Revision): Promise<Difference[]> {
  const factsOf = async (revision: Revision): Promise<Facts> => ({
    Name: revision.name,
    Description: revision.description,
    ...(await factsOfFleets(tx, revision)),
    Policy: revision.policy === 'LOOK_AHEAD' ? 'look-ahead' : 'thresholds',
    ...(await factsOfPicks(tx, revision.workspaceId, picksOf(revision))),
  });
  const inFiles =
    before.fileId && after.fileId && before.fileId !== after.fileId
      ? networkDifferences(await readFile(tx, before.fileId), await readFile(tx, after.fileId))
      : [];
  return [
    ...compareFacts(await factsOf(before), await factsOf(after)),
    ...whatIfDifferences(before, after),
    ...inFiles,
  ];
}
