// Whether ships and lanes have room for the empties that mean demand leaves behind: a maximum flow, and its cut.
import { indexes, sum } from '../arrays.js';
import { averageFlows } from '../demand/calendar.js';
import { demandByPort } from '../demand/flows.js';
import { ROOT } from '../flow/problem.js';
import { NetworkSimplex } from '../flow/simplex.js';
import { compileShipping, type Shipping } from '../network/shipping.js';
import { inCanonicalOrder } from '../scenario/canonical-order.js';
import { inFigures, someOf } from '../scenario/fields.js';
import type { Scenario } from '../scenario/types.js';
import { CycleGraph, type Way } from './cycle-graph.js';

/** The nodes that more boxes could go to from these, or with `sign` −1 come from. */
function withinReach(
  { ways }: CycleGraph,
  flow: Float64Array,
  starts: number[],
  sign: number,
  dust: number,
): Set<number> {
  const onward = new Map<number, number[]>();
  const join = (from: number, to: number): void => {
    const [here, there] = sign > 0 ? [from, to] : [to, from];
    if (!onward.get(here)?.push(there)) onward.set(here, [there]);
  };
  for (const [index, { tail, head, capacity }] of ways.entries()) {
    if (flow[index] < capacity - dust) join(tail, head);
    if (flow[index] > dust) join(head, tail);
  }
  const reached = new Set(starts);
  for (const node of reached) for (const next of onward.get(node) ?? []) reached.add(next);
  return reached;
}

function nameOf({ kind, item }: Way, { lanes, services, teu }: Shipping, codes: string[]): string {
  const room = (boxes: number): string => `(${inFigures(Number((boxes * teu).toFixed(1)))} TEU)`;
  if (kind === 'lane')
    return `the lane ${codes[lanes.from[item]]} → ${codes[lanes.to[item]]} ${room(lanes.capacity[item])}`;
  const { code, calls } = services.findLast((service) => service.calls[0]?.pattern <= item) ?? services[0];
  const position = item - calls[0].pattern;
  const { port, slots } = calls[position];
  return `${code} ${codes[port]} → ${codes[calls[(position + 1) % calls.length].port]} ${room(slots)}`;
}

/** Says where boxes pile up for want of room or of a way back, or returns null where they do not. */
export function describeShortfall(scenario: Scenario): string | null {
  const { ports, demand, portIndex } = inCanonicalOrder(scenario);
  const codes = ports.map(({ code }) => code);
  const shipping = compileShipping(scenario);
  const { meanImbalance, meanExports } = demandByPort(averageFlows(demand, scenario.seasons), portIndex);
  const graph = new CycleGraph(shipping, codes.length, 1);
  const problem = graph.toProblem(meanImbalance, ({ capacity }) => [0, capacity]);
  const nodes = indexes(codes.length).map((port) => graph.portNode(0, port));
  const unmet = nodes.map((node, port) =>
    meanImbalance[port] > 0 ? problem.addArc(node, ROOT, 1) : problem.addArc(ROOT, node, 1),
  );
  const simplex = new NetworkSimplex();
  simplex.solve(problem);

  const dust = 1e-9 * sum(meanExports);
  const [piling, draining] = [1, -1].map((sign) => {
    const own = indexes(codes.length).filter((port) => sign * meanImbalance[port] > dust);
    const stuck = own.filter((port) => simplex.flow[unmet[port]] > dust);
    const reach = withinReach(
      graph,
      simplex.flow,
      stuck.map((port) => nodes[port]),
      sign,
      dust,
    );
    const named = own.filter((port) => reach.has(nodes[port])).map((port) => codes[port]);
    return { reach, named, rate: sum(stuck.map((port) => simplex.flow[unmet[port]])) };
  });
  if (piling.named.length === 0 || draining.named.length === 0) return null;

  const full = graph.ways
    .filter(({ tail, head }) => piling.reach.has(tail) && !piling.reach.has(head))
    .sort((one, other) => other.capacity - one.capacity);
  const figure = (value: number): string => inFigures(Number(value.toPrecision(4)));
  const inTeu = shipping.teu === 1 ? '' : `, or ${figure(piling.rate * shipping.teu)} TEU`;
  const pileUp = `boxes pile up at ${someOf(piling.named)} (${figure(piling.rate)} a period${inTeu})`;
  if (full.length === 0) {
    return `${pileUp} and can never get back to ${someOf(draining.named)}, so cost grows without limit. Add a lane that leads back`;
  }
  return (
    `there is too little room for the mean empties: ${pileUp} while ${someOf(draining.named)} ${draining.named.length > 1 ? 'run' : 'runs'} short, ` +
    `so cost grows without limit. Full: ${someOf(full.map((way) => nameOf(way, shipping, codes)))}. Add that much room on them, or a lane`
  );
}
