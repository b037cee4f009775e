import { IDEMPOTENCY_KEY_DESCRIPTION } from '../../access/idempotency.js';
import { WorkspaceRef } from '../../accounts/graphql/refs.js';
import { builder } from '../../graphql/builder.js';
import { defineMutation, workspaceRole } from '../../graphql/mutation.js';
import { changeData } from '../../network/change-data.js';
import { CostTableRef, loadCostTable } from '../../network/graphql/refs.js';
import { recordActivity } from '../../outbox/activity.js';
import { givenFields } from '../../text.js';
import { fillStartingCosts, STARTING_COSTS, usualCurrency } from '../starting-costs.js';

const StartingCostsRef = builder.objectRef<typeof STARTING_COSTS & { currency: string }>('StartingCosts').implement({
  description: 'Tare’s guesses at what one TEU costs. They are no market rates.',
  fields: (t) => ({
    currency: t.exposeString('currency', {
      description: 'That of the services’ costs, or else USD. The figures are not converted.',
    }),
    holdingCostPerDay: t.exposeFloat('holdingCostPerDay', { description: 'Of storing it.' }),
    leasingCostPerDay: t.exposeFloat('leasingCostPerDay', { description: 'Of having it on hire, fees included.' }),
    costPerMile: t.exposeFloat('costPerMile', {
      description: 'Of a nautical mile on a lane. Twice that beside ships.',
    }),
    costPerMove: t.exposeFloat('costPerMove', {
      description: 'Of handling at both ends of a lane. Twice that beside ships.',
    }),
  }),
});

builder.objectField(WorkspaceRef, 'startingCosts', (t) =>
  t.field({
    type: StartingCostsRef,
    description: 'What `fillStartingCosts` fills in.',
    resolve: async ({ id }, _, { db }) => ({ ...STARTING_COSTS, currency: await usualCurrency(db, id) }),
  }),
);

builder.objectFields(CostTableRef, (t) => ({
  holdingGuessed: t.exposeBoolean('holdingGuessed', {
    description: 'Whether its default holding cost is Tare’s guess.',
  }),
  leasingGuessed: t.exposeBoolean('leasingGuessed', {
    description: 'Whether its default leasing cost is Tare’s guess.',
  }),
}));

defineMutation('fillStartingCosts', {
  description:
    'Fills the gaps of a cost table with guesses, so that a scenario can run: default holding and leasing costs, and lane costs if it has none. ' +
    'Where there are services, only the ports that none calls at get lanes.',
  input: (t) => ({
    workspaceId: t.id({ required: true, description: 'The workspace.' }),
    costTableId: t.id({ description: 'A new table unless given.' }),
    currency: t.string({ description: 'Of a new table.' }),
    holdingCostPerDay: t.float({ description: 'Your own figure, in place of the guess.' }),
    leasingCostPerDay: t.float({ description: 'Your own figure, in place of the guess.' }),
    everyLane: t.boolean({
      description: 'Estimates lanes between all ports with demand, as for ships with too little room.',
    }),
    idempotencyKey: t.string({ description: IDEMPOTENCY_KEY_DESCRIPTION }),
  }),
  output: {
    costTable: { type: CostTableRef, description: 'The table.' },
    warnings: { type: ['String'], description: 'What could not be estimated.' },
  },
  authorize: workspaceRole('PLANNER'),
  async resolve(member, input, context) {
    const { id, warnings } = await changeData(context.db, member, 'fillStartingCosts', input, async (changeSet) => {
      const table = await fillStartingCosts(changeSet, givenFields(input));
      await changeSet.save();
      const summary = `gave the cost table “${table.name}” starting values`;
      await recordActivity(changeSet.db, member, { kind: 'DATA', summary, subjectId: table.id });
      return { id: table.id, warnings: changeSet.warnings };
    });
    return { costTable: await loadCostTable(context, id), warnings };
  },
});
