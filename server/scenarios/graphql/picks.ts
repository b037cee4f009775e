import { parseInput } from '../../errors.js';
import { builder, describedEnum } from '../../graphql/builder.js';
import { type DataPicks, dataPicksSchema } from '../inputs/picks.js';

const DemandSourceRef = describedEnum<DataPicks['demandSource']>(
  'DemandSource',
  'Where a scenario takes its demand from.',
  {
    AUTO: 'History where the workspace has some, else weekly means.',
    HISTORY: 'Dated demand history.',
    WEEKLY_MEANS: 'The table of weekly means.',
    FORECAST:
      'The workspace’s forecast, with its seasons, bookings and overrides, where the others hold demand level. It takes no window, half-life or demand model.',
  },
);

const DemandModelRef = describedEnum<DataPicks['demandModel']>('DemandModel', 'How a scenario draws its demand.', {
  AUTO: 'Normal, gamma or Poisson, by what suits each flow.',
  NORMAL: 'A normal distribution, cut off at zero.',
  GAMMA: 'A gamma distribution, for uneven flows.',
  POISSON: 'A Poisson distribution, for small whole counts.',
  RESAMPLE: 'Whole periods of history, drawn in blocks. This keeps zeros, and the correlation between flows.',
});

const ABOUT: Record<keyof DataPicks, string> = {
  portIds: 'The ports to plan. Null: every port that has demand, and the hubs that they need.',
  costTableId: 'The cost table.',
  equipmentTypeIds:
    'The equipment to plan, as one pool unless `poolByType`. Empty: all. A pool of one type counts boxes, any other TEU.',
  poolByType:
    'Gives each type that has demand a pool of its own, also one that appears later. It needs the look-ahead policy.',
  joinedTypeIds: 'With `poolByType`: groups of types that share a pool all the same.',
  typeCostTableIds:
    'With `poolByType`: cost tables of one type each. What they price counts for that type’s pool, in place of the cost table’s figure.',
  periodDays: 'The length of a period: 7 unless given.',
  demandSource: 'Where demand comes from: AUTO unless given.',
  windowFrom: 'The first day of history to use, on which the first period starts. Null: from the beginning.',
  windowTo: 'The last day of history to use. Null: to the end.',
  lastPeriods: 'Keeps only this many of the window’s latest periods, which makes a rolling window.',
  demandModel: 'How demand is drawn: AUTO unless given.',
  halfLifePeriods: 'In a fit, a period this far back weighs half as much as the latest. Null: all weigh the same.',
  blockPeriods: 'How many consecutive periods RESAMPLE draws together: 4 unless given.',
  assumedVariation: 'The deviation, as a share of the mean, of a weekly mean that states none: 0.2 unless given.',
  customerDays: 'How long customers keep a box, at both ends together: 7 unless given.',
  ignoreTransit: 'Sets every transit and return time to zero.',
};

const about = (key: keyof DataPicks): { description: string } => ({ description: ABOUT[key] });

export const DataPicksRef = builder.objectRef<DataPicks>('DataPicks').implement({
  description: 'What a scenario takes from its workspace’s data.',
  fields: (t) => ({
    portIds: t.exposeIDList('portIds', { nullable: true, ...about('portIds') }),
    costTableId: t.exposeID('costTableId', about('costTableId')),
    equipmentTypeIds: t.exposeIDList('equipmentTypeIds', about('equipmentTypeIds')),
    poolByType: t.boolean({ ...about('poolByType'), resolve: ({ poolByType }) => poolByType ?? false }),
    joinedTypeIds: t.field({
      type: t.listRef(t.listRef('ID')),
      ...about('joinedTypeIds'),
      resolve: ({ joinedTypeIds }) => joinedTypeIds ?? [],
    }),
    typeCostTableIds: t.idList({
      ...about('typeCostTableIds'),
      resolve: ({ typeCostTableIds }) => typeCostTableIds ?? [],
    }),
    periodDays: t.exposeInt('periodDays', about('periodDays')),
    demandSource: t.expose('demandSource', { type: DemandSourceRef, ...about('demandSource') }),
    windowFrom: t.expose('windowFrom', { type: 'Date', nullable: true, ...about('windowFrom') }),
    windowTo: t.expose('windowTo', { type: 'Date', nullable: true, ...about('windowTo') }),
    lastPeriods: t.exposeInt('lastPeriods', { nullable: true, ...about('lastPeriods') }),
    demandModel: t.expose('demandModel', { type: DemandModelRef, ...about('demandModel') }),
    halfLifePeriods: t.exposeFloat('halfLifePeriods', { nullable: true, ...about('halfLifePeriods') }),
    blockPeriods: t.exposeInt('blockPeriods', about('blockPeriods')),
    assumedVariation: t.exposeFloat('assumedVariation', about('assumedVariation')),
    customerDays: t.exposeFloat('customerDays', about('customerDays')),
    ignoreTransit: t.exposeBoolean('ignoreTransit', about('ignoreTransit')),
  }),
});

export const DataPicksInputRef = builder.inputType('DataPicksInput', {
  description: 'What a scenario takes from its workspace’s data. A field that is left out has its default.',
  fields: (t) => ({
    portIds: t.idList(about('portIds')),
    costTableId: t.id({ required: true, ...about('costTableId') }),
    equipmentTypeIds: t.idList(about('equipmentTypeIds')),
    poolByType: t.boolean(about('poolByType')),
    joinedTypeIds: t.field({ type: t.listRef(t.listRef('ID')), ...about('joinedTypeIds') }),
    typeCostTableIds: t.idList(about('typeCostTableIds')),
    periodDays: t.int(about('periodDays')),
    demandSource: t.field({ type: DemandSourceRef, ...about('demandSource') }),
    windowFrom: t.field({ type: 'Date', ...about('windowFrom') }),
    windowTo: t.field({ type: 'Date', ...about('windowTo') }),
    lastPeriods: t.int(about('lastPeriods')),
    demandModel: t.field({ type: DemandModelRef, ...about('demandModel') }),
    halfLifePeriods: t.float(about('halfLifePeriods')),
    blockPeriods: t.int(about('blockPeriods')),
    assumedVariation: t.float(about('assumedVariation')),
    customerDays: t.float(about('customerDays')),
    ignoreTransit: t.boolean(about('ignoreTransit')),
  }),
});

/** Fills in the defaults. Throws an InputError whose paths lie inside the picks. */
export function parsePicks(input: typeof DataPicksInputRef.$inferInput): DataPicks {
  return parseInput(dataPicksSchema, Object.fromEntries(Object.entries(input).filter(([, value]) => value !== null)));
}
