import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { parseScenario } from '../../../engine/scenario/parse.js';
import type { Member } from '../../accounts/access.js';
import type { Transaction } from '../../db/client.js';
import { dataPicksSchema } from '../../demand/picks.js';
import { seedData } from '../../demand/seed.js';
import { PACKAGE_ROOT } from '../../package-root.js';
import { createScenario } from '../scenarios.js';
import { exampleTrade } from './trade.js';

/** Fills an empty workspace with synthetic data and two scenarios to try. */
export async function addExamples(tx: Transaction, member: Member): Promise<void> {
  await createScenario(tx, member, {
    file: parseScenario(JSON.parse(readFileSync(join(PACKAGE_ROOT, 'examples/three-ports.json'), 'utf8'))),
    description:
      'Three ports with no transit times, in the spirit of the paper by Lee, Chew and Luo. All figures are invented.',
  });
  const { costTableId } = await seedData(tx, member.workspaceId, exampleTrade(new Date()));
  await createScenario(tx, member, {
    name: 'Asia–Europe (synthetic)',
    description:
      'Twenty real ports with transit times. The costs and the two years of bookings are generated, not observed.',
    picks: dataPicksSchema.parse({ costTableId }),
  });
}
