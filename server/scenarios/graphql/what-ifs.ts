import { builder, describedEnum } from '../../graphql/builder.js';
import { describeWhatIf, type WhatIf, type WhatIfKind } from '../what-ifs.js';

const WhatIfKindRef = describedEnum<WhatIfKind>('WhatIfKind', 'What a what-if changes.', {
  SCALE_DEMAND: 'Multiplies the mean and the deviation of flows by `value`.',
  SET_RETURN_PERIODS: 'Sets the periods until the laden boxes of flows are empty again.',
  SCALE_LANE_COST: 'Multiplies the cost of lanes by `value`.',
  SET_LANE_COST: 'Sets the cost of moving one box on lanes.',
  SET_TRANSIT_PERIODS: 'Sets the periods that empties take on lanes.',
  CLOSE_LANE: 'Removes lanes, so that empties must go round. It takes no `value`.',
  SET_HOLDING_COST: 'Sets the cost of holding one box for a period, at `port` or everywhere.',
  SET_LEASING_COST: 'Sets the cost of leasing one box for a period, at `port` or everywhere.',
  BLANK_SAILING: 'Cancels the voyage of `service` that leaves `port`, or else its first port, nearest to `date`.',
  CLOSE_SERVICE: 'Removes `service`.',
  SET_SLOTS: 'Sets the free TEU on the legs `from` and `to` some ports, of `service` or of all.',
  SCALE_SLOTS: 'Multiplies those free slots by `value`.',
  DELAY_PORT: 'Makes every ship, or those of `service`, wait `value` days at `port`.',
});

const DESCRIPTIONS = {
  type: 'A change laid over a scenario’s data. With none of `port`, `from` and `to` it applies everywhere.',
  kind: 'What it changes.',
  port: 'Only this port, or the lanes or flows to or from it. A port’s code.',
  from: 'Only lanes or flows from this port. Not together with `port`.',
  to: 'Only lanes or flows to this port. Not together with `port`.',
  service: 'For a change of ships: only this service. Its code.',
  date: 'For a blank sailing: when it would leave.',
  pool: 'For a change of demand or of a cost: only the pool with this name.',
  value:
    'The factor, the cost, the slots, or the number of periods or days. With `poolByType`, a cost is for one TEU, or for one unit of the `pool` that is named.',
};

export const WhatIfRef = builder.objectRef<WhatIf>('WhatIf').implement({
  description: DESCRIPTIONS.type,
  fields: (t) => ({
    kind: t.expose('kind', { type: WhatIfKindRef, description: DESCRIPTIONS.kind }),
    port: t.exposeString('port', { nullable: true, description: DESCRIPTIONS.port }),
    from: t.exposeString('from', { nullable: true, description: DESCRIPTIONS.from }),
    to: t.exposeString('to', { nullable: true, description: DESCRIPTIONS.to }),
    value: t.exposeFloat('value', { nullable: true, description: DESCRIPTIONS.value }),
    service: t.exposeString('service', { nullable: true, description: DESCRIPTIONS.service }),
    pool: t.exposeString('pool', { nullable: true, description: DESCRIPTIONS.pool }),
    date: t.expose('date', { type: 'Date', nullable: true, description: DESCRIPTIONS.date }),
    description: t.string({ description: 'The change in words.', resolve: describeWhatIf }),
  }),
});

export const WhatIfInputRef = builder.inputType('WhatIfInput', {
  description: DESCRIPTIONS.type,
  fields: (t) => ({
    kind: t.field({ type: WhatIfKindRef, required: true, description: DESCRIPTIONS.kind }),
    port: t.string({ description: DESCRIPTIONS.port }),
    from: t.string({ description: DESCRIPTIONS.from }),
    to: t.string({ description: DESCRIPTIONS.to }),
    value: t.float({ description: DESCRIPTIONS.value }),
    service: t.string({ description: DESCRIPTIONS.service }),
    pool: t.string({ description: DESCRIPTIONS.pool }),
    date: t.field({ type: 'Date', description: DESCRIPTIONS.date }),
  }),
});
