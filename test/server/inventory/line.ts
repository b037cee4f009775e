// A small line with three ports and three equipment types, whose figures can be worked out by hand.
import type { Api } from '../../support/api.js';
import type { Json } from '../../support/client.js';
import type { Person } from '../../support/people.js';
import { csv, DataClient } from '../imports/data-client.js';
import { approveThresholds, MONDAY, Planning } from '../plans/trade.js';

export const PORTS = ['CNSHA', 'NLRTM', 'USLAX'];
export const TEU: Record<string, number> = { '20DV': 1, '20RF': 1, '40HC': 2 };
export const TYPES = Object.keys(TEU);
export const PAIRS = PORTS.flatMap((from) => PORTS.filter((to) => to !== from).map((to) => ({ from, to })));

/** No port has a surplus, so a plan has only the moves that it is given. */
const OUT_OF_REACH = { CNSHA: 1e6, NLRTM: 1e6, USLAX: 1e6 };

export const POSITION = 'port counted countedOn onHand underWay damaged';

export class Line extends DataClient {
  costTableId = '';

  constructor(
    readonly api: Api,
    person: Person,
  ) {
    super(person);
  }

  /** With no history, it has weekly means, which carry no count forward. */
  async setUp({ transitDays = 14, history = '' } = {}) {
    this.costTableId = await this.costTable();
    const { costTableId } = this;
    await this.upsert(
      'LaneCosts',
      PAIRS.map((pair) => ({ ...pair, cost: 100, transitDays })),
      { costTableId },
    );
    const means = TYPES.flatMap((equipment) => PAIRS.map((pair) => ({ ...pair, equipment, mean: 10, sd: 0 })));
    await this.upsert('WeeklyDemand', means);
    if (history) await this.import(history);
    return this;
  }

  async planning(types: string[] = [], more: object = {}, thresholds = OUT_OF_REACH) {
    const equipmentTypeIds = await Promise.all(types.map((code) => this.idOf('equipmentTypes', code)));
    const picks = { costTableId: this.costTableId, equipmentTypeIds, demandSource: 'WEEKLY_MEANS' };
    return this.withPolicy(await this.scenario(picks, more), thresholds);
  }

  async withPolicy(scenarioId: string, thresholds: Json = OUT_OF_REACH) {
    await approveThresholds(this.api, this.person, scenarioId, thresholds);
    return new Planning(this.person, scenarioId);
  }

  async cloneOf({ scenarioId }: Planning, more: object = {}, thresholds?: Json) {
    const { scenario } = await this.person.mutate('cloneScenario', { scenarioId, ...more }, 'scenario { id }');
    return this.withPolicy(scenario.id, thresholds);
  }

  /** The same number of boxes of every type at every port. */
  countEverywhere(quantity: number, asOf = MONDAY) {
    return this.upsert(
      'Stock',
      PORTS.flatMap((port) => TYPES.map((equipment) => ({ port, equipment, quantity, asOf }))),
    );
  }

  importShipments(...lines: string[]) {
    return this.import(csv(...lines), { table: 'SHIPMENTS' });
  }

  async rename(code: string, to: string) {
    await this.upsert('Ports', [{ id: await this.idOf('ports', code), code: to }]);
  }

  async position(port: string, { day = MONDAY, equipment = '', fields = POSITION } = {}): Promise<Json> {
    const filter = `port: "${port}", day: "${day}"${equipment && `, equipment: "${equipment}"`}`;
    return (await this.workspace(`stockPositions(${filter}, first: 1) { nodes { ${fields} } }`)).stockPositions
      .nodes[0];
  }
}

export const newLine = async (api: Api, options?: Parameters<Line['setUp']>[0]) =>
  new Line(api, await api.signUp()).setUp(options);

export const move = (from: string, to: string, quantity: number) => ({ from, to, quantity });

export const order = async (planning: Planning, lock: object[], more: object = {}) =>
  planning.do('approvePlan', await planning.draft({ lock, ...more }));
