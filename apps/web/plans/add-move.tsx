import { NumberInput } from '@mantine/core';
import type { ReactNode } from 'react';
import { FormDialog } from '@/ui/form-dialog';
import { type NumberField, numberOrNull } from '@/ui/number-field';
import { problemAt, useApiForm } from '@/ui/use-api-form';
import { usePlan } from './context';
import { PortSelect } from './port-select';

export function AddMoveDialog({ onClose }: { onClose: () => void }): ReactNode {
  const { plan, units, change } = usePlan();
  const state = useApiForm({ from: '', to: '', quantity: '' as NumberField }, async ({ from, to, ...typed }) => {
    const quantity = numberOrNull(typed.quantity);
    if (!quantity) return [problemAt('quantity', 'Give a quantity above 0.')];
    const { problems } = await change({ lock: [{ from, to, quantity }] });
    if (problems.length === 0) onClose();
    return problems;
  });
  const [sender, receiver] = [state.form.values.from, state.form.values.to].map((code) =>
    plan.ports.nodes.find((port) => port.code === code),
  );
  return (
    <FormDialog
      title="Add a move"
      description="It is locked, and the other moves are solved again around it."
      action="Add"
      state={state}
      onClose={onClose}
    >
      <PortSelect
        label="From"
        required
        description={
          sender &&
          `${units.quantity(Math.floor(Math.max(sender.stock, 0)))} on hand, of which ${units.quantity(sender.surplus)} surplus.`
        }
        {...state.form.getInputProps('from')}
      />
      <PortSelect
        label="To"
        required
        description={
          receiver && (receiver.deficit > 0 ? `It lacks ${units.quantity(receiver.deficit)}.` : 'It has no deficit.')
        }
        {...state.form.getInputProps('to')}
      />
      <NumberInput
        label={`Quantity (${units.unit})`}
        required
        allowDecimal={false}
        allowNegative={false}
        {...state.form.getInputProps('quantity')}
      />
    </FormDialog>
  );
}
