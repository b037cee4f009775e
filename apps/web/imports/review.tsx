import { Button, Group, Loader, Stack, Text } from '@mantine/core';
import { type ReactNode, useState } from 'react';
import { useQuery } from 'urql';
import { type DataTable, TABLES } from '@/data/tables';
import { countOf } from '@/format/numbers';
import { graphql } from '@/graphql/graphql';
import { UNCHANGING } from '@/graphql/refresh';
import { describeError, useMutate } from '@/graphql/use-mutate';
import { ActionButton } from '@/ui/action-button';
import { ActionBar } from '@/ui/form-layout';
import { Loading, Messages } from '@/ui/states';
import { confirmDone } from '@/ui/toasts';
import { describeChanges } from './import-list';
import { ImportPanels } from './import-panels';
import { inputOf, NO_CHOICES, type Preview } from './preview-query';
import { whatIsOpen } from './reading-panels';
import { SheetsReview } from './sheets-review';
import { usePreview } from './use-preview';

const SHEETS = graphql(`
  query UploadSheets($uploadId: ID!) { uploadSheets(uploadId: $uploadId) { name table } }
`);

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

const statusOf = (preview: Preview): string =>
  preview.canImport ? `Ready: ${describeChanges(preview).toLowerCase()}.` : whatIsOpen(preview);

/** A workbook with several tables is imported in one go, unless the link to this page asked for one of them. */
export function Review(props: ReviewProps): ReactNode {
  const { uploadId, table } = props;
  const [{ data, error }] = useQuery({
    query: SHEETS,
    variables: { uploadId },
    context: UNCHANGING,
    pause: table !== null,
  });
  if (table === null && !data && !error) return <Loading />;
  const sheets = data?.uploadSheets ?? [];
  const known = sheets.filter((sheet) => sheet.table !== null);
  return known.length > 1 ? <SheetsReview {...props} sheets={sheets} /> : <FileReview {...props} />;
}

/** Shows how a file is read, takes corrections, and imports it. */
function FileReview({ uploadId, name, table, costTableId, onImported, onCancel }: ReviewProps): ReactNode {
  const mutate = useMutate();
  const [refusals, setRefusals] = useState<string[]>([]);
  const state = usePreview(uploadId, { ...NO_CHOICES, table, costTableId: costTableId || null });
  const { preview, fetching, failure } = state;
  if (fetching && refusals.length > 0) setRefusals([]);

  async function importFile(): Promise<void> {
    const { payload, problems } = await mutate(IMPORT_FILE, { input: { uploadId, ...inputOf(state.reading) } });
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
      {preview && <ImportPanels {...{ name, preview, state }} />}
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
          <ActionButton disabled={!state.isReady} onClick={importFile}>
            {preview?.canImport ? `Import ${countOf(preview.rowCount, 'row')}` : 'Import'}
          </ActionButton>
        </Group>
      </ActionBar>
    </Stack>
  );
}
