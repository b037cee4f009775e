import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { parseScenario } from '../../engine/scenario/parse.js';
import type { Member } from '../access/roles.js';
import { type CreateWorkspace, createEmptyWorkspace } from '../accounts/workspaces.js';
import type { Transaction } from '../db/client.js';
import { PACKAGE_ROOT } from '../package-root.js';
import { dataPicksSchema } from '../scenarios/inputs/picks.js';
import { createScenario } from '../scenarios/scenarios.js';
import { seedData } from './seed.js';
import { addExampleShipments } from './shipments.js';
import { EXAMPLE_FLEET_SIZE, exampleTrade } from './trade.js';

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
      'Twenty real ports with transit times. The costs and the two years of bookings are generated, not observed.',
    picks: dataPicksSchema.parse({ costTableId }),
  });
  await addExampleShipments(tx, trade);
}

export const createWorkspace: CreateWorkspace = async (tx, userId, { name, withExamples }) => {
  const { workspace, owner } = await createEmptyWorkspace(tx, userId, name);
  if (withExamples) await addExamples(tx, owner);
  return workspace;
};
