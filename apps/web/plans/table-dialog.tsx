import { Anchor, Button, FileInput, Group, Loader, Modal, Stack, Text, Textarea } from '@mantine/core';
import { useDebouncedValue } from '@mantine/hooks';
import { type ReactNode, useState } from 'react';
import { useQuery } from 'urql';
import { formatNumber } from '@/format/numbers';
import { graphql } from '@/graphql/graphql';
import { UNCHANGING } from '@/graphql/refresh';
import { describeError, type Problem } from '@/graphql/use-mutate';
import { DateChoice } from '@/imports/date-choice';
import { RowsAsRead } from '@/imports/findings';
import { CORRECT_FORMAT, ForgetLayout, FormatChoices } from '@/imports/format-choices';
import classes from '@/imports/imports.module.css';
import { type Choices, inputOf, NO_CHOICES, TABLE_READING, withChoices } from '@/imports/preview-query';
import { ReadingPanels, whatIsOpen } from '@/imports/reading-panels';
import { upload } from '@/imports/upload';
import { useLastAnswer } from '@/imports/use-preview';
import { ActionButton } from '@/ui/action-button';
import { Fact } from '@/ui/figures';
import { Fields } from '@/ui/form-layout';
import { Messages } from '@/ui/states';
import { useReturnFocus } from '@/ui/use-return-focus';
import { useWorkspace } from '@/workspace/context';
import { type PlanChanges, usePlan } from './context';

const PLAN_TABLE_PREVIEW = graphql(
  `
    query PlanTablePreview($scenarioId: ID!, $kind: PlanTableKind!, $table: TableInput!) {
      planTablePreview(scenarioId: $scenarioId, kind: $kind, table: $table) { ...TableReading total isRemembered }
    }
  `,
  [TABLE_READING],
);

export type TableInput = NonNullable<PlanChanges['stockTable']>;

interface TableDialogProps {
  kind: ReturnType<typeof graphql.scalar<'PlanTableKind'>>;
  scenarioId: string;
  unit: string;
  /** A port and a day for the example. */
  examplePort: string;
  day: string;
  onSubmit: (table: TableInput) => Promise<readonly Problem[]>;
  onClose: () => void;
}

function wordsFor({
  kind,
  unit,
  examplePort,
  day,
}: TableDialogProps): Record<'title' | 'description' | 'example', string> {
  if (kind === 'STOCK') {
    return {
      title: 'Paste or import stock',
      description: `A port and its empties on each row, in ${unit} or by type. Ports that are left out keep their count.`,
      example: `Port\tStock\n${examplePort}\t120`,
    };
  }
  return {
    title: 'Paste or import boxes under way',
    description:
      'Each row needs a destination, a quantity and an arrival date, and a type where the plan has several. A row that is known already is replaced, not added.',
    example: `To\tQuantity\tETA\n${examplePort}\t40\t${day}`,
  };
}

const TYPING_MS = 300;

/** Takes a table as cells pasted from a spreadsheet, or as a file, and shows how it is read before anything changes. */
export function TableDialog(props: TableDialogProps): ReactNode {
  const { kind, scenarioId, unit, onSubmit, onClose } = props;
  const { title, description, example } = wordsFor(props);
  useReturnFocus();
  const { id: workspaceId } = useWorkspace();
  const [typed, setTyped] = useState('');
  const [text] = useDebouncedValue(typed, TYPING_MS);
  const [file, setFile] = useState<{ chosen: File; uploadId?: string } | null>(null);
  const [choices, setChoices] = useState<Choices & { remembered?: boolean }>(NO_CHOICES);
  const [refusals, setRefusals] = useState<string[]>([]);
  const [expanded, setExpanded] = useState(false);
  const hasTable = file ? file.uploadId !== undefined : text.trim() !== '';
  const table = { ...(file ? { uploadId: file.uploadId } : { text }), remembered: true, ...inputOf(choices) };
  const [{ data, error, fetching }] = useQuery({
    query: PLAN_TABLE_PREVIEW,
    variables: { scenarioId, kind, table },
    context: UNCHANGING,
    pause: !hasTable,
  });
  const last = useLastAnswer(data?.planTablePreview);
  const preview = hasTable && last ? (fetching ? withChoices(last, choices) : last) : null;
  const isBusy = file ? fetching || !file.uploadId : fetching || typed !== text;

  function choose(changed: typeof choices): void {
    setChoices(changed);
    setRefusals([]);
  }

  async function take(chosen: File | null): Promise<void> {
    choose(NO_CHOICES);
    setFile(chosen && { chosen });
    if (!chosen) return;
    const uploaded = await upload(workspaceId, chosen, () => {});
    setFile((now) => (now?.chosen !== chosen ? now : 'id' in uploaded ? { chosen, uploadId: uploaded.id } : null));
    if ('failure' in uploaded) setRefusals([uploaded.failure]);
  }

  async function load(): Promise<void> {
    const problems = await onSubmit(table);
    setRefusals(problems.slice(0, 8).map(({ message }) => message));
    if (problems.length === 0) onClose();
  }

  const onChange = (changes: Partial<Choices>): void => choose({ ...choices, ...changes });
  return (
    <Modal opened title={title} size={preview ? 980 : 'lg'} onClose={onClose} closeOnClickOutside={false}>
      <Stack>
        <Text c="dimmed">{description}</Text>
        <Textarea
          label="Cells from a spreadsheet"
          placeholder={example}
          rows={preview ? 4 : 7}
          disabled={file !== null}
          data-autofocus
          styles={{ input: { fontFamily: 'var(--mantine-font-family-monospace)', fontSize: 13, whiteSpace: 'pre' } }}
          value={typed}
          onChange={({ currentTarget: { value } }) => {
            // Choices are about columns, which another header may have moved.
            if (value.split('\n', 1)[0] !== typed.split('\n', 1)[0]) choose(NO_CHOICES);
            setTyped(value);
          }}
        />
        <Fields>
          <FileInput
            label="Or a file"
            placeholder="CSV, TSV or XLSX"
            accept=".csv,.tsv,.txt,.xlsx"
            clearable
            clearButtonProps={{ 'aria-label': 'Remove the file' }}
            value={file?.chosen ?? null}
            onChange={take}
          />
          {preview && <DateChoice {...{ preview, choices, onChange }} />}
          {preview && expanded && <FormatChoices {...{ preview, choices, onChange }} />}
        </Fields>
        {preview?.isRemembered && <ForgetLayout onClick={() => choose({ ...choices, remembered: false })} />}
        {preview && !expanded && (
          <Anchor component="button" type="button" mr="auto" onClick={() => setExpanded(true)}>
            {CORRECT_FORMAT}
          </Anchor>
        )}
        {preview && <ReadingPanels {...{ preview, choices, onChange }} />}
        {preview?.canImport && (
          <RowsAsRead title="What will be loaded" preview={preview}>
            <Fact label="Total for this plan">
              {formatNumber(preview.total ?? 0)} {unit}
            </Fact>
          </RowsAsRead>
        )}
        <Messages tone="error" messages={error && hasTable ? [describeError(error)] : refusals} />
        <Group gap="xs" className={classes.dialogActions}>
          {isBusy && <Loader size="xs" />}
          <Text fw={540} flex={1} role="status">
            {preview &&
              !isBusy &&
              (preview.canImport ? `Ready: ${formatNumber(preview.total ?? 0)} ${unit}.` : whatIsOpen(preview))}
          </Text>
          <Button variant="default" onClick={onClose}>
            Cancel
          </Button>
          <ActionButton disabled={isBusy || Boolean(error) || !preview?.canImport} onClick={load}>
            Load
          </ActionButton>
        </Group>
      </Stack>
    </Modal>
  );
}

export function PlanTableDialog(props: Pick<TableDialogProps, 'kind' | 'onSubmit' | 'onClose'>): ReactNode {
  const { plan, units } = usePlan();
  return (
    <TableDialog
      {...props}
      scenarioId={plan.scenario.id}
      unit={units.unit}
      examplePort={plan.ports.nodes[0].code}
      day={plan.startsOn}
    />
  );
}
