import { countOf, formatExact } from '@/format/numbers';

const FREQUENCIES: Record<number, string> = { 1: 'Daily', 3.5: 'Twice a week', 7: 'Weekly', 14: 'Fortnightly' };

export const frequencyOf = (everyDays: number): string =>
  FREQUENCIES[everyDays] ?? `Every ${formatExact(everyDays)} days`;

export const fleetOf = (everyDays: number, roundTripDays: number): string =>
  `${countOf(roundTripDays / everyDays, 'ship')}, ${countOf(roundTripDays, 'day')} round`;

/** "rotation change" for ROTATION_CHANGE. */
export const statusLabel = (status: string): string => status.toLowerCase().replaceAll('_', ' ');
