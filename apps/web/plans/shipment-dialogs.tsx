import { NumberInput, TextInput } from '@mantine/core';
import type { ReactNode } from 'react';
import { DAY_FIELD } from '@/inventory/shipments';
import { FormDialog } from '@/ui/form-dialog';
import { type NumberField, numberOrNull } from '@/ui/number-field';
import { useApiForm } from '@/ui/use-api-form';
import { usePlan } from './context';
import { PortSelect } from './port-select';
import { useEnterShipments } from './shipments';

export function AddShipmentDialog({ onClose }: { onClose: () => void }): ReactNode {
  const { units } = usePlan();
  const enter = useEnterShipments();
  const initial = { reference: '', from: '' as string | null, to: '', quantity: '' as NumberField, arrivesOn: '' };
  const state = useApiForm(initial, async (row) => {
    // With no reference, it would replace another shipment with the same ports and date.
    const reference = row.reference.trim() || `M${Date.now().toString(36).slice(-6).toUpperCase()}`;
    const problems = await enter({ rows: [{ ...row, reference, quantity: numberOrNull(row.quantity) ?? 0 }] });
    if (problems.length === 0) onClose();
    return problems;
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
      <NumberInput label={`Quantity (${units.unit})`} required min={1} {...getInputProps('quantity')} />
      <TextInput {...DAY_FIELD} label="Arrives on" required {...getInputProps('arrivesOn')} />
      <PortSelect label="From" placeholder="Optional" allowDeselect {...getInputProps('from')} />
      <TextInput label="Reference" placeholder="Optional" maxLength={100} {...getInputProps('reference')} />
    </FormDialog>
  );
}
