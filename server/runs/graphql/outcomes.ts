// The small types that results are made of.
import { InputError, type InputPath, problemAt } from '../../../engine/input-error.js';
import type * as results from '../../../engine/results.js';
import { shown } from '../../../engine/scenario/fields.js';
import type { ByPort } from '../../../engine/scenario/types.js';
import { builder } from '../../graphql/builder.js';

export interface PortValue {
  port: string;
  value: number;
}

export interface PoolPortValue extends PortValue {
  pool?: string | null;
}

export const PortValueRef = builder.objectRef<PortValue>('PortValue').implement({
  description: 'A number for one port.',
  fields: (t) => ({
    port: t.exposeString('port', { description: 'The port’s code.' }),
    value: t.exposeFloat('value', { description: 'The number.' }),
  }),
});

export const PortValueInputRef = builder.inputType('PortValueInput', {
  description: 'A number for one port.',
  fields: (t) => ({
    port: t.string({ required: true, description: 'The port’s code.' }),
    value: t.float({ required: true, description: 'The number.' }),
    pool: t.string({ description: 'The key of the pool that it is for. Needed where the scenario has several.' }),
  }),
});

export const toPortValues = (values: ByPort): PortValue[] =>
  Object.entries(values).map(([port, value]) => ({ port, value }));

/** One for each pool, or null for a pool that has no values among several. Refuses a port that is listed twice. */
export function toByPool(values: PoolPortValue[], pools: { key: string }[], at: InputPath): (ByPort | null)[] {
  const byPool = new Map(pools.map(({ key }) => [key, new Map<string, number>()]));
  for (const [index, { port, value, pool }] of values.entries()) {
    const refuse = (key: string, cause: string): never => {
      throw new InputError([problemAt([...at, index, key], cause)]);
    };
    const key =
      pool ?? (pools.length === 1 ? pools[0].key : refuse('pool', 'is missing; the scenario has several pools'));
    const own = byPool.get(key) ?? refuse('pool', 'is not the key of one of the scenario’s pools');
    if (own.has(port)) refuse('port', `${shown(port)} is listed twice`);
    own.set(port, value);
  }
  return [...byPool.values()].map((own) => (own.size > 0 || pools.length === 1 ? Object.fromEntries(own) : null));
}

export const CostSplitRef = builder.objectRef<results.CostSplit>('CostSplit').implement({
  description: 'A cost per period, in the scenario’s currency.',
  fields: (t) => ({
    total: t.exposeFloat('total', { description: 'The sum of the three parts.' }),
    repositioning: t.exposeFloat('repositioning', { description: 'Of moving empties.' }),
    holding: t.exposeFloat('holding', { description: 'Of empties left over at ports.' }),
    leasing: t.exposeFloat('leasing', { description: 'Of boxes on hire.' }),
  }),
});

export const IntervalRef = builder.objectRef<results.Interval>('Interval').implement({
  description: 'A 95% confidence interval. It is null in a run that was too short to give one.',
  fields: (t) => ({
    low: t.exposeFloat('low', { description: 'Its lower end.' }),
    high: t.exposeFloat('high', { description: 'Its upper end.' }),
  }),
});

export const SavingRef = builder.objectRef<results.Saving>('Saving').implement({
  description: 'How much less a policy costs than a baseline on the same demand. Below zero it costs more.',
  fields: (t) => ({
    amount: t.exposeFloat('amount', { description: 'Per period.' }),
    interval: t.expose('interval', { type: IntervalRef, nullable: true, description: 'Around `amount`.' }),
    percent: t.exposeFloat('percent', { description: 'Of the baseline’s cost, where 100 is all of it.' }),
    percentInterval: t.expose('percentInterval', {
      type: IntervalRef,
      nullable: true,
      description: 'Around `percent`.',
    }),
  }),
});

export const GapRef = builder.objectRef<NonNullable<results.OptimizationResult['gap']>>('Gap').implement({
  description: 'How far the long-run cost lies above the lower bound.',
  fields: (t) => ({
    percent: t.exposeFloat('percent', { description: 'Of the bound.' }),
    interval: t.expose('interval', { type: IntervalRef, nullable: true, description: 'Around `percent`.' }),
  }),
});

export const RunSettingsRef = builder.objectRef<results.RunSettings>('RunSettings').implement({
  description: 'The settings that a run used, with the defaults filled in.',
  fields: (t) => ({
    periods: t.exposeInt('periods', { description: 'Of each replication, warm-up included.' }),
    warmup: t.exposeInt('warmup', { description: 'The first periods, whose costs do not count.' }),
    replications: t.exposeInt('replications', { description: 'Independent demand paths.' }),
    seed: t.exposeString('seed', { description: 'The same seed gives the same demand.' }),
  }),
});

export const PortOutcomeRef = builder.objectRef<results.PortOutcome>('PortOutcome').implement({
  description: 'How one port fares under a policy. Quantities are means per period.',
  fields: (t) => ({
    code: t.exposeString('code', { description: 'The port’s code.' }),
    threshold: t.exposeFloat('threshold', {
      nullable: true,
      description: 'Its target stock. Null under the other policies.',
    }),
    meanStock: t.exposeFloat('meanStock', {
      description: 'Empties on hand before exports. Below zero, boxes on hire.',
    }),
    meanExports: t.exposeFloat('meanExports', { description: 'Laden boxes that leave.' }),
    ownedShare: t.exposeFloat('ownedShare', {
      description: 'The share of exports served by owned boxes, from 0 to 1.',
    }),
    leasedUnits: t.exposeFloat('leasedUnits', { description: 'Boxes on hire at the end of a period.' }),
    sent: t.exposeFloat('sent', { description: 'Empties sent.' }),
    received: t.exposeFloat('received', { description: 'Empties received.' }),
  }),
});

export const LaneOutcomeRef = builder.objectRef<results.LaneOutcome>('LaneOutcome').implement({
  description: 'The empties that a policy moves between two ports.',
  fields: (t) => ({
    from: t.exposeString('from', { description: 'The sender’s code.' }),
    to: t.exposeString('to', { description: 'The receiver’s code.' }),
    via: t.exposeStringList('via', { description: 'The ports in between, where the pair has no lane of its own.' }),
    service: t.exposeString('service', { nullable: true, description: 'The code of the service, for a move by ship.' }),
    quantity: t.exposeFloat('quantity', { description: 'The mean per period.' }),
    cost: t.exposeFloat('cost', { description: 'Of these moves, per period.' }),
    transitPeriods: t.int({
      description: 'How long they are under way. By ship, the mean over the sailings used, rounded.',
      resolve: ({ transitPeriods }) => Math.round(transitPeriods),
    }),
  }),
});

export const ConvergencePointRef = builder.objectRef<results.ConvergencePoint>('ConvergencePoint').implement({
  description: 'One step of the search for thresholds.',
  fields: (t) => ({
    iteration: t.exposeInt('iteration', { description: 'Counted from 0.' }),
    cost: t.exposeFloat('cost', { description: 'The lowest cost per period so far, on the search’s own demand.' }),
  }),
});
