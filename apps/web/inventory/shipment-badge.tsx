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

export function ShipmentBadge({ shipment: { status, arrivesOn, disruption, sailing } }: ShipmentBadgeProps): ReactNode {
  if (status === 'CANCELLED') return <Badge color="gray">Cancelled</Badge>;
  if (status === 'ARRIVED') return <Badge color="green">Arrived</Badge>;
  if (disruption) return <Badge color="red">{labelOf(disruption)}</Badge>;
  if (arrivesOn < localToday()) return <Badge color="green">Taken as arrived</Badge>;
  if (sailing && sailing.daysLate > 0) return <Badge color="orange">{countOf(sailing.daysLate, 'day')} late</Badge>;
  return <Badge>Under way</Badge>;
}
