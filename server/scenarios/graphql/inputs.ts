// A scenario file as pages show it: its totals and its ports.
import type { Port } from '../../../engine/scenario/types.js';
import { builder } from '../../graphql/builder.js';
import { type Context, defineLoader, present } from '../../graphql/context.js';
import type { Outline } from '../outline.js';

export interface Inputs extends Outline {
  ports(context: Context): Promise<Port[]> | Port[];
}

const loadOutline = defineLoader<{ id: string; outline: unknown }>(({ db }, ids) =>
  db.scenarioFile.findMany({ where: { id: { in: ids } }, select: { id: true, outline: true } }),
);

const loadPorts = defineLoader<{ id: string; ports: unknown }>(({ db }, ids) =>
  db.scenarioFile.findMany({ where: { id: { in: ids } }, select: { id: true, ports: true } }),
);

/** For a file that a visible row names. It checks nothing. */
export async function loadInputs(context: Context, fileId: string): Promise<Inputs> {
  const { outline } = await present(loadOutline(context, fileId));
  return { ...(outline as Outline), ports: async (later) => (await present(loadPorts(later, fileId))).ports as Port[] };
}

const ScenarioPortRef = builder.objectRef<Port>('ScenarioPort').implement({
  description: 'A port as the engine sees it.',
  fields: (t) => ({
    code: t.exposeString('code', { description: 'Its code.' }),
    name: t.exposeString('name', { nullable: true, description: 'Its name.' }),
    latitude: t.exposeFloat('latitude', { nullable: true, description: 'In degrees north.' }),
    longitude: t.exposeFloat('longitude', { nullable: true, description: 'In degrees east.' }),
    holdingCost: t.exposeFloat('holdingCost', { description: 'Of one box left over, for one period.' }),
    leasingCost: t.exposeFloat('leasingCost', { description: 'Of one box on hire, for one period.' }),
    initialStock: t.exposeFloat('initialStock', { nullable: true, description: 'Where a simulation starts.' }),
  }),
});

export const InputsRef = builder.objectRef<Inputs>('ScenarioInputs').implement({
  description: 'What the engine is given: a scenario’s data with its what-ifs applied.',
  fields: (t) => ({
    currency: t.exposeString('currency', { nullable: true, description: 'Of every cost.' }),
    unit: t.exposeString('unit', { nullable: true, description: 'What quantities count: TEU, or an equipment type.' }),
    periodDays: t.exposeFloat('periodDays', { description: 'The length of a period.' }),
    fleetSize: t.exposeFloat('fleetSize', { description: 'Owned boxes.' }),
    portCount: t.exposeInt('portCount', { description: 'How many ports.' }),
    laneCount: t.exposeInt('laneCount', { description: 'How many lanes for empties.' }),
    flowCount: t.exposeInt('flowCount', { description: 'How many flows of laden boxes.' }),
    meanDemand: t.exposeFloat('meanDemand', { description: 'Laden boxes per period, on all flows.' }),
    meanLadenUnderWay: t.exposeFloat('meanLadenUnderWay', {
      description: 'Boxes at sea or with customers, on average.',
    }),
    ports: t.field({
      type: [ScenarioPortRef],
      description: 'Its ports.',
      extensions: { cost: 100, listSize: 20 },
      resolve: (inputs, _, context) => inputs.ports(context),
    }),
  }),
});
