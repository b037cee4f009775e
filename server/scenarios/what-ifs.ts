// Changes that a scenario lays over its data. Stored with each revision, so kinds and keys are for keeps.
import { z } from 'zod';
import { InputError, problemAt } from '../../engine/input-error.js';
import { LIMITS } from '../../engine/limits.js';
import { inFigures, numberFrom, shown, textUpTo, wholeNumberFrom } from '../../engine/scenario/fields.js';
import type { Flow, Lane, Port, Scenario, Service } from '../../engine/scenario/types.js';
import { codeKey } from '../tables/values/codes.js';
import type { PoolIdentity } from './pools.js';
import {
  isShipKind,
  SHIP_RULES,
  type ShipKind,
  type ShipRule,
  type ShipWhatIf,
  shipWhatIfProblems,
} from './ship-what-ifs.js';

export type Network = Pick<Scenario, List | 'services' | 'startsOn'>;

type List = 'ports' | 'lanes' | 'demand';

interface Rule<Of extends List> {
  list: Of;
  /** Null where the change takes no value. */
  value: z.ZodType<number> | null;
  /** Null drops the row. */
  change(row: Network[Of][number], value: number): Network[Of][number] | null;
  phrase(subject: string, value: string): string;
}

const factor = numberFrom(0, 1_000);
const unitCost = numberFrom(0, LIMITS.unitCost);
const lag = wholeNumberFrom(0, LIMITS.lag);

const DATED_DEMAND = ['history', 'forecast', 'booked'] as const;

const RULES = {
  SCALE_DEMAND: {
    list: 'demand',
    value: factor,
    change: (flow: Flow, by: number): Flow => ({
      ...flow,
      mean: flow.mean * by,
      sd: flow.sd * by,
      ...Object.fromEntries(
        DATED_DEMAND.flatMap((key) => (flow[key] ? [[key, flow[key].map((quantity) => quantity * by)]] : [])),
      ),
    }),
    phrase: (flows, by) => `Demand on ${flows} × ${by}`,
  },
  SET_RETURN_PERIODS: {
    list: 'demand',
    value: lag,
    change: (flow: Flow, returnPeriods: number): Flow => ({ ...flow, returnPeriods }),
    phrase: (flows, periods) => `Boxes on ${flows} return after ${periods} periods`,
  },
  SCALE_LANE_COST: {
    list: 'lanes',
    value: factor,
    change: (lane: Lane, by: number): Lane => ({ ...lane, cost: lane.cost * by }),
    phrase: (lanes, by) => `Cost of ${lanes} × ${by}`,
  },
  SET_LANE_COST: {
    list: 'lanes',
    value: unitCost,
    change: (lane: Lane, cost: number): Lane => ({ ...lane, cost }),
    phrase: (lanes, cost) => `Cost of ${lanes} set to ${cost}`,
  },
  SET_TRANSIT_PERIODS: {
    list: 'lanes',
    value: lag,
    change: ({ transitDays: _, ...lane }: Lane, transitPeriods: number): Lane => ({ ...lane, transitPeriods }),
    phrase: (lanes, periods) => `Transit of ${lanes} set to ${periods} periods`,
  },
  CLOSE_LANE: { list: 'lanes', value: null, change: (): null => null, phrase: (lanes) => `Close ${lanes}` },
  SET_HOLDING_COST: {
    list: 'ports',
    value: unitCost,
    change: (port: Port, holdingCost: number): Port => ({ ...port, holdingCost }),
    phrase: (ports, cost) => `Holding cost at ${ports} set to ${cost}`,
  },
  SET_LEASING_COST: {
    list: 'ports',
    value: unitCost,
    change: (port: Port, leasingCost: number): Port => ({ ...port, leasingCost }),
    phrase: (ports, cost) => `Leasing cost at ${ports} set to ${cost}`,
  },
} satisfies Record<string, Rule<'ports'> | Rule<'lanes'> | Rule<'demand'>>;

type ListKind = keyof typeof RULES;
export type WhatIfKind = ListKind | ShipKind;

const MOST_WHAT_IFS = 200;
const NOUNS = { ports: 'port', lanes: 'lane', demand: 'flow' };
const code = textUpTo(LIMITS.codeLength).nullable().default(null);

/** The pools of a scenario travel alike, and differ only in their demand and their costs. */
const isByPool = (kind: WhatIfKind): boolean =>
  !isShipKind(kind) && kind !== 'CLOSE_LANE' && kind !== 'SET_TRANSIT_PERIODS';

function listProblems(kind: ListKind, whatIf: ShipWhatIf): [key: string, message: string][] {
  const problems: [string, string][] = [];
  for (const end of ['from', 'to'] as const) {
    if (whatIf[end] === null) continue;
    if (RULES[kind].list === 'ports') problems.push([end, 'does not apply to a port’s cost; give `port`']);
    else if (whatIf.port !== null) problems.push([end, 'cannot be given together with `port`']);
  }
  for (const key of ['service', 'date'] as const)
    if (whatIf[key] !== undefined) problems.push([key, 'applies only to a change of ships']);
  return problems;
}

/** A run's fingerprint holds the what-ifs as JSON, so one that has no such key must not gain it. */
const onlyIfGiven = (text: z.ZodType<string>) =>
  text
    .nullable()
    .transform((given) => given ?? undefined)
    .optional();

const whatIfSchema = z
  .object({
    kind: z.enum(Object.keys({ ...RULES, ...SHIP_RULES }) as WhatIfKind[]),
    port: code,
    from: code,
    to: code,
    value: z.number().nullable().default(null),
    service: onlyIfGiven(textUpTo(LIMITS.codeLength)),
    pool: onlyIfGiven(textUpTo(LIMITS.nameLength)),
    date: onlyIfGiven(z.iso.date('must be a date such as 2026-03-02').regex(/^20/, 'must be from 2000 to 2099')),
  })
  .superRefine((whatIf, { addIssue }) => {
    const { kind } = whatIf;
    const refuse = (key: string, message: string): void => addIssue({ code: 'custom', path: [key], message });
    for (const [key, message] of isShipKind(kind) ? shipWhatIfProblems(kind, whatIf) : listProblems(kind, whatIf))
      refuse(key, message);
    if (whatIf.pool !== undefined && !isByPool(kind))
      refuse('pool', 'does not apply to this change, which holds for all equipment');
    const rule = isShipKind(kind) ? SHIP_RULES[kind] : RULES[kind];
    const complaint = rule.value?.safeParse(whatIf.value ?? undefined).error?.issues[0].message;
    if (complaint) refuse('value', complaint);
    if (!rule.value && whatIf.value !== null)
      refuse('value', `does not apply to ${kind === 'CLOSE_LANE' ? 'closing a lane' : 'this change'}`);
  });

export const whatIfsSchema = z.array(whatIfSchema).max(MOST_WHAT_IFS, `can hold at most ${MOST_WHAT_IFS} changes`);

export type WhatIf = z.output<typeof whatIfSchema>;

function subjectOf(list: List, { port, from, to }: WhatIf): string {
  const noun = NOUNS[list];
  if (list === 'ports') return port ?? 'every port';
  if (from !== null && to !== null) return `the ${noun} ${from} → ${to}`;
  if (port !== null) return `every ${noun} to or from ${port}`;
  return from !== null ? `every ${noun} from ${from}` : to !== null ? `every ${noun} to ${to}` : `every ${noun}`;
}

export function describeWhatIf(whatIf: WhatIf): string {
  if (isShipKind(whatIf.kind)) return SHIP_RULES[whatIf.kind].phrase(whatIf);
  const { list, phrase } = RULES[whatIf.kind];
  const change = phrase(subjectOf(list, whatIf), inFigures(whatIf.value ?? 0));
  return whatIf.pool === undefined ? change : `${change}, for ${whatIf.pool}`;
}

function appliesTo({ port, from, to }: WhatIf, row: Port | Lane | Flow): boolean {
  if ('code' in row) return port === null || row.code === port;
  if (port !== null) return row.from === port || row.to === port;
  return (from === null || row.from === from) && (to === null || row.to === to);
}

function changedServices(
  { services = [], startsOn }: Network,
  rule: ShipRule,
  whatIf: WhatIf,
  index: number,
): Service[] {
  const refuse = (cause: string, ...key: string[]): never => {
    throw new InputError([problemAt(['whatIfs', index, ...key], cause)]);
  };
  if (services.length === 0) refuse(`“${describeWhatIf(whatIf)}” needs ships, and the scenario has none`);
  const named = services.find(({ code }) => codeKey(code) === codeKey(whatIf.service ?? ''));
  if (whatIf.service !== undefined && !named) refuse(`the scenario has no service ${shown(whatIf.service)}`, 'service');
  if (whatIf.date !== undefined && !startsOn)
    refuse('means nothing until the scenario’s file has a `startsOn`', 'date');
  const changed = rule.change(services, { ...whatIf, service: named?.code }, startsOn ?? '');
  return changed ?? refuse(`“${describeWhatIf(whatIf)}” finds no such ${rule.noun}`);
}

interface PoolNetwork<Data> extends Pick<PoolIdentity, 'name' | 'teu'> {
  network: Data;
}

interface Units {
  /** A cost that names no pool is for one TEU, and not for one of the pool's units. */
  costsByTeu?: boolean;
}

function applyWhatIf<Data extends Network>(
  pools: PoolNetwork<Data>[],
  whatIf: WhatIf,
  index: number,
  units: Units,
): Data[] {
  const refuse = (cause: string, ...key: string[]): never => {
    throw new InputError([problemAt(['whatIfs', index, ...key], cause)]);
  };
  const { kind } = whatIf;
  for (const key of ['port', 'from', 'to'] as const) {
    if (whatIf[key] === null || pools[0].network.ports.some((port) => port.code === whatIf[key])) continue;
    refuse(`the scenario has no port ${shown(whatIf[key])}`, key);
  }
  if (isShipKind(kind))
    return pools.map(({ network }) => ({
      ...network,
      services: changedServices(network, SHIP_RULES[kind], whatIf, index),
    }));
  const named = pools.filter(({ name }) => whatIf.pool === undefined || codeKey(name) === codeKey(whatIf.pool));
  if (named.length === 0) refuse(`the scenario has no pool ${shown(whatIf.pool)}`, 'pool');
  const rule = RULES[kind] as Rule<List>;
  const rowsOf = ({ network }: PoolNetwork<Data>): (Port | Lane | Flow)[] => network[rule.list];
  if (!named.some((pool) => rowsOf(pool).some((row) => appliesTo(whatIf, row))))
    refuse(`“${describeWhatIf(whatIf)}” finds no such ${NOUNS[rule.list]}`);
  const isByTeu = units.costsByTeu && rule.value === unitCost && whatIf.pool === undefined;
  return pools.map((pool) => {
    if (!named.includes(pool)) return pool.network;
    const value = (whatIf.value ?? 0) * (isByTeu ? pool.teu : 1);
    const changed = rowsOf(pool).map((row) => (appliesTo(whatIf, row) ? rule.change(row, value) : row));
    return { ...pool.network, [rule.list]: changed.filter((row) => row !== null) };
  });
}

/** In order. A change that would touch nothing in any pool is refused, because a typing slip must not pass for "no effect". */
export function applyWhatIfs<Data extends Network>(
  pools: PoolNetwork<Data>[],
  whatIfs: WhatIf[],
  units: Units,
): Data[] {
  let networks = pools.map(({ network }) => network);
  for (const [index, whatIf] of whatIfs.entries()) {
    const changed = pools.map((pool, place) => ({ ...pool, network: networks[place] }));
    networks = applyWhatIf(changed, whatIf, index, units);
  }
  return networks;
}
