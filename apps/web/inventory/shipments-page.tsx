'use client';

import type { ReactNode } from 'react';
import { FileTools } from '@/data/file-tools';
import { localToday } from '@/format/dates';
import { Panel } from '@/ui/panel';
import { useWorkspace } from '@/workspace/context';
import { BrokenOrders } from './broken-orders';
import { ShipmentList } from './shipment-list';

export function ShipmentsPage(): ReactNode {
  const { canEdit } = useWorkspace();
  return (
    <>
      <BrokenOrders />
      <Panel
        title="Boxes under way"
        description="Approved moves, and the shipments that were entered or imported. Every plan of their equipment counts them."
        actions={<FileTools table="SHIPMENTS" />}
        flush
      >
        <ShipmentList day={localToday()} canEdit={canEdit} />
      </Panel>
    </>
  );
}
