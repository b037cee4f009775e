// The types of the inventory that several files share.
import type { BoxCondition, CountTiming, InventorySource, ShipmentStatus } from '../../db/client.js';
import { builder, describedEnum } from '../../graphql/builder.js';
import type { Position } from '../terms.js';

export const StockPositionRef = builder.objectRef<Position>('StockPosition');

export const CountTimingRef = describedEnum<CountTiming>('CountTiming', 'When in its day a count was taken.', {
  START_OF_DAY: 'Before that day’s arrivals, departures, exports and returns.',
  END_OF_DAY: 'After them.',
});

export const BoxConditionRef = describedEnum<BoxCondition>('BoxCondition', 'Whether an empty can be used.', {
  SOUND: 'It can.',
  DAMAGED: 'Not before it is repaired. Plans leave it out.',
});

export const InventorySourceRef = describedEnum<InventorySource>('InventorySource', 'Where a record comes from.', {
  IMPORT: 'A file.',
  EDIT: 'A grid, a form or a mutation.',
  PLAN: 'A plan, or a count that was entered in one.',
  SCHEDULE: 'A change of its ship’s schedule.',
});

export const ShipmentStatusRef = describedEnum<ShipmentStatus>('ShipmentStatus', 'What is known of a shipment.', {
  UNDER_WAY: 'Plans count it until a stock count from after its arrival takes its place.',
  ARRIVED: 'Its arrival is confirmed: it is in the receiver’s stock.',
  CANCELLED: 'Plans no longer count it.',
});

export const SOURCE_NAME = 'The name of that file, or of the person.';
