import { Button, Group, Loader, Stack, Text } from '@mantine/core';
import { type ReactNode, useEffect, useState } from 'react';
import { useClient } from 'urql';
import { type DataTable, TABLES } from '@/data/tables';
import { countOf } from '@/format/numbers';
import { graphql } from '@/graphql/graphql';
import { UNCHANGING } from '@/graphql/refresh';
import { describeError, useMutate } from '@/graphql/use-mutate';
import { ActionButton } from '@/ui/action-button';
import { ActionBar } from '@/ui/form-layout';
import { Loading, Messages } from '@/ui/states';
import { confirmDone } from '@/ui/toasts';
import type { UploadedFile } from './drop-zone';
import { describeChanges } from './import-list';
import { ImportPanels } from './import-panels';
import { inputOf, NO_CHOICES, type Preview } from './preview-query';
import { whatIsOpen } from './reading-panels';
import { type FileWithSheets, IMPORT_FILE, SheetsReview } from './sheets-review';
import { usePreview } from './use-preview';

const SHEETS = graphql(`
  query UploadSheets($uploadId: ID!) { uploadSheets(uploadId: $uploadId) { name table } }
`);

interface ReviewProps {
  files: UploadedFile[];
  /** Where the link to this page said what the file holds. */
  table: DataTable | null;
  costTableId: string;
  /** With the files that are still to import. */
  onImported: (left: UploadedFile[]) => void;
  onCancel: () => void;
}

const statusOf = (preview: Preview): string =>
  preview.canImport ? `Ready: ${describeChanges(preview).toLowerCase()}.` : whatIsOpen(preview);

/** A file whose sheets cannot be listed counts as one table, whose preview then says what is wrong. */
function useSheets(files: UploadedFile[], pause: boolean): FileWithSheets[] | null {
  const client = useClient();
  const [asked] = useState(files);
  const [listed, setListed] = useState<FileWithSheets[] | null>(null);
  useEffect(() => {
    if (pause) return;
    const withSheets = async (file: UploadedFile): Promise<FileWithSheets> => {
      const { data } = await client.query(SHEETS, { uploadId: file.uploadId }, UNCHANGING);
      const sheets = data?.uploadSheets ?? [];
      return { ...file, sheets: sheets.filter(({ table }) => table !== null).length > 1 ? sheets : [] };
    };
    Promise.all(asked.map(withSheets)).then(setListed);
  }, [client, asked, pause]);
  return listed;
}

/** Several files, or a workbook with several tables, are imported in one go, unless the link to this page asked for one table. */
export function Review(props: ReviewProps): ReactNode {
  const isOneTable = props.table !== null && props.files.length === 1;
  const files = useSheets(props.files, isOneTable);
  if (isOneTable || (files?.length === 1 && files[0].sheets.length === 0)) return <FileReview {...props} />;
  return files ? <SheetsReview {...props} files={files} /> : <Loading />;
}

/** Shows how a file is read, takes corrections, and imports it. */
function FileReview({ files: [{ uploadId, name }], table, costTableId, onImported, onCancel }: ReviewProps): ReactNode {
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
    onImported([]);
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
