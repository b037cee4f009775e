import { TextInput } from '@mantine/core';
import type { ReactNode } from 'react';
import { FormDialog } from '@/ui/form-dialog';
import { problemAt, useApiForm } from '@/ui/use-api-form';
import { type CellValue, type GridColumn, type GridRow, parseCell } from './columns';
import type { SaveRows } from './use-edits';

interface AddRowDialogProps<Row extends GridRow> {
  noun: string;
  columns: GridColumn<Row>[];
  onAdd: SaveRows<Row>;
  onClose: () => void;
}

export function AddRowDialog<Row extends GridRow>({
  noun,
  columns,
  onAdd,
  onClose,
}: AddRowDialogProps<Row>): ReactNode {
  const inputs = columns.filter(({ input }) => input);
  const state = useApiForm(Object.fromEntries(inputs.map(({ key }) => [key, ''])), async (values) => {
    const row: Record<string, CellValue> = {};
    for (const column of inputs) {
      const parsed = parseCell(column, values[column.key]);
      if ('problem' in parsed) return [problemAt(column.key, parsed.problem)];
      if (parsed.value !== null) row[column.key] = parsed.value;
    }
    const problems = await onAdd([row as Partial<Row>]);
    if (problems.length === 0) onClose();
    return problems;
  });
  return (
    <FormDialog title={`Add ${noun}`} action="Add" state={state} onClose={onClose}>
      {inputs.map(({ key, header, unit, numeric, required, hint }, index) => (
        <TextInput
          key={key}
          label={unit ? `${header} (${unit})` : header}
          description={hint}
          required={required}
          inputMode={numeric ? 'decimal' : undefined}
          autoComplete="off"
          data-autofocus={index === 0 || undefined}
          {...state.form.getInputProps(key)}
        />
      ))}
    </FormDialog>
  );
}
