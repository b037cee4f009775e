import type { Day } from '../history/days.js';
import type { Equipment } from '../scenario/types.js';
import type { BookedFlow } from './types.js';

type GrowingFlow = BookedFlow & { days: Day[]; quantities: number[] };

/** Gathers rows into flows. Its maps are nested, since joining a key for each of a million rows takes longer. */
export class FlowCollector {
  private readonly byPorts = new Map<string, Map<string, GrowingFlow[]>>();

  add(from: string, to: string, equipment: Equipment | undefined, day: Day, quantity: number): void {
    if (!this.byPorts.has(from)) this.byPorts.set(from, new Map());
    const ofOrigin = this.byPorts.get(from) as Map<string, GrowingFlow[]>;
    if (!ofOrigin.has(to)) ofOrigin.set(to, []);
    const ofRoute = ofOrigin.get(to) as GrowingFlow[];
    let flow = ofRoute.find((known) => known.equipment === equipment?.code);
    if (!flow) {
      flow = { from, to, equipment: equipment?.code, teu: equipment?.teu, days: [], quantities: [] };
      ofRoute.push(flow);
    }
    flow.days.push(day);
    flow.quantities.push(quantity);
  }

  /** With typed arrays, which pass to a thread quickly. */
  flows(): BookedFlow[] {
    return [...this.byPorts.values()]
      .flatMap((ofOrigin) => [...ofOrigin.values()].flat())
      .map((flow) => ({ ...flow, days: new Int32Array(flow.days), quantities: new Float64Array(flow.quantities) }));
  }
}
