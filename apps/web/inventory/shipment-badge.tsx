import { Badge } from '@mantine/core';
import type { ReactNode } from 'react';
import { localToday } from '@/format/dates';
import { countOf, formatNumber } from '@/format/numbers';
import type { Shipment } from './shipments';

type Flag = Pick<NonNullable<Shipment['disruption']>, 'kind' | 'stranded'>;

interface ShipmentBadgeProps {
  shipment: Pick<Shipment, 'status' | 'arrivesOn'> & {
    disruption?: Flag | null;
    sailing?: { daysLate: number } | null;
  };
}

const FLAGS = {
  BLANK_SAILING: 'Blank sailing',
  LOAD_OMITTED: 'Call omitted',
  DISCHARGE_OMITTED: 'Call omitted',
  NO_SHIP: 'No ship',
};

const labelOf = ({ kind, stranded }: Flag): string =>
  kind === 'SLOTS_SHORT' ? `No room for ${formatNumber(stranded)}` : FLAGS[kind];

export interface ShipmentState {
  label: string;
  color?: 'gray' | 'green' | 'red' | 'orange';
  /** The schedule has broken or delayed it. */
  isTrouble?: true;
}

export function stateOf({ status, arrivesOn, disruption, sailing }: ShipmentBadgeProps['shipment']): ShipmentState {
  if (status === 'CANCELLED') return { label: 'Cancelled', color: 'gray' };
  if (status === 'ARRIVED') return { label: 'Arrived', color: 'green' };
  if (disruption) return { label: labelOf(disruption), color: 'red', isTrouble: true };
  if (arrivesOn < localToday()) return { label: 'Taken as arrived', color: 'green' };
  const daysLate = sailing?.daysLate ?? 0;
  if (daysLate > 0) return { label: `${countOf(daysLate, 'day')} late`, color: 'orange', isTrouble: true };
  return { label: 'Under way' };
}

export function ShipmentBadge({ shipment }: ShipmentBadgeProps): ReactNode {
  const { label, color } = stateOf(shipment);
  return <Badge color={color}>{label}</Badge>;
}
