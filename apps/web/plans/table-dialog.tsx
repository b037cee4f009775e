import { FileInput, NativeSelect, Textarea } from '@mantine/core';
import type { ReactNode } from 'react';
import type { Problem } from '@/graphql/use-mutate';
import { upload } from '@/imports/upload';
import { FormDialog } from '@/ui/form-dialog';
import { Fields } from '@/ui/form-layout';
import { optionsOf } from '@/ui/options';
import { problemAt, useApiForm } from '@/ui/use-api-form';
import { useWorkspace } from '@/workspace/context';
import type { PlanChanges } from './context';

type TableInput = NonNullable<PlanChanges['stockTable']>;

interface TableDialogProps {
  title: string;
  description: string;
  example: string;
  hasDates?: boolean;
  onSubmit: (table: TableInput) => Promise<readonly Problem[]>;
  onClose: () => void;
}

const DATE_ORDERS = optionsOf({ '': 'Work it out', DAY_FIRST: 'Day first', MONTH_FIRST: 'Month first' });
const DECIMAL_MARKS = optionsOf({ '': 'Work it out', POINT: 'Point, as in 1,234.5', COMMA: 'Comma, as in 1.234,5' });

/** Takes a table as cells pasted from a spreadsheet, or as a file. */
export function TableDialog({ title, description, example, hasDates, onSubmit, onClose }: TableDialogProps): ReactNode {
  const { id: workspaceId } = useWorkspace();
  const initial = { text: '', file: null as File | null, dateOrder: '', decimalMark: '' };
  const state = useApiForm(initial, async ({ text, file, dateOrder, decimalMark }) => {
    if (!file && !text.trim()) return [problemAt('text', 'Paste some rows, or choose a file.')];
    const uploaded = file && (await upload(workspaceId, file, () => {}));
    if (uploaded && 'failure' in uploaded) return [problemAt('file', uploaded.failure)];
    const answers = { dateOrder: dateOrder || null, decimalMark: decimalMark || null } as TableInput;
    const problems = await onSubmit({ ...answers, ...(uploaded ? { uploadId: uploaded.id } : { text }) });
    if (problems.length === 0) onClose();
    return problems.slice(0, 8);
  });
  const { getInputProps, values } = state.form;
  return (
    <FormDialog title={title} description={description} action="Load" size="lg" state={state} onClose={onClose}>
      <Textarea
        label="Cells from a spreadsheet"
        placeholder={example}
        rows={7}
        disabled={values.file !== null}
        data-autofocus
        styles={{ input: { fontFamily: 'var(--mantine-font-family-monospace)', fontSize: 13, whiteSpace: 'pre' } }}
        {...getInputProps('text')}
      />
      <FileInput
        label="Or a file"
        placeholder="CSV, TSV or XLSX"
        accept=".csv,.tsv,.txt,.xlsx"
        clearable
        clearButtonProps={{ 'aria-label': 'Remove the file' }}
        {...getInputProps('file')}
      />
      <Fields>
        <NativeSelect label="Decimal mark" data={DECIMAL_MARKS} {...getInputProps('decimalMark')} />
        {hasDates && (
          <NativeSelect label="Dates such as 02/03/2026" data={DATE_ORDERS} {...getInputProps('dateOrder')} />
        )}
      </Fields>
    </FormDialog>
  );
}
