// Reads a table of dated demand into flows, with no workspace behind it.
import { FlowCollector } from '../../engine/forecast/collector.js';
import type { BookedFlow } from '../../engine/forecast/types.js';
import { InputError } from '../../engine/input-error.js';
import { checkTable, type HowToAnswer } from './check.js';
import { type DemandSink, demandTable } from './kinds/demand.js';
import { PLAIN_VOCABULARY } from './kinds/vocabulary.js';
import type { ReadOptions, TableSource } from './types.js';

/** Throws InputError. */
export async function readDemandHistory(
  source: TableSource,
  options: ReadOptions,
  howToAnswer: HowToAnswer,
): Promise<{ flows: BookedFlow[]; warnings: string[] }> {
  let isDated = true;
  const startSink = (): DemandSink<BookedFlow[]> => {
    const collector = new FlowCollector();
    return {
      add({ day, from, to, amount: { equipment, quantity } }) {
        if (day === null) isDated = false;
        else
          collector.add(
            from,
            to,
            equipment ? { code: equipment.code, teu: equipment.teuFactor } : undefined,
            day,
            quantity,
          );
      },
      finish: () => collector.flows(),
    };
  };
  const { rows, warnings } = await checkTable(source, demandTable(PLAIN_VOCABULARY, startSink), options, howToAnswer);
  if (isDated) return { flows: rows, warnings };
  throw new InputError([{ path: [], place: source.name, cause: 'the table has no dates, and a forecast needs them' }]);
}
