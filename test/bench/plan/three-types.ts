// Splits a scenario of one pool, counted in 40' boxes or TEU, into three synthetic equipment types on the same ships.
import { bitsAt, toUniform } from '../../../engine/demand/random.js';
import { parseScenario } from '../../../engine/index.js';

const TYPES = [
  { code: '20DV', teu: 1, share: 0.35, moving: 0.65, leasing: 0.6 },
  { code: '40DV', teu: 2, share: 0.2, moving: 1, leasing: 0.95 },
  { code: '40HC', teu: 2, share: 0.45, moving: 1, leasing: 1.1 },
];

/** Each flow's mix of types strays from the usual by up to half. Each port starts with its share of the file's stock. */
export function threeTypes(file) {
  const weightOf = (flow: number, type: number) => TYPES[type].share * (0.5 + toUniform(bitsAt(flow, type, 7)));
  return TYPES.map(({ code, teu, share, moving, leasing }, type) => {
    const partOf = (flow: number) =>
      weightOf(flow, type) / (weightOf(flow, 0) + weightOf(flow, 1) + weightOf(flow, 2)) / teu;
    const scenario = parseScenario({
      ...file,
      startsOn: '2026-03-02',
      equipment: { code, teu },
      fleetSize: Math.round((file.fleetSize * share) / teu),
      ports: file.ports.map(({ initialStock, ...port }) => ({
        ...port,
        holdingCost: port.holdingCost * teu,
        leasingCost: 2 * port.leasingCost * leasing,
        loadCost: 2 * (port.loadCost ?? 0) * moving,
        dischargeCost: 2 * (port.dischargeCost ?? 0) * moving,
      })),
      lanes: file.lanes.map((lane) => ({ ...lane, cost: 2 * lane.cost * moving })),
      services: file.services?.map((service) => ({
        ...service,
        calls: service.calls.map((call) => ({ ...call, cost: (call.cost ?? 0) * teu })),
      })),
      demand: file.demand.map((flow, at) => ({ ...flow, mean: flow.mean * partOf(at), sd: flow.sd * partOf(at) })),
    });
    // The file's stock is for a start with nothing laden, so what is out with customers comes off it.
    const laden = (port: string) =>
      scenario.demand.reduce(
        (boxes, { to, mean, returnPeriods }) => boxes + (to === port ? mean * returnPeriods : 0),
        0,
      );
    const exported = (port: string) =>
      scenario.demand.reduce((boxes, { from, mean }) => boxes + (from === port ? mean : 0), 0);
    const stock = Object.fromEntries(
      file.ports.map(({ code: port, initialStock }) => [
        port,
        Math.round(Math.max(exported(port), (initialStock * share) / teu - laden(port))),
      ]),
    );
    return { scenario, stock };
  });
}
