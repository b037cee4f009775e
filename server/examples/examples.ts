import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { parseScenario } from '../../engine/scenario/parse.js';
import type { Member } from '../access/roles.js';
import { type CreateWorkspace, createEmptyWorkspace } from '../accounts/workspaces.js';
import type { Transaction } from '../db/client.js';
import { PACKAGE_ROOT } from '../package-root.js';
import { dataPicksSchema } from '../scenarios/inputs/picks.js';
import { createScenario } from '../scenarios/scenarios.js';
import { seedCosts, seedData } from './seed.js';
import { addExampleShipments } from './shipments.js';
import { costsBesideShips, EXAMPLE_FLEET_SIZE, exampleTrade, LEVEL_WEEKS } from './trade.js';

/** Fills an empty workspace with synthetic data and two scenarios to try. */
async function addExamples(tx: Transaction, member: Member): Promise<void> {
  await createScenario(tx, member, {
    file: parseScenario(JSON.parse(readFileSync(join(PACKAGE_ROOT, 'examples/three-ports.json'), 'utf8'))),
    description:
      'Three ports with no transit times, in the spirit of the paper by Lee, Chew and Luo. All figures are invented.',
  });
  const { costTableId } = await seedData(tx, member.workspaceId, exampleTrade(new Date()));
  const trade = await createScenario(tx, member, {
    fleetSize: EXAMPLE_FLEET_SIZE,
    name: 'Asia–Europe (synthetic)',
    description:
      'Twenty real ports with transit times, in TEU and outside the peak season. The costs and the two years of bookings are generated, not observed.',
    picks: dataPicksSchema.parse({ costTableId, lastPeriods: LEVEL_WEEKS }),
  });
  await addExampleShipments(tx, trade);
}

async function addShipExample(tx: Transaction, member: Member): Promise<void> {
  const costTableId = await seedCosts(tx, member.workspaceId, costsBesideShips());
  await createScenario(tx, member, {
    name: 'All equipment by ship, synthetic',
    description:
      'The same trade in 20DV, 40HC and reefers, on three services with limited slots, ahead of a peak in Asia. All of it is generated.',
    policy: 'LOOK_AHEAD',
    picks: dataPicksSchema.parse({ costTableId, demandSource: 'FORECAST', poolByType: true }),
  });
}

export const createWorkspace: CreateWorkspace = async (tx, userId, { name, withExamples, withShipExample }) => {
  const { workspace, owner } = await createEmptyWorkspace(tx, userId, name);
  if (withExamples) await addExamples(tx, owner);
  if (withExamples && withShipExample) await addShipExample(tx, owner);
  return workspace;
};
