'use client';

import { Button } from '@mantine/core';
import { IconClipboardText, IconPlus } from '@tabler/icons-react';
import { type ReactNode, useState } from 'react';
import { ShipmentList } from '@/inventory/shipment-list';
import { Panel } from '@/ui/panel';
import { useWorkspace } from '@/workspace/context';
import { usePlan } from './context';
import { AddShipmentDialog } from './shipment-dialogs';
import { useEnterShipments } from './shipments';
import { PlanTableDialog } from './table-dialog';

export function UnderWayPage(): ReactNode {
  const workspace = useWorkspace();
  const { plan, portOf, canChange, change } = usePlan();
  const enter = useEnterShipments();
  const [dialog, setDialog] = useState<'add' | 'import' | null>(null);
  const close = (): void => setDialog(null);
  const canEdit = workspace.canEdit && !plan.scenario.archived;
  const actions = canEdit && (
    <>
      <Button
        variant="default"
        size="xs"
        leftSection={<IconClipboardText size={14} />}
        onClick={() => setDialog('import')}
      >
        Paste or import
      </Button>
      <Button variant="default" size="xs" leftSection={<IconPlus size={14} />} onClick={() => setDialog('add')}>
        Add boxes
      </Button>
    </>
  );
  return (
    <Panel
      title="Boxes under way"
      description="Approved moves and entered shipments, as known now. Plans count them until they arrive or are cancelled."
      actions={actions}
      flush
    >
      <ShipmentList
        day={plan.startsOn}
        scenarioId={plan.scenario.id}
        portOf={portOf}
        canEdit={canEdit}
        onChanged={() => canChange && change({})}
      />
      {dialog === 'add' && <AddShipmentDialog onClose={close} />}
      {dialog === 'import' && (
        <PlanTableDialog kind="SHIPMENTS" onSubmit={(table) => enter({ table })} onClose={close} />
      )}
    </Panel>
  );
}
