// What an override does to the forecast. It is stored as JSON, so kinds and keys are for keeps.
import type { Override } from '../../../engine/forecast/types.js';
import type { Day } from '../../../engine/history/days.js';
import { inFigures } from '../../../engine/scenario/fields.js';
import type { MasterTables } from '../../network/master-tables.js';

interface Rule {
  kind: Override['kind'];
  toValue(amount: number): number;
  verb: string;
}

const RULES = {
  RAISE_PERCENT: { kind: 'scale', toValue: (percent) => 1 + percent / 100, verb: 'raised by' },
  LOWER_PERCENT: { kind: 'scale', toValue: (percent) => 1 - percent / 100, verb: 'lowered by' },
  RAISE: { kind: 'add', toValue: (amount) => amount, verb: 'raised by' },
  LOWER: { kind: 'add', toValue: (amount) => -amount, verb: 'lowered by' },
  SET: { kind: 'set', toValue: (amount) => amount, verb: 'set to' },
} satisfies Record<string, Rule>;

export type ChangeKind = keyof typeof RULES;

export const CHANGE_KINDS = Object.keys(RULES) as ChangeKind[];

/** Null stands for any. */
export type ScopeIds = Record<'fromPortId' | 'toPortId' | 'equipmentTypeId', string | null>;

/** The same by codes. */
export type Scope = Record<'from' | 'to' | 'equipment', string | null>;

/** The amount is a percentage, or a week's total: in boxes where a type is named, else in TEU. */
export type Span = [firstDay: Day, lastDay: Day, amount: number];

export interface ForecastChange extends ScopeIds {
  kind: ChangeKind;
  spans: Span[];
}

export type Catalog = Pick<MasterTables, 'ports' | 'equipmentTypes'>;

/** Null where a port or type that it names has been deleted. */
export function scopeOf({ fromPortId, toPortId, equipmentTypeId }: ScopeIds, catalog: Catalog): Scope | null {
  const [from, to] = [fromPortId, toPortId].map((id) => id && catalog.ports.get(id)?.code);
  const equipment = equipmentTypeId && catalog.equipmentTypes.get(equipmentTypeId)?.code;
  return from === undefined || to === undefined || equipment === undefined ? null : { from, to, equipment };
}

export function engineOverrides(change: ForecastChange, catalog: Catalog): Override[] {
  const scope = scopeOf(change, catalog);
  if (!scope) return [];
  const { kind, toValue } = RULES[change.kind];
  const teu = catalog.equipmentTypes.get(change.equipmentTypeId ?? '')?.teuFactor;
  return change.spans.map(([firstDay, lastDay, amount]) => ({
    ...scope,
    teu,
    firstDay,
    lastDay,
    kind,
    value: toValue(amount),
  }));
}

export function describeScope({ from, to, equipment }: Scope): string {
  const route = from && to ? `${from} → ${to}` : from ? `Exports of ${from}` : to ? `Imports of ${to}` : 'All demand';
  return equipment ? `${route} in ${equipment}` : route;
}

/** Such as "Exports of CNSHA raised by 20%". */
export function describeChange(scope: Scope, kind: ChangeKind, amount: number): string {
  const unit = RULES[kind].kind === 'scale' ? '%' : ` ${scope.equipment ? 'boxes' : 'TEU'} a week`;
  return `${describeScope(scope)} ${RULES[kind].verb} ${inFigures(amount)}${unit}`;
}
