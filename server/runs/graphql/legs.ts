import type { ValuedLeg } from '../../../engine/results.js';
import { builder } from '../../graphql/builder.js';

export const LegOutcomeRef = builder.objectRef<ValuedLeg>('LegOutcome').implement({
  description: 'How a policy uses one leg of a service, and what more room on it is worth.',
  fields: (t) => ({
    service: t.exposeString('service', { description: 'The service’s code.' }),
    call: t.exposeInt('call', {
      description: 'The call that the leg leaves, from 0, among those at the scenario’s ports.',
    }),
    from: t.exposeString('from', { description: 'The code of the port where it starts.' }),
    to: t.exposeString('to', { description: 'The code of the next port.' }),
    slots: t.exposeFloat('slots', { description: 'Free TEU, on average over its sailings.' }),
    used: t.exposeFloat('used', { description: 'TEU of empties aboard, on average.' }),
    fullShare: t.exposeFloat('fullShare', { description: 'The share of its sailings with no room left, from 0 to 1.' }),
    slotWorth: t.exposeFloat('slotWorth', { description: 'What one more TEU on every sailing would save a period.' }),
  }),
});
