import { movesByHighs } from './highs-transport.js';

/** The mean cost of the threshold policy, from the model's five steps written out, with HiGHS solving each period. */
export function meanCostByHighs({ network, thresholds, startStock, demand }, periods) {
  const { portCount, routes, holdingCost, leasingCost } = network;
  const stock = [...startStock];
  let underWay = [];
  let cost = 0;
  for (let period = 0; period < periods; period++) {
    for (const { to, quantity, due } of underWay) if (due === period) stock[to] += quantity;
    underWay = underWay.filter(({ due }) => due > period);
    const position = [...stock];
    for (const { to, quantity } of underWay) position[to] += quantity;
    const offers = stock.map((boxes, port) => Math.min(position[port] - thresholds[port], Math.max(boxes, 0)));

    for (const move of movesByHighs(offers, (from, to) => routes.cost[from * portCount + to])) {
      const transit = routes.transit[move.from * portCount + move.to];
      cost += move.quantity * move.cost;
      stock[move.from] -= move.quantity;
      if (transit === 0) stock[move.to] += move.quantity;
      else underWay.push({ ...move, due: period + transit });
    }
    for (let port = 0; port < portCount; port++) {
      const spare = stock[port] - demand.exports[period * portCount + port];
      cost += spare > 0 ? holdingCost[port] * spare : -leasingCost[port] * spare;
      stock[port] = spare + demand.returns[period * portCount + port];
    }
  }
  return cost / periods;
}
