// A synthetic weekly loop, and a planner's ways with services, for tests.
import { dayOfDate, dayOfIso, isoOfDay, weekdayOf } from '../../../engine/history/days.js';
import type { Api } from '../../support/api.js';
import type { Json } from '../../support/client.js';
import { csv, DataClient } from '../imports/data-client.js';

const today = dayOfDate(new Date());
/** Next Monday. Tests count days from it. */
export const MONDAY = today - weekdayOf(today) + 7;
export const on = (day: number) => isoOfDay(MONDAY + day);
export const dayOf = (iso: string) => dayOfIso(iso) - MONDAY;

/** Three ships, and Hamburg twice. */
export const PORTS = ['NLRTM', 'DEHAM', 'PLGDN', 'DEHAM', 'GBFXT'];
export const DAYS = [1, 4, 9, 13, 17];

export const PRO_FORMA = csv(
  'Service,Frequency,Round trip,Day 0,Port,Arrival day,Departure day,Free slots,Leg cost (USD/TEU),Lift cost',
  `NE1,weekly,3 weeks,${on(0)},NLRTM,0,1,500,10,60`,
  'NE1,,,,DEHAM,3,4,400,20,70',
  'NE1,,,,PLGDN,8,9,300,30,40',
  'NE1,,,,DEHAM,13,13,200,40,70',
  'NE1,,,,GBFXT,16,17,100,50,80',
);

/** A row of a long-term schedule for the ship of a week. `changes` has days of delay or a word, by call. */
export function row(vessel: string, voyage: string, week: number, changes: Record<number, number | string> = {}) {
  const cells = DAYS.map((day, call) => {
    const change = changes[call] ?? 0;
    return typeof change === 'string' ? change : on(7 * week + day + change);
  });
  return [vessel, voyage, ...cells].join(',');
}

export const schedule = (...rows: string[]) => csv('Service: NE1', `Vessel,Voyage,${PORTS}`, ...rows);

export const late = (days: number, from = 0) =>
  Object.fromEntries([...DAYS.keys()].slice(from).map((call) => [call, days]));

export class ShipClient extends DataClient {
  async service(selection: string, code = 'NE1'): Promise<Json> {
    return (await this.workspace(`services(search: "${code}", first: 1) { nodes { ${selection} } }`)).services.nodes[0];
  }

  /** Such as "every 7 of 21: NLRTM 0-1 500, …". */
  async rotation(code?: string) {
    const { everyDays, roundTripDays, calls } = await this.service(
      'everyDays roundTripDays calls { port { code } arrivalDay departureDay slots }',
      code,
    );
    const listed = calls.map((call) =>
      [call.port.code, `${call.arrivalDay}-${call.departureDay}`, call.slots].filter((part) => part !== null).join(' '),
    );
    return `every ${everyDays} of ${roundTripDays}: ${listed.join(', ')}`;
  }

  /** The voyages that begin in these weeks, each as "vessels: departure days", with x for a call that is not made. */
  async voyages(weeks: number, code?: string) {
    const selection = `voyages(from: "${on(0)}", weeks: ${weeks}) { isExtra sailings { vessel } calls { departsOn plannedOn isMade } }`;
    return (await this.service(selection, code)).voyages
      .filter(({ calls }) => dayOf(calls[0].plannedOn) >= 0)
      .map(({ isExtra, sailings, calls }) => {
        const days = calls.map(({ isMade, departsOn }) => (isMade ? dayOf(departsOn) : 'x'));
        return `${isExtra ? 'extra ' : ''}${[...new Set(sailings.map(({ vessel }) => vessel ?? '?'))].join('+') || 'pattern'}: ${days.join(' ')}`;
      });
  }

  async sailings(fields = 'id vessel voyage'): Promise<Json[]> {
    return (await this.workspace(`sailings(first: 100) { nodes { ${fields} } }`)).sailings.nodes;
  }
}

export async function newShipPlanner(api: Api, ...files: string[]) {
  const planner = new ShipClient(await api.signUp());
  for (const file of files) await planner.import(file);
  return planner;
}
