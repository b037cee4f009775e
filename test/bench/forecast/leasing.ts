// Sets the leasing that a run expects on the planner's history beside the leasing that a backtest finds.
import { average, sum } from '../../../engine/arrays.js';
import { runnerFor } from '../../../engine/executor.js';
import { backtest } from '../../../engine/history/backtest.js';
import { withForecast } from '../../../engine/history/walk-forward.js';
import { optimize, parseScenario } from '../../../engine/index.js';

/** Invented: days of sailing along one line from Busan to Hamburg, and costs for a TEU. */
const DAYS = {
  KRPUS: 0,
  CNSHA: 2,
  CNNGB: 3,
  CNYTN: 5,
  VNSGN: 8,
  SGSIN: 10,
  AEJEA: 19,
  ESVLC: 28,
  GBFXT: 33,
  NLRTM: 34,
  BEANR: 35,
  DEHAM: 36,
};
const daysBetween = (from, to) => Math.abs(DAYS[from] - DAYS[to]);

/** @param cover the fleet beyond the boxes under way, in weeks of exports */
function scenarioOf({ flows }, cover) {
  const codes = Object.keys(DAYS);
  const weeksOf = (days) => Math.ceil(days / 7);
  const demand = flows.map(({ from, to, quantities }) => ({
    from,
    to,
    mean: average(quantities),
    sd: 0,
    returnPeriods: weeksOf(daysBetween(from, to) + 7),
  }));
  const laden = sum(demand.map(({ mean, returnPeriods }) => mean * returnPeriods));
  const empty = sum(
    demand.map(({ from, to, mean }) => mean * Math.sign(DAYS[to] - DAYS[from]) * weeksOf(daysBetween(from, to))),
  );
  return parseScenario({
    format: 'tare.scenario/1',
    fleetSize: Math.round(laden + empty + cover * sum(demand.map(({ mean }) => mean))),
    ports: codes.map((code) => ({
      code,
      holdingCost: DAYS[code] < 20 ? 17 : 24,
      leasingCost: DAYS[code] < 20 ? 182 : 126,
    })),
    lanes: codes.flatMap((from) =>
      codes
        .filter((to) => to !== from)
        .map((to) => ({
          from,
          to,
          cost: 60 + 10 * daysBetween(from, to),
          transitPeriods: weeksOf(daysBetween(from, to)),
        })),
    ),
    demand,
  });
}

export async function measureLeasing({ flows, mondays }, cover, testPeriods, context) {
  const demand = { firstDay: mondays[0], periodDays: 7, count: mondays.length, flows };
  const scenario = scenarioOf(demand, cover);
  const run = await optimize(await withForecast(scenario, demand, demand.count, {}, runnerFor(context)), {}, context);
  const found = await backtest(scenario, { demand, testPeriods, forecast: {} }, context);
  return { fleetSize: scenario.fleetSize, run, found };
}
