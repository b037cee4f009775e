// Orders on the loop of fleet.ts, for tests.
import { teamScope } from '../../../server/inventory/scope.js';
import { replaceStranded } from '../../../server/inventory/stranded.js';
import type { Api } from '../../support/api.js';
import type { Json } from '../../support/client.js';
import { csv } from '../imports/data-client.js';
import { dayOf, on, PRO_FORMA, ShipClient } from './fleet.js';

export const HEADER = 'Reference,From,To,Equipment,Boxes,ETD,ETA,Service,Vessel,Voyage';

/** 40HC from Rotterdam to Gdansk on the ship of a week: over a leg of 500 TEU, and one of 400. */
export const toGdansk = (reference: string, boxes: number, week = 0, names = 'NE1,,') =>
  `${reference},NLRTM,PLGDN,40HC,${boxes},${on(7 * week + 1)},${on(7 * week + 8)},${names}`;

export class OrderClient extends ShipClient {
  constructor(
    readonly api: Api,
    person: ShipClient['person'],
  ) {
    super(person);
  }

  book(...rows: string[]) {
    return this.import(csv(HEADER, ...rows), { table: 'SHIPMENTS' });
  }

  async shipments(fields: string): Promise<Json[]> {
    const { nodes } = (await this.workspace(`shipments(first: 100) { nodes { reference ${fields} } }`)).shipments;
    return nodes.sort((a, b) => `${a.reference}`.localeCompare(b.reference));
  }

  /** Such as "A Alba 1-8 SLOTS_SHORT 5". */
  async orders() {
    const all = await this.shipments('status departsOn arrivesOn sailing { vessel } disruption { kind stranded }');
    return all.map(({ reference, status, departsOn, arrivesOn, sailing, disruption }) =>
      [
        reference,
        sailing ? (sailing.vessel ?? 'pattern') : 'no ship',
        `${departsOn ? dayOf(departsOn) : '?'}-${dayOf(arrivesOn)}`,
        ...(disruption ? [disruption.kind, disruption.stranded] : []),
        ...(status === 'UNDER_WAY' ? [] : [status]),
      ].join(' '),
    );
  }

  async update(reference: string, input: object) {
    const { id } = (await this.shipments('id')).find((each) => each.reference === reference);
    return this.person.attempt('updateShipment', { shipmentId: id, ...input });
  }

  /** On hand and under way, in 40HC. */
  async position(port: string, day: number) {
    const field = `stockPositions(port: "${port}", day: "${on(day)}", equipment: "40HC", first: 1)`;
    return Object.values((await this.workspace(`${field} { nodes { onHand underWay } }`)).stockPositions.nodes[0]);
  }

  /** For each leg, the TEU booked in each of three weeks. */
  async booked() {
    const { legs } = await this.service(`legs(from: "${on(0)}", weeks: 3) { weeks { booked } }`);
    return legs.map(({ weeks }) => weeks.map(({ booked }) => booked).join(' '));
  }

  repair() {
    const origin = { source: 'PLAN', userId: null } as const;
    return this.api.db.$transaction((tx) => replaceStranded(tx, teamScope(this.workspaceId), origin));
  }
}

export async function newOrderer(api: Api, files = [PRO_FORMA]) {
  const planner = new OrderClient(api, await api.signUp());
  for (const file of files) await planner.import(file);
  const stock = ['NLRTM', 'PLGDN'].map((port) => ({ port, equipment: '40HC', quantity: 300, asOf: on(-30) }));
  await planner.upsert('Stock', stock);
  return planner;
}
