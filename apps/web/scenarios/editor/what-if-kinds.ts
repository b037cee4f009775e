import type { Units } from '@/format/units';
import type { graphql } from '@/graphql/graphql';

export type WhatIfKind = ReturnType<typeof graphql.scalar<'WhatIfKind'>>;
export type Scope = 'all' | 'port' | 'pair';

interface Subject {
  scopes: Partial<Record<Scope, string>>;
  /** Where it is about ships: what the field for the service says while it is empty. */
  service?: string;
}

const routes = (noun: string): Subject => ({
  scopes: { all: `Every ${noun}`, port: 'To or from a port', pair: 'One direction' },
});

export const SUBJECTS: Record<'flow' | 'lane' | 'port' | 'sailing' | 'service' | 'leg' | 'call', Subject> = {
  flow: routes('flow'),
  lane: routes('lane'),
  port: { scopes: { all: 'Every port', port: 'One port' } },
  sailing: { scopes: { all: 'From its first port', port: 'From a port' }, service: 'Its code' },
  service: { scopes: { all: 'Every port' }, service: 'Its code' },
  leg: { scopes: { all: 'Every leg', pair: 'Some legs' }, service: 'Every service' },
  call: { scopes: { port: 'One port' }, service: 'Every service' },
};

interface Kind {
  label: string;
  subject: keyof typeof SUBJECTS;
  /** The label of its value. */
  value?: (units: Units) => string;
  /** Its value can run into thousands. */
  isLarge?: boolean;
  /** It can be held to one pool. */
  isByPool?: boolean;
}

const perPeriod = ({ currency, unit, period }: Units): string => `${currency}/${unit}/${period}`;

export const KINDS: Record<WhatIfKind, Kind> = {
  SCALE_DEMAND: { label: 'Scale demand', isByPool: true, subject: 'flow', value: () => 'Factor (1.1 adds 10%)' },
  SET_RETURN_PERIODS: {
    label: 'Set the return time',
    isByPool: true,
    subject: 'flow',
    value: ({ periods }) => `Return (${periods})`,
  },
  SCALE_LANE_COST: { label: 'Scale lane cost', isByPool: true, subject: 'lane', value: () => 'Factor (1.1 adds 10%)' },
  SET_LANE_COST: {
    label: 'Set lane cost',
    isByPool: true,
    isLarge: true,
    subject: 'lane',
    value: ({ currency, unit }) => `Cost (${currency}/${unit})`,
  },
  SET_TRANSIT_PERIODS: { label: 'Set transit time', subject: 'lane', value: ({ periods }) => `Transit (${periods})` },
  CLOSE_LANE: { label: 'Close lanes', subject: 'lane' },
  SET_HOLDING_COST: {
    label: 'Set holding cost',
    isByPool: true,
    subject: 'port',
    value: (units) => `Cost (${perPeriod(units)})`,
  },
  SET_LEASING_COST: {
    label: 'Set leasing cost',
    isByPool: true,
    subject: 'port',
    value: (units) => `Cost (${perPeriod(units)})`,
  },
  BLANK_SAILING: { label: 'Blank a sailing', subject: 'sailing' },
  CLOSE_SERVICE: { label: 'Close a service', subject: 'service' },
  SET_SLOTS: { label: 'Set free slots', subject: 'leg', isLarge: true, value: () => 'Slots (TEU a ship)' },
  SCALE_SLOTS: { label: 'Scale free slots', subject: 'leg', value: () => 'Factor (1.1 adds 10%)' },
  DELAY_PORT: { label: 'Delay a port', subject: 'call', value: () => 'Wait (days)' },
};
