import { dayOfIso, isoOfDay } from '../../../engine/history/days.js';
import type { Api } from '../../support/api.js';
import { csv, type DataClient, newPlanner } from '../imports/data-client.js';

const FIRST_MONDAY = dayOfIso('2026-01-05');

/** Weekly totals for each flow, which is written "FROM,TO" or "FROM,TO,TYPE". */
export const weekly = (flows: Record<string, number[]>, firstWeek = 0) =>
  csv(
    'date,teu,from,to,equipment',
    ...Object.entries(flows).flatMap(([flow, totals]) =>
      totals.map((teu, week) => `${isoOfDay(FIRST_MONDAY + 7 * (firstWeek + week))},${teu},${flow}`),
    ),
  );

/** Rotterdam and a far port, joined both ways, with no demand yet. */
export async function twoPorts(api: Api, far = 'CNSHA') {
  const ann = await newPlanner(api);
  const costTableId = await ann.costTable();
  const lanes = [
    { from: 'NLRTM', to: far, cost: 400, transitDays: 30 },
    { from: far, to: 'NLRTM', cost: 500, transitDays: 26 },
  ];
  await ann.upsert('LaneCosts', lanes, { costTableId });
  return { ann, costTableId };
}

/** The scenario file that these picks resolve to. */
export async function fileOf(ann: DataClient, picks: object) {
  const response = await ann.person.fetch(`/api/scenarios/${await ann.scenario(picks)}/scenario.json`);
  return response.json();
}
