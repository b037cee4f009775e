// The joint programme in its plain form, for HiGHS: a node for each call, and each type's boxes on each leg. Of the engine
// it takes only the prices beyond the horizon, the deviations, and the pieces of the newsvendor's cost.
import loadHighs from 'highs';
import { KNOTS } from '../../../engine/look-ahead/stock-curve.js';
import { total } from '../support/scenarios.js';

const highs = await loadHighs();
const range = (length) => Array.from({ length }, (_, index) => index);
const periodOf = (day) => Math.floor(day / 7);

class Lp {
  columns = [];
  rows = new Map();
  offset = 0;

  row(key) {
    if (!this.rows.has(key)) this.rows.set(key, { index: this.rows.size, lower: 0, upper: 0 });
    return this.rows.get(key);
  }

  supply(key, boxes) {
    this.row(key).lower += boxes;
    this.row(key).upper += boxes;
  }

  limit(key, upper, lower = -Infinity) {
    Object.assign(this.row(key), { lower, upper });
    return key;
  }

  add(cost, entries, upper = Infinity, lower = 0) {
    this.columns.push({ cost, lower, upper, entries: entries.map(([key, value]) => [this.row(key).index, value]) });
  }

  least() {
    const { columns } = this;
    const rows = [...this.rows.values()];
    const size = { numCols: columns.length, numRows: rows.length };
    const starts = [0];
    for (const { entries } of columns) starts.push(starts.at(-1) + entries.length);
    const entries = columns.flatMap((column) => column.entries);
    const program = {
      ...size,
      colCost: columns.map(({ cost }) => cost),
      colLower: columns.map(({ lower }) => lower),
      colUpper: columns.map(({ upper }) => upper),
      rowLower: rows.map(({ lower }) => lower),
      rowUpper: rows.map(({ upper }) => upper),
      matrix: {
        format: 'csc',
        ...size,
        starts,
        indices: entries.map(([row]) => row),
        values: entries.map(([, value]) => value),
      },
    };
    return highs.withModel(program, (model) => {
      model.options.set({ output_flag: false });
      model.run();
      if (model.getModelStatus() !== highs.constants.modelStatus.optimal) return null;
      return this.offset + model.getSolution().colValue.reduce((cost, value, at) => cost + value * columns[at].cost, 0);
    });
  }
}

/** Its `least()` is the cost less the worth at the end. `leftOut` is a lane of the first period, as `{ equipment, from, to }`. */
export function plainProgramme({ pools, services, substitutions }, { horizon, pools: solved }, leftOut) {
  const lp = new Lp();
  const types = pools.map(({ scenario, stock }) => {
    const { code, teu } = scenario.equipment;
    const own = solved.find(({ name }) => name === code);
    const { portValue, cycle, fleetPrice } = own.setup;
    const factorOf = (season = [1], period = 0) => season[(period + 400 * season.length) % season.length];
    const worth = (port, period) =>
      portValue[(period % cycle) * own.codes.length + own.codes.indexOf(port)] - fleetPrice * (period - horizon);
    return {
      ...{ scenario, stock, code, teu, own, mayNotReturn: {} },
      carried: (flow, period) => flow.mean * factorOf(scenario.seasons?.[flow.season], period),
      /** A box that joins a port's stock: an entry, or beyond the horizon a gain. */
      arriving: (port, period, share = 1) =>
        period < horizon ? [0, [[`${code} opening ${port} ${period}`, -share]]] : [share * worth(port, period), []],
    };
  });

  for (const rule of substitutions) {
    const [giver, taker] = [rule.give, rule.for].map((name) => types.find(({ code }) => code === name));
    const isShared = (port) => port in giver.stock && port in taker.stock;
    for (const port of (rule.ports ?? Object.keys(giver.stock)).filter(isShared)) {
      for (const period of range(horizon)) {
        const exports = taker.scenario.demand.filter(({ from }) => from === port);
        const flows = exports.filter(({ to }) => isShared(to));
        const most = total(flows.map((flow) => taker.carried(flow, period)));
        if (most === 0) continue;
        const parts = flows.flatMap((flow) => {
          const [back, boxes] = [period + flow.returnPeriods + 1, taker.carried(flow, period)];
          taker.mayNotReturn[`${flow.to} ${back}`] = (taker.mayNotReturn[`${flow.to} ${back}`] ?? 0) + boxes;
          return [giver.arriving(flow.to, back, boxes / most), taker.arriving(flow.to, back, -boxes / most)];
        });
        const served = lp.limit(
          `${taker.code} served ${port} ${period}`,
          total(exports.map((flow) => taker.carried(flow, period))),
        );
        const ends = [
          [`${giver.code} opening ${port} ${period}`, 1],
          [`${taker.code} stock ${port} ${period}`, -1],
          [served, 1],
        ];
        lp.add(
          rule.cost - total(parts.map(([gain]) => gain)),
          [...ends, ...parts.flatMap(([, entries]) => entries)],
          most,
        );
      }
    }
  }

  for (const { scenario, stock, code, teu, own, mayNotReturn, carried, arriving } of types) {
    for (const { code: port, holdingCost, leasingCost } of scenario.ports) {
      const exported = (period) =>
        total(scenario.demand.map((flow) => (flow.from === port ? carried(flow, period) : 0)));
      const returned = (period) =>
        total(scenario.demand.map((flow) => (flow.to === port ? carried(flow, period - flow.returnPeriods - 1) : 0)));
      const number = own.codes.indexOf(port);
      let [emptied, lean, lost] = [0, 0, 0];
      for (const period of range(horizon)) {
        const [opening, kept] = ['opening', 'stock'].map((node) => `${code} ${node} ${port} ${period}`);
        const supply = period === 0 ? stock[port] : returned(period) - exported(period - 1);
        lp.supply(opening, supply);
        emptied = Math.min(0, emptied + supply);
        lost += Math.min(mayNotReturn[`${port} ${period}`] ?? 0, returned(period));
        lean = Math.min(exported(period), lean + supply);
        const floor = emptied < 0 ? emptied - lost : 0;
        lp.add(
          0,
          [
            [opening, 1],
            [kept, -1],
          ],
          Infinity,
          floor,
        );

        // The stock is one variable, which a row ties to the pieces of its cost.
        const [gain, next] = arriving(port, period + 1);
        const pieces = `${code} pieces ${port} ${period}`;
        lp.add(-gain, [[kept, 1], [pieces, 1], ...next], Infinity, lean < exported(period) ? lean - lost : lean);
        const deviation = own.deviation[period * own.codes.length + number];
        lp.supply(pieces, exported(period) + KNOTS[0] * deviation);
        lp.offset += deviation * holdingCost * KNOTS[0];
        lp.add(leasingCost, [[pieces, 1]]);
        const slopes = own.slopes[number];
        for (const piece of range(slopes.length).slice(1)) {
          if (piece < slopes.length - 1)
            lp.offset += (holdingCost - slopes[piece]) * (KNOTS[piece] - KNOTS[piece - 1]) * deviation;
          lp.add(
            slopes[piece],
            [[pieces, -1]],
            piece < slopes.length - 1 ? (KNOTS[piece] - KNOTS[piece - 1]) * deviation : Infinity,
          );
        }
      }
    }

    for (const { from, to, cost, transitPeriods, capacity } of scenario.lanes) {
      for (const period of range(horizon)) {
        if (period === 0 && leftOut?.equipment === code && leftOut.from === from && leftOut.to === to) continue;
        const [gain, head] =
          transitPeriods === 0 ? [0, [[`${code} stock ${to} ${period}`, -1]]] : arriving(to, period + transitPeriods);
        const room = capacity ? [[lp.limit(`lane ${from} ${to} ${period}`, capacity), teu]] : [];
        lp.add(cost - gain, [[`${code} opening ${from} ${period}`, 1], ...head, ...room]);
      }
    }

    const { timetable, slotPrice } = own;
    const priceOf = new Map(
      Array.from(slotPrice, (price, call) => {
        const { service, voyage, calls } = timetable.voyages[timetable.voyage[call]];
        return [`${service} ${voyage} ${calls[timetable.position[call]].day}`, price];
      }),
    );
    for (const [service, { calls: all, roundTripDays }] of services.entries()) {
      const calls = scenario.services[service].calls.length === all.length ? scenario.services[service].calls : all;
      for (let voyage = -roundTripDays / 7 - 2; voyage < timetable.periods; voyage++) {
        for (const [at, { port, day, slots, cost }] of calls.entries()) {
          const period = periodOf(day + 7 * voyage);
          if (period < 0 || period >= timetable.periods) continue;
          const aboard = `${code} aboard ${service} ${voyage} ${at}`;
          const next = at + 1 < calls.length ? `${voyage} ${at + 1}` : `${voyage + roundTripDays / 7} 0`;
          const leg = lp.limit(`leg ${service} ${voyage} ${at}`, slots);
          lp.add(cost + (priceOf.get(`${service} ${voyage} ${day}`) ?? 0), [
            [aboard, 1],
            [`${code} aboard ${service} ${next}`, -1],
            [leg, teu],
          ]);
          const lifts = scenario.ports.find((each) => each.code === port);
          if (!lifts) continue;
          if (period < horizon)
            lp.add(lifts.loadCost, [
              [`${code} opening ${port} ${period}`, 1],
              [aboard, -1],
            ]);
          const [gain, head] = arriving(port, period + 1);
          lp.add(lifts.dischargeCost - gain, [[aboard, 1], ...head]);
        }
      }
    }
  }
  return lp;
}
