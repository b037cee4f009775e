// A revision as the editor's form holds it, and the way back to the API's input.

import type { graphql } from '@/graphql/graphql';
import { type NumberField, numberOrNull } from '@/ui/number-field';
import type { Revision } from '../context';
import type { Choices } from './choices';
import { KINDS, type Scope, SUBJECTS, type WhatIfKind } from './what-if-kinds';

type PicksInput = ReturnType<typeof graphql.scalar<'DataPicksInput'>>;
type WhatIfInput = ReturnType<typeof graphql.scalar<'WhatIfInput'>>;
type Picks = NonNullable<Revision['picks']>;

interface Inputs extends Pick<Revision, 'policy' | 'fleets'> {
  fleetSize: number | null;
  picks: PicksInput | null;
  whatIfs: WhatIfInput[];
}

/** In place of a cost table's id: one that is yet to be made, with starting values. */
export const STARTING_COSTS = '';

export interface WhatIfValues {
  kind: WhatIfKind;
  scope: Scope;
  port: string | null;
  from: string | null;
  to: string | null;
  value: NumberField;
  /** Of a change of ships. Empty for none. */
  service: string;
  date: string;
  /** Its name. Empty for all. */
  pool: string;
}

export interface PicksValues
  extends Pick<
    Picks,
    | 'costTableId'
    | 'demandSource'
    | 'demandModel'
    | 'ignoreTransit'
    | 'poolByType'
    | 'joinedTypeIds'
    | 'typeCostTableIds'
  > {
  /** Empty: every port with demand. */
  portIds: string[];
  equipmentTypeIds: string[];
  periodDays: NumberField;
  windowFrom: string;
  windowTo: string;
  lastPeriods: NumberField;
  halfLifePeriods: NumberField;
  blockPeriods: NumberField;
  assumedVariation: NumberField;
  customerDays: NumberField;
}

export interface Values {
  name: string;
  description: string;
  /** Of a scenario with one pool. Empty: it follows the counts. */
  fleetSize: NumberField;
  /** With a pool for each type: those that are set. */
  fleets: { pool: string; size: NumberField }[];
  policy: Revision['policy'];
  /** Null for a scenario with a file of its own. */
  picks: PicksValues | null;
  whatIfs: WhatIfValues[];
}

export const NEW_WHAT_IF: WhatIfValues = {
  kind: 'SCALE_DEMAND',
  scope: 'all',
  port: null,
  from: null,
  to: null,
  value: '',
  service: '',
  date: '',
  pool: '',
};

export function newValues({ costTables, history }: Choices): Values {
  const common = costTables.find(({ equipmentType }) => equipmentType === null);
  const byType = costTables.filter(({ equipmentType, currency }) => equipmentType && currency === common?.currency);
  const picks: PicksValues = {
    costTableId: common?.id ?? STARTING_COSTS,
    poolByType: true,
    joinedTypeIds: [],
    typeCostTableIds: [...new Map(byType.map(({ id, equipmentType }) => [equipmentType?.id, id])).values()],
    portIds: [],
    equipmentTypeIds: [],
    periodDays: 7,
    demandSource: history ? 'FORECAST' : 'AUTO',
    windowFrom: '',
    windowTo: '',
    lastPeriods: '',
    demandModel: 'AUTO',
    halfLifePeriods: '',
    blockPeriods: 4,
    assumedVariation: 0.2,
    customerDays: 7,
    ignoreTransit: false,
  };
  return { name: 'Weekly plan', description: '', fleetSize: '', fleets: [], policy: 'LOOK_AHEAD', picks, whatIfs: [] };
}

export function valuesOf({ name, description, fleetSize, fleets, policy, picks, whatIfs }: Revision): Values {
  return {
    name,
    description,
    fleetSize: picks?.poolByType ? '' : fleets ? (fleets[0]?.size ?? '') : fleetSize,
    fleets: picks?.poolByType ? (fleets ?? []) : [],
    policy,
    picks: picks && {
      ...picks,
      portIds: picks.portIds ?? [],
      windowFrom: picks.windowFrom ?? '',
      windowTo: picks.windowTo ?? '',
      lastPeriods: picks.lastPeriods ?? '',
      halfLifePeriods: picks.halfLifePeriods ?? '',
    },
    whatIfs: whatIfs.map(({ kind, port, from, to, value, service, date, pool }) => ({
      kind,
      scope: port !== null ? 'port' : from !== null || to !== null ? 'pair' : 'all',
      port,
      from,
      to,
      value: value ?? '',
      service: service ?? '',
      date: date ?? '',
      pool: pool ?? '',
    })),
  };
}

/** The level model's settings, which the forecast does not take. The form keeps them, for a switch back. */
const UNUSED_BY_FORECAST = {
  windowFrom: '',
  windowTo: '',
  lastPeriods: '',
  halfLifePeriods: '',
  demandModel: 'AUTO',
} as const;

export function picksInput(values: PicksValues): PicksInput {
  const picks = values.demandSource === 'FORECAST' ? { ...values, ...UNUSED_BY_FORECAST } : values;
  return {
    ...picks,
    joinedTypeIds: picks.poolByType ? picks.joinedTypeIds.filter((group) => group.length > 1) : [],
    typeCostTableIds: picks.poolByType ? picks.typeCostTableIds : [],
    portIds: picks.portIds.length > 0 ? picks.portIds : null,
    periodDays: numberOrNull(picks.periodDays),
    windowFrom: picks.windowFrom || null,
    windowTo: picks.windowTo || null,
    lastPeriods: numberOrNull(picks.lastPeriods),
    halfLifePeriods: numberOrNull(picks.halfLifePeriods),
    blockPeriods: numberOrNull(picks.blockPeriods),
    assumedVariation: numberOrNull(picks.assumedVariation),
    customerDays: numberOrNull(picks.customerDays),
  };
}

function whatIfInput({ kind, scope, port, from, to, value, service, date, pool }: WhatIfValues): WhatIfInput {
  const { subject, value: takesValue, isByPool } = KINDS[kind];
  return {
    kind,
    // An empty code is refused by the server, where null would quietly mean "everywhere".
    port: scope === 'port' ? (port ?? '') : null,
    from: scope === 'pair' ? (from ?? (to === null ? '' : null)) : null,
    to: scope === 'pair' ? to : null,
    value: takesValue ? numberOrNull(value) : null,
    service: (SUBJECTS[subject].service && service.trim()) || null,
    date: (subject === 'sailing' && date) || null,
    pool: (isByPool && pool) || null,
  };
}

const same = (a: unknown, b: unknown): boolean => JSON.stringify(a) === JSON.stringify(b);

/** The part that a run's numbers depend on. */
export function inputsOf({ fleetSize, fleets, policy, picks, whatIfs }: Values): Inputs {
  const onlyFleet = picks?.poolByType ? null : numberOrNull(fleetSize);
  const set = fleets.flatMap(({ pool, size }) => (numberOrNull(size) === null ? [] : { pool, size: Number(size) }));
  return {
    fleetSize: onlyFleet,
    fleets:
      !picks || onlyFleet !== null ? null : picks.poolByType ? set.sort((a, b) => (a.pool < b.pool ? -1 : 1)) : [],
    policy,
    picks: picks && picksInput(picks),
    whatIfs: whatIfs.map(whatIfInput),
  };
}

export function editsOf(values: Values): Inputs & Pick<Values, 'name' | 'description'> {
  return { name: values.name, description: values.description, ...inputsOf(values) };
}

export function haveChanged(base: Values, values: Values): boolean {
  return !same(editsOf(base), editsOf(values));
}

function mergeFields<Fields extends object>(base: Fields, mine: Fields, theirs: Fields): Fields {
  const changed = Object.entries(mine).filter(([key, value]) => !same(value, base[key as keyof Fields]));
  return { ...theirs, ...Object.fromEntries(changed) };
}

function mergeWhatIfs(base: WhatIfValues[], mine: WhatIfValues[], theirs: WhatIfValues[]): WhatIfValues[] {
  const has = (list: WhatIfValues[], whatIf: WhatIfValues): boolean =>
    list.some((other) => same(whatIfInput(other), whatIfInput(whatIf)));
  const kept = theirs.filter((whatIf) => has(mine, whatIf) || !has(base, whatIf));
  return [...kept, ...mine.filter((whatIf) => !has(base, whatIf) && !has(kept, whatIf))];
}

/** Lays what I changed since `base` over a colleague's revision. Where we both changed a field, mine stands. */
export function merge(base: Values, mine: Values, theirs: Values): Values {
  return {
    ...mergeFields(base, mine, theirs),
    picks: base.picks && mine.picks && theirs.picks ? mergeFields(base.picks, mine.picks, theirs.picks) : theirs.picks,
    whatIfs: mergeWhatIfs(base.whatIfs, mine.whatIfs, theirs.whatIfs),
  };
}
