// A synthetic trade in three types on one loop. Dry boxes come back from Gdańsk on a leg of 100 TEU, and reefers go out.
import type { Api } from '../../support/api.js';
import type { Json } from '../../support/client.js';
import { csv } from '../imports/data-client.js';
import { newShipPlanner, PRO_FORMA } from '../ships/fleet.js';

export const SHORT = { periods: 60, warmup: 20, replications: 2, method: 'BALANCED' };

export const means = (...rows: string[]) => csv('From,To,Equipment,Boxes per week', ...rows);

export async function threeTypes(
  api: Api,
  demand = means('NLRTM,PLGDN,40HC,30', 'NLRTM,PLGDN,20DV,25', 'PLGDN,NLRTM,20RF,4'),
) {
  const ann = await newShipPlanner(api, PRO_FORMA, demand);
  const costTableId = await ann.costTable();
  await ann.upsert('Lanes', [{ from: 'NLRTM', to: 'PLGDN', transitDays: 7 }]);
  const picks = { costTableId, poolByType: true };
  const create = (morePicks: object = {}, more: object = {}) =>
    ann.scenario({ ...picks, ...morePicks }, { fleetSize: null, ...more });
  const read = async (id: string, selection: string): Promise<Json> =>
    (await ann.person.query(`{ scenario(id: "${id}") { ${selection} } }`)).scenario;
  return { ann, picks, create, read };
}
