import { NativeSelect, NumberInput, TextInput } from '@mantine/core';
import type { ReactNode } from 'react';
import type { Problem } from '@/graphql/use-mutate';
import { FormDialog } from '@/ui/form-dialog';
import { type NumberField, numberOrNull } from '@/ui/number-field';
import { optionsOf } from '@/ui/options';
import { useApiForm } from '@/ui/use-api-form';
import { usePlan } from './context';
import { PortSelect } from './port-select';
import { type Shipment, useShipmentActions } from './shipments';

const DAY = { type: 'date', min: '1970-01-01', max: '2099-12-31' };

function closing(problems: readonly Problem[], onClose: () => void): readonly Problem[] {
  if (problems.length === 0) onClose();
  return problems;
}

export function AddShipmentDialog({ onClose }: { onClose: () => void }): ReactNode {
  const { units } = usePlan();
  const { enter } = useShipmentActions();
  const initial = { reference: '', from: '' as string | null, to: '', quantity: '' as NumberField, arrivesOn: '' };
  const state = useApiForm(initial, async (row) => {
    // With no reference, it would replace another shipment with the same ports and date.
    const reference = row.reference.trim() || `M${Date.now().toString(36).slice(-6).toUpperCase()}`;
    return closing(await enter({ rows: [{ ...row, reference, quantity: numberOrNull(row.quantity) ?? 0 }] }), onClose);
  });
  const { getInputProps } = state.form;
  return (
    <FormDialog
      title="Add boxes under way"
      description="Empties that have left already, and that no approved plan ordered."
      action="Add"
      state={state}
      onClose={onClose}
    >
      <PortSelect label="To" required {...getInputProps('to')} />
      <NumberInput label={`Quantity (${units.unit})`} required allowNegative={false} {...getInputProps('quantity')} />
      <TextInput {...DAY} label="Arrives on" required {...getInputProps('arrivesOn')} />
      <PortSelect label="From" placeholder="Optional" allowDeselect {...getInputProps('from')} />
      <TextInput label="Reference" placeholder="Optional" maxLength={100} {...getInputProps('reference')} />
    </FormDialog>
  );
}

export function EditShipmentDialog({ shipment, onClose }: { shipment: Shipment; onClose: () => void }): ReactNode {
  const { units, portOf } = usePlan();
  const { update } = useShipmentActions();
  const { id: shipmentId, to, status, arrivesOn, quantity } = shipment;
  const state = useApiForm({ status, arrivesOn, quantity: quantity as NumberField }, async (values) => {
    // Left alone, the date of boxes that have come early becomes today.
    const day = values.arrivesOn === arrivesOn ? null : values.arrivesOn;
    return closing(
      await update({ shipmentId, status: values.status, arrivesOn: day, quantity: numberOrNull(values.quantity) }),
      onClose,
    );
  });
  const { getInputProps, values } = state.form;
  return (
    <FormDialog title={`Shipment to ${portOf(to).name ?? to}`} action="Save" state={state} onClose={onClose}>
      <NativeSelect
        label="State"
        data={optionsOf({ UNDER_WAY: 'Under way', ARRIVED: 'Arrived', CANCELLED: 'Cancelled' })}
        description={values.status === 'ARRIVED' && 'Stock counts from the day of arrival on are taken to include it.'}
        data-autofocus
        {...getInputProps('status')}
      />
      <TextInput {...DAY} label="Arrives on" required {...getInputProps('arrivesOn')} />
      <NumberInput label={`Quantity (${units.unit})`} required allowNegative={false} {...getInputProps('quantity')} />
    </FormDialog>
  );
}
