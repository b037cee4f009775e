import { IDEMPOTENCY_KEY_DESCRIPTION } from '../../access/idempotency.js';
import { requireRole } from '../../access/roles.js';
import { notFound, Refusal } from '../../errors.js';
import { builder } from '../../graphql/builder.js';
import { present } from '../../graphql/context.js';
import { defineMutation } from '../../graphql/mutation.js';
import { ShipmentStatusRef } from '../../inventory/graphql/refs.js';
import { ShipNamesRef } from '../../inventory/graphql/sailings.js';
import { teamScope } from '../../inventory/scope.js';
import type { ShipmentRow } from '../../inventory/shipment-rows.js';
import { MOST_SHIPMENTS_AT_ONCE } from '../../inventory/shipments.js';
import { updateShipment } from '../../inventory/update-shipment.js';
import { scenarioRole } from '../../scenarios/graphql/refs.js';
import { loadPlanInputs, type PlanInputs } from '../inputs.js';
import { prepareAndStoreOnce } from '../once.js';
import { pastedShipments } from '../pasted.js';
import { rowsOfInput, upsertShipments } from '../shipments.js';
import { loadScope, loadShipment, ShipmentRef } from './refs.js';
import { TableInputRef } from './table-input.js';

const ShipmentInputRef = builder.inputType('ShipmentInput', {
  description: 'Empties on their way to a port of the scenario.',
  fields: (t) => ({
    reference: t.string({ description: 'Yours, or that of an approved move.' }),
    from: t.string({ description: 'The sender’s code. It need not be a port of the scenario.' }),
    to: t.string({ required: true, description: 'The receiver’s code.' }),
    equipment: t.string({ description: 'One of the scenario’s types. The quantities are then boxes of it.' }),
    status: t.field({ type: ShipmentStatusRef, description: 'Without it, a cancelled shipment is booked again.' }),
    quantity: t.float({ required: true, description: 'What is ordered, in the scenario’s unit. 0 cancels it.' }),
    loaded: t.float({ description: 'What left, where that is known.' }),
    discharged: t.float({ description: 'What came. It confirms the arrival.' }),
    departsOn: t.field({
      type: 'Date',
      description: 'If given, the boxes are taken off the sender’s counts up to this day.',
    }),
    arrivesOn: t.field({ type: 'Date', required: true, description: 'When they are due.' }),
    sailing: t.field({ type: ShipNamesRef, description: 'Their ship.' }),
  }),
});

defineMutation('upsertShipments', {
  description:
    'Enters empties under way. A row replaces the shipment with its reference and receiver or, with no reference, the one with its ports and arrival date. What a private scenario enters holds only there. Needs the planner role.',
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
      if (!input.table) return { inputs, rows: rowsOfInput(inputs, input.rows ?? []), warnings: [] };
      return { inputs, ...(await pastedShipments(context.db, member, inputs, input.table)) };
    }
    return prepareAndStoreOnce(
      context.db,
      member,
      ['upsertShipments', input],
      read,
      async (tx, { inputs, rows, warnings }) => {
        const outcome = await upsertShipments(tx, member, inputs, { rows, isTable: !!input.table });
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
    quantity: t.float({ description: 'What it really carries, in the unit of its `quantity`.' }),
    ordered: t.float({ description: 'In the shipment’s `unit`. 0 cancels it.' }),
    loaded: t.float({ description: 'What left. The rest stays in the sender’s stock. Null clears it.' }),
    discharged: t.float({ description: 'What came. It confirms the arrival. Null clears it.' }),
    departsOn: t.field({ type: 'Date', description: 'When it leaves, or left.' }),
    arrivesOn: t.field({ type: 'Date', description: 'When it is due, or came.' }),
    sailing: t.field({
      type: ShipNamesRef,
      description:
        'Books it on this ship, with its dates. Null takes it off its ship, and it then counts with the dates that it has.',
    }),
    scenarioId: t.id({ description: 'With a private scenario, the change holds only there.' }),
  }),
  output: {
    shipment: { type: ShipmentRef, description: 'The shipment as it is now, or the private stand-in for it.' },
  },
  async authorize(context, { shipmentId, scenarioId }) {
    const { id, workspaceId } = (await loadShipment(context, shipmentId)) ?? notFound('shipment');
    const scope = scenarioId ? await loadScope(context, scenarioId) : teamScope(workspaceId);
    if (scope?.workspaceId !== workspaceId) return notFound('scenario');
    return { member: requireRole(context.caller, workspaceId, 'PLANNER'), id, scope };
  },
  async resolve({ member, ...target }, input, context) {
    const id = await context.db.$transaction((tx) => updateShipment(tx, member, target, input));
    context.loaders.clear();
    return { shipment: await present(loadShipment(context, id)) };
  },
});
