// A scenario file as pages show it: its totals and its ports.
import { average, sum } from '../../../engine/arrays.js';
import type { Port } from '../../../engine/scenario/types.js';
import { builder } from '../../graphql/builder.js';
import { type Context, defineLoader, present } from '../../graphql/context.js';
import { wholeTable } from '../../graphql/long-work.js';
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

/** One pool's own, or else their sum in TEU, with the ports' costs for one TEU of the average pool. */
export function totalInputs(pools: { teu: number; inputs: Inputs }[]): Inputs {
  const [{ inputs: first }] = pools;
  if (pools.length === 1) return first;
  const inTeu = (key: 'fleetSize' | 'meanDemand' | 'meanLadenUnderWay'): number =>
    sum(pools.map(({ teu, inputs }) => teu * inputs[key]));
  async function ports(context: Context): Promise<Port[]> {
    const lists = await Promise.all(pools.map(({ inputs }) => inputs.ports(context)));
    const byTeu = (port: number, key: 'holdingCost' | 'leasingCost'): number =>
      average(pools.map(({ teu }, pool) => lists[pool][port][key] / teu));
    return lists[0].map((port, index) => ({
      ...port,
      holdingCost: byTeu(index, 'holdingCost'),
      leasingCost: byTeu(index, 'leasingCost'),
    }));
  }
  return {
    ...first,
    unit: 'TEU',
    fleetSize: inTeu('fleetSize'),
    flowCount: sum(pools.map(({ inputs }) => inputs.flowCount)),
    meanDemand: inTeu('meanDemand'),
    meanLadenUnderWay: inTeu('meanLadenUnderWay'),
    ports,
  };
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
  description: 'What the engine is given: a scenario’s data with its what-ifs applied. Several pools add up in TEU.',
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
      extensions: wholeTable(100, 20),
      resolve: (inputs, _, context) => inputs.ports(context),
    }),
  }),
});
