// What a pool has wherever it appears: in a scenario, a run or an approval.
import type { FieldMap } from '@pothos/core';
import { builder, describedEnum, type Types } from '../../graphql/builder.js';
import type { Fleet, FleetCount, SetFleet } from '../fleets.js';
import type { PoolIdentity } from '../pools.js';

export const FLEETS =
  'The fleets to set, in place of `fleetSize` and of all set before. Every other pool’s fleet follows the counts, so an empty list sets none.';
export const GUESSES = 'Whether some of its costs are Tare’s starting values, or estimates from distance.';

const SET_FLEET = { type: 'A fleet that the planner sets.', pool: 'The pool’s key.', size: 'In the pool’s unit.' };

export const PoolFleetRef = builder.objectRef<SetFleet>('PoolFleet').implement({
  description: SET_FLEET.type,
  fields: (t) => ({
    pool: t.exposeString('pool', { description: SET_FLEET.pool }),
    size: t.exposeFloat('size', { description: SET_FLEET.size }),
  }),
});

export const PoolFleetInputRef = builder.inputType('PoolFleetInput', {
  description: SET_FLEET.type,
  fields: (t) => ({
    pool: t.string({ required: true, description: SET_FLEET.pool }),
    size: t.float({ required: true, description: SET_FLEET.size }),
  }),
});

const FleetSourceRef = describedEnum<Fleet['source']>('FleetSource', 'Where a pool’s fleet size comes from.', {
  SET: 'The scenario states it.',
  COUNTED: 'It is the stock, the empties under way and the laden boxes.',
  ESTIMATED: 'It suits the demand, since too few ports have a count.',
});

const CountedFleetRef = builder.objectRef<FleetCount>('CountedFleet').implement({
  description: 'Where a pool’s boxes are, by the counts.',
  fields: (t) => ({
    stock: t.exposeFloat('stock', { description: 'Sound empties at its ports.' }),
    underWay: t.exposeFloat('underWay', { description: 'Empties on their way to them.' }),
    laden: t.exposeFloat('laden', { description: 'At sea or with customers, by the demand model.' }),
  }),
});

const FleetRef = builder.objectRef<Fleet>('Fleet').implement({
  description: 'The boxes that a pool owns, in its unit.',
  fields: (t) => ({
    size: t.exposeFloat('size', { description: 'How many.' }),
    source: t.expose('source', { type: FleetSourceRef, description: 'Where that comes from.' }),
    count: t.expose('count', {
      type: CountedFleetRef,
      nullable: true,
      description: 'Null where too few ports have a count, and where the scenario has a `fleetSize` of its own.',
    }),
  }),
});

export function poolFields(builderOfFields: unknown): FieldMap {
  const t = builderOfFields as PothosSchemaTypes.ObjectFieldBuilder<Types, PoolIdentity & { fleet: Fleet }>;
  return {
    key: t.exposeString('key', { description: 'Names it in inputs. The same types have the same key.' }),
    name: t.exposeString('name', { description: 'The codes of its types, or “All equipment”.' }),
    equipmentTypeIds: t.exposeIDList('equipmentTypeIds', {
      description: 'Empty for all, and for a scenario’s own file.',
    }),
    unit: t.exposeString('unit', { nullable: true, description: 'What it counts: its only type, or TEU.' }),
    teu: t.exposeFloat('teu', { description: 'Of one unit.' }),
    fleet: t.expose('fleet', { type: FleetRef, description: 'Its boxes.' }),
  };
}
