// A shipment's ship, and what the schedule has done to it.
import { dayOfIso } from '../../../engine/history/days.js';
import type { Disruption } from '../../db/client.js';
import { builder, describedEnum } from '../../graphql/builder.js';
import type { Passage } from '../../network/ships/passages.js';
import type { Figures } from '../shipments.js';

export const ShipmentSailingRef = builder.objectRef<Passage>('ShipmentSailing').implement({
  description: 'The ship that a shipment is booked on, as the schedule last had it.',
  fields: (t) => ({
    service: t.exposeString('service', { description: 'The service’s code.' }),
    serviceId: t.exposeID('serviceId', { description: 'Its id.' }),
    vessel: t.exposeString('vessel', { nullable: true, description: 'Null while only the pattern has the voyage.' }),
    voyage: t.exposeString('voyage', { nullable: true, description: 'The voyage number at loading.' }),
    daysLate: t.int({
      description: 'How much later the ship arrives than when the boxes were booked. Below zero where it is earlier.',
      resolve: ({ arrivesOn, firstArrivesOn }) => dayOfIso(arrivesOn) - dayOfIso(firstArrivesOn),
    }),
  }),
});

const DisruptionKindRef = describedEnum<Disruption>('DisruptionKind', 'How the schedule breaks an order.', {
  BLANK_SAILING: 'Its ship does not sail.',
  LOAD_OMITTED: 'Its ship does not call at the sender.',
  DISCHARGE_OMITTED: 'Its ship does not call at the receiver.',
  SLOTS_SHORT: 'A leg has too few slots. Boxes aboard keep theirs, and then the oldest orders.',
  NO_SHIP: 'Its service or its sailing is gone, or its vessel leaves the service on the way.',
});

type Flag = Pick<Figures, 'disruptionNote' | 'stranded'> & { disruption: Disruption };

export const DisruptionRef = builder.objectRef<Flag>('Disruption').implement({
  description: 'The flag on a broken order. It clears when the schedule recovers.',
  fields: (t) => ({
    kind: t.expose('disruption', { type: DisruptionKindRef, description: 'What is wrong.' }),
    note: t.string({ description: 'The same in words.', resolve: ({ disruptionNote }) => disruptionNote ?? '' }),
    stranded: t.float({
      description:
        'The part of `ordered` that cannot be loaded. It counts as the sender’s stock, and the next plan that is approved replaces it. 0 where the boxes have left.',
      resolve: ({ stranded }) => stranded ?? 0,
    }),
  }),
});

export const flagOf = ({ disruption, ...rest }: Pick<Figures, keyof Flag>): Flag | null =>
  disruption && { ...rest, disruption };

export const ShipNamesRef = builder.inputType('ShipmentSailingInput', {
  description: 'A ship of the schedule. Boxes on it take its slots and follow its dates.',
  fields: (t) => ({
    service: t.string({ description: 'Alone, it means that service’s ship that is nearest to the dates.' }),
    vessel: t.string({ description: 'The vessel’s name.' }),
    voyage: t.string({ description: 'Its voyage number.' }),
  }),
});
