import { Badge } from '@mantine/core';
import type { ReactNode } from 'react';
import { localToday } from '@/format/dates';
import type { Shipment } from './shipments';

export function ShipmentBadge({ shipment }: { shipment: Pick<Shipment, 'status' | 'arrivesOn'> }): ReactNode {
  if (shipment.status === 'CANCELLED') return <Badge color="gray">Cancelled</Badge>;
  if (shipment.status === 'ARRIVED') return <Badge color="green">Arrived</Badge>;
  return shipment.arrivesOn < localToday() ? <Badge color="green">Taken as arrived</Badge> : <Badge>Under way</Badge>;
}
