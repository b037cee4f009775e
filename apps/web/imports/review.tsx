import { Button, Group, Loader, Stack, Text } from '@mantine/core';
import { type ReactNode, useState } from 'react';
import { useQuery } from 'urql';
import { COST_TABLES } from '@/data/cost-tables';
import { type DataTable, TABLES } from '@/data/tables';
import { countOf } from '@/format/numbers';
import { graphql } from '@/graphql/graphql';
import { UNCHANGING } from '@/graphql/refresh';
import { describeError, useMutate } from '@/graphql/use-mutate';
import { ActionButton } from '@/ui/action-button';
import { ActionBar } from '@/ui/form-layout';
import { Loading, Messages } from '@/ui/states';
import { confirmDone } from '@/ui/toasts';
import { useWorkspace } from '@/workspace/context';
import { Columns } from './columns';
import { Findings, ImportSummary } from './findings';
import { describeChanges } from './import-list';
import { inputOf, PREVIEW, type Preview, type Reading, withChoices } from './preview-query';
import { Questions } from './questions';
import { ReadingOptions } from './reading-options';

const IMPORT_FILE = graphql(`
  mutation ImportFile($input: ImportFileInput!) {
    importFile(input: $input) { import { table added changed removed } errors { code message path } }
  }
`);

interface ReviewProps {
  uploadId: string;
  name: string;
  /** Where the link to this page said what the file holds. */
  table: DataTable | null;
  costTableId: string;
  onImported: () => void;
  onCancel: () => void;
}

function statusOf({ questions, problemCount, canImport, ...changes }: Preview): string {
  if (canImport) return `Ready: ${describeChanges(changes).toLowerCase()}.`;
  return questions.length > 0
    ? `Answer ${countOf(questions.length, 'question')} first.`
    : `${countOf(problemCount, 'problem')} to mend first.`;
}

/** Shows how a file is read, takes corrections, and imports it. */
export function Review({ uploadId, name, table, costTableId, onImported, onCancel }: ReviewProps): ReactNode {
  const { id } = useWorkspace();
  const mutate = useMutate();
  const [chosen, setChosen] = useState<Reading>({ table, costTableId: costTableId || null, columns: {}, answers: {} });
  const [refusals, setRefusals] = useState<string[]>([]);
  const [{ data: listed, error: listError }] = useQuery({ query: COST_TABLES, variables: { id } });
  const costTables = listed?.workspace?.costTables.nodes ?? [];
  const reading = { ...chosen, costTableId: chosen.costTableId ?? (costTables.length === 1 ? costTables[0].id : null) };
  const input = inputOf(uploadId, reading);
  // A preview reads the whole file, which is too much work to repeat at every colleague's change.
  const [{ data, error, fetching }] = useQuery({
    query: PREVIEW,
    variables: { input },
    context: UNCHANGING,
    pause: !listed,
  });
  // A correction that the server refuses must leave the controls there to take it back.
  const [preview, setPreview] = useState<Preview>();
  if (data && data.importPreview !== preview) setPreview(data.importPreview);
  const failure = error ?? listError;
  // A large file takes seconds to read again. Meanwhile the controls show what was chosen.
  const shown = preview && fetching ? withChoices(preview, reading) : preview;

  function change(changes: Partial<Reading>): void {
    setChosen({ ...chosen, ...changes });
    setRefusals([]);
  }

  async function importFile(): Promise<void> {
    const { payload, problems } = await mutate(IMPORT_FILE, { input });
    setRefusals(problems.slice(0, 5).map(({ message }) => message));
    if (!payload?.import) return;
    confirmDone(
      `Imported into ${TABLES[payload.import.table].label.toLowerCase()}: ${describeChanges(payload.import).toLowerCase()}.`,
    );
    onImported();
  }

  return (
    <Stack>
      {!preview && !failure && <Loading />}
      {shown && (
        <>
          <ReadingOptions {...{ name, reading, costTables }} preview={shown} onChange={change} />
          <Questions
            questions={shown.questions}
            answers={reading.answers}
            onAnswer={(key, value) => change({ answers: { ...reading.answers, [key]: value } })}
          />
          <Findings preview={shown} />
          <Columns preview={shown} onChange={(columns) => change({ columns: { ...reading.columns, ...columns } })} />
          {shown.canImport && <ImportSummary preview={shown} />}
        </>
      )}
      <ActionBar>
        <Messages tone="error" messages={failure ? [describeError(failure)] : refusals} />
        <Group gap="xs">
          {fetching && <Loader size="xs" />}
          <Text fw={540} flex={1} role="status">
            {fetching ? 'Reading the file…' : preview && !failure && statusOf(preview)}
          </Text>
          <Button variant="default" onClick={onCancel}>
            Choose another file
          </Button>
          <ActionButton disabled={fetching || Boolean(failure) || !preview?.canImport} onClick={importFile}>
            {preview?.canImport ? `Import ${countOf(preview.rowCount, 'row')}` : 'Import'}
          </ActionButton>
        </Group>
      </ActionBar>
    </Stack>
  );
}
