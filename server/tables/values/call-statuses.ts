// How a call departs from the schedule: the statuses of DCSA's Operational Vessel Schedules.

/** Each with DCSA's code, and the words that tables use for it. */
const STATUSES = {
  OMITTED: ['OMIT', /^(?:omit(?:ted|s)?|omission|omt|skip(?:ped)?|no call|not calling|跳港)$/],
  BLANK: ['BLNK', /^(?:blank(?:ed)?|void(?:ed)?|cancell?ed|no sailing|停航)(?: (?:sailing|voyage|week))?$/],
  AD_HOC: ['ADHO', /^(?:ad ?hoc|extra|inducement)(?: (?:call|loader|sailing))?$/],
  PHASE_IN: ['PHIN', /^(?:phase ?in|p i)$/],
  PHASE_OUT: ['PHOT', /^(?:phase ?out|p o)$/],
  SLIDING: ['SLID', /^slid(?:e|ing)$/],
  ROTATION_CHANGE: ['ROTC', /^(?:rotation change|change of rotation)$/],
  CUT_AND_RUN: ['CUTR', /^cut (?:and )?run$/],
  DRY_DOCK: ['DRYD', /^dry ?dock(?:ing)?$/],
  BUNKERING: ['BUNK', /^bunker(?:s|ing)?(?: only)?$/],
  OUT_OF_SERVICE: ['OOSV', /^out of service$/],
} satisfies Record<string, [code: string, words: RegExp]>;

export type CallStatus = keyof typeof STATUSES;

export const CALL_STATUSES = Object.keys(STATUSES) as [CallStatus, ...CallStatus[]];

export const statusOfCode = (code: string): CallStatus | undefined =>
  CALL_STATUSES.find((status) => STATUSES[status][0] === code.toUpperCase());

export function readCallStatus(text: string): CallStatus | undefined {
  const words = text
    .toLowerCase()
    .replace(/\P{L}+/gu, ' ')
    .trim();
  return statusOfCode(words) ?? CALL_STATUSES.find((status) => STATUSES[status][1].test(words));
}

/** `readCallStatus` takes it back. */
export const statusInWords = (status: CallStatus): string => status.toLowerCase().replaceAll('_', ' ');

/** No ship passes, so no box can stay aboard either. */
export const hasNoShip = (statuses: CallStatus[]): boolean =>
  statuses.some((status) => status === 'BLANK' || status === 'DRY_DOCK' || status === 'OUT_OF_SERVICE');

export const isNotMade = (statuses: CallStatus[]): boolean => hasNoShip(statuses) || statuses.includes('OMITTED');
