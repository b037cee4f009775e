import { IDEMPOTENCY_KEY_DESCRIPTION } from '../../access/idempotency.js';
import { notFound, Refusal } from '../../errors.js';
import { builder } from '../../graphql/builder.js';
import { defineMutation } from '../../graphql/mutation.js';
import { requireScenario, scenarioRole } from '../../scenarios/graphql/refs.js';
import { loadPlanInputs, type PlanInputs } from '../inputs.js';
import { prepareAndStoreOnce } from '../once.js';
import type { ShipmentRow } from '../shipment-store.js';
import { MOST_SHIPMENTS_AT_ONCE, rowsOfTable, updateShipment, upsertShipments } from '../shipments.js';
import { loadShipment, ShipmentRef } from './refs.js';
import { ShipmentStatusRef } from './shipments.js';
import { TableInputRef } from './table-input.js';

const ShipmentInputRef = builder.inputType('ShipmentInput', {
  description: 'Empties on their way to a port of the scenario.',
  fields: (t) => ({
    reference: t.string({ description: 'Yours, or that of an approved move.' }),
    from: t.string({ description: 'The sender’s code. It need not be a port of the scenario.' }),
    to: t.string({ required: true, description: 'The receiver’s code.' }),
    quantity: t.float({ required: true, description: 'In the scenario’s unit.' }),
    departsOn: t.field({
      type: 'Date',
      description: 'If given, the boxes are taken off the sender’s counts up to this day.',
    }),
    arrivesOn: t.field({ type: 'Date', required: true, description: 'When they are due.' }),
  }),
});

defineMutation('upsertShipments', {
  description:
    'Enters empties under way. A row replaces the shipment with its reference and receiver or, with no reference, the one with its ports and arrival date. Needs the planner role.',
  input: (t) => ({
    scenarioId: t.id({ required: true, description: 'The scenario whose ports and unit the rows are in.' }),
    rows: t.field({ type: [ShipmentInputRef], description: `At most ${MOST_SHIPMENTS_AT_ONCE}.` }),
    table: t.field({ type: TableInputRef, description: 'The same as a table, in place of `rows`.' }),
    idempotencyKey: t.string({ description: IDEMPOTENCY_KEY_DESCRIPTION }),
  }),
  output: {
    created: { type: 'Int', description: 'How many shipments are new.' },
    updated: { type: 'Int', description: 'How many were known already.' },
    warnings: { type: ['String'], description: 'What to check.' },
  },
  authorize: scenarioRole('PLANNER'),
  async resolve({ member, scenario }, input, context) {
    if (!input.rows === !input.table) throw new Refusal('INVALID', ['rows'], 'Give either `rows` or `table`.');
    async function read(): Promise<{ inputs: PlanInputs; rows: ShipmentRow[]; warnings: string[] }> {
      const inputs = await loadPlanInputs(context, scenario);
      if (!input.table) return { inputs, rows: input.rows ?? [], warnings: [] };
      return { inputs, ...(await rowsOfTable(context.db, member, inputs, input.table)) };
    }
    return prepareAndStoreOnce(
      context.db,
      member,
      ['upsertShipments', input],
      read,
      async (tx, { inputs, rows, warnings }) => {
        const outcome = await upsertShipments(tx, member, inputs, rows);
        return { ...outcome, warnings: [...warnings, ...outcome.warnings] };
      },
    );
  },
});

defineMutation('updateShipment', {
  description: 'Records a shipment’s arrival, cancellation, delay or real quantity. Needs the planner role.',
  input: (t) => ({
    shipmentId: t.id({ required: true, description: 'The shipment.' }),
    status: t.field({ type: ShipmentStatusRef, description: 'ARRIVED before its date makes today its arrival date.' }),
    quantity: t.float({ description: 'What it really carries.' }),
    arrivesOn: t.field({ type: 'Date', description: 'When it is due, or came.' }),
  }),
  output: { shipment: { type: ShipmentRef, description: 'The shipment as it is now.' } },
  async authorize(context, { shipmentId }) {
    const shipment = (await loadShipment(context, shipmentId)) ?? notFound('shipment');
    return { ...(await requireScenario(context, shipment.scenarioId, 'PLANNER')), shipment };
  },
  resolve: async ({ member, shipment }, input, { db }) => ({
    shipment: await db.$transaction((tx) => updateShipment(tx, member, shipment, input)),
  }),
});
