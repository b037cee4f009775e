import { Badge, Button, Checkbox, Flex, Group, Loader, Stack, Text } from '@mantine/core';
import { type ReactNode, useCallback, useEffect, useState } from 'react';
import { type DataTable, TABLES } from '@/data/tables';
import { countOf, formatNumber } from '@/format/numbers';
import { graphql } from '@/graphql/graphql';
import { describeError, type Problem, useMutate } from '@/graphql/use-mutate';
import { ActionButton } from '@/ui/action-button';
import { Fact, Facts } from '@/ui/figures';
import { ActionBar } from '@/ui/form-layout';
import { Panel } from '@/ui/panel';
import { Messages } from '@/ui/states';
import { confirmDone, warn } from '@/ui/toasts';
import type { UploadedFile } from './drop-zone';
import { ImportFacts } from './findings';
import { ImportPanels } from './import-panels';
import classes from './imports.module.css';
import { inputOf, NO_CHOICES, type Reading } from './preview-query';
import { whatIsOpen } from './reading-panels';
import { usePreview } from './use-preview';

export const IMPORT_FILE = graphql(`
  mutation ImportFile($input: ImportFileInput!) {
    importFile(input: $input) { import { table added changed removed } errors { code message path } }
  }
`);

const IMPORT_SHEETS = graphql(`
  mutation ImportSheets($input: ImportSheetsInput!) {
    importSheets(input: $input) { imports { table } errors { code message path } }
  }
`);

export interface FileWithSheets extends UploadedFile {
  /** Empty for a file of one table. */
  sheets: { name: string; table: DataTable | null }[];
}

/** A sheet of a workbook, or a file of one table. */
interface Part {
  key: string;
  uploadId: string;
  sheet: string | null;
  title: string;
  note?: string;
  isTickedAtFirst: boolean;
}

function partsOf({ uploadId, name, sheets }: FileWithSheets, isAlone: boolean): Part[] {
  if (sheets.length === 0) return [{ key: uploadId, uploadId, sheet: null, title: name, isTickedAtFirst: true }];
  return sheets.map((sheet) => {
    // A second sheet of one kind may be a budget or last week's, so it waits for a tick.
    const isFirstOfKind = sheets.find(({ table }) => table === sheet.table) === sheet;
    return {
      key: `${uploadId}/${sheet.name}`,
      uploadId,
      sheet: sheet.name,
      title: isAlone ? sheet.name : `${name}, ${sheet.name}`,
      note: sheet.table ? `${TABLES[sheet.table].label}${isFirstOfKind ? '' : ', again'}` : 'No table that Tare knows',
      isTickedAtFirst: sheet.table !== null && isFirstOfKind,
    };
  });
}

interface Ready {
  reading: Reading;
  table: DataTable;
}

/** Other tables refer to these, so their files land first, the highest before the others. */
const REFERRED_TO: Partial<Record<DataTable, number>> = { PORTS: 3, EQUIPMENT_TYPES: 2, SERVICES: 1 };

interface SheetsReviewProps {
  files: FileWithSheets[];
  onImported: (left: UploadedFile[]) => void;
  onCancel: () => void;
}

/** Previews each file and each sheet of a workbook, and imports those that are ticked together. */
export function SheetsReview({ files, onImported, onCancel }: SheetsReviewProps): ReactNode {
  const mutate = useMutate();
  const isAlone = files.length === 1;
  const parts = files.flatMap((file) => partsOf(file, isAlone));
  const [ticked, setTicked] = useState(() => parts.filter((part) => part.isTickedAtFirst).map(({ key }) => key));
  const [ready, setReady] = useState(new Map<string, Ready | null>());
  const [refusals, setRefusals] = useState<string[]>([]);
  const onReady = useCallback<PartPreviewProps['onReady']>(
    (key, state) => setReady((earlier) => new Map(earlier).set(key, state)),
    [],
  );
  const chosen = parts.filter(({ key }) => ticked.includes(key));
  const waiting = chosen.filter(({ key }) => !ready.get(key));
  const chosenOf = (file: UploadedFile): Part[] => chosen.filter(({ uploadId }) => uploadId === file.uploadId);
  const wanted = files.filter((file) => chosenOf(file).length > 0);
  const readyFiles = wanted.filter((file) => chosenOf(file).every(({ key }) => ready.get(key)));
  const noun = isAlone ? 'sheet' : 'table';

  async function land(file: FileWithSheets): Promise<readonly Problem[]> {
    const { uploadId } = file;
    const readingOf = ({ key }: Part): ReturnType<typeof inputOf> => inputOf(ready.get(key)?.reading ?? NO_CHOICES);
    if (file.sheets.length === 0)
      return (await mutate(IMPORT_FILE, { input: { uploadId, ...readingOf(chosenOf(file)[0]) } })).problems;
    const sheets = chosenOf(file).map((part) => ({ sheet: part.sheet ?? '', ...readingOf(part) }));
    return (await mutate(IMPORT_SHEETS, { input: { uploadId, sheets } })).problems;
  }

  async function importReady(): Promise<void> {
    const tablesOf = (file: UploadedFile): DataTable[] =>
      chosenOf(file).flatMap(({ key }) => ready.get(key)?.table ?? []);
    const rankOf = (file: UploadedFile): number => Math.max(...tablesOf(file).map((table) => REFERRED_TO[table] ?? 0));
    const landed: UploadedFile[] = [];
    for (const file of readyFiles.toSorted((one, other) => rankOf(other) - rankOf(one))) {
      const reasons = (await land(file)).slice(0, 5).map(({ message }) => message);
      if (reasons.length === 0) landed.push(file);
      else if (landed.length === 0) return setRefusals(reasons);
      else warn([`“${file.name}” was not imported.`, ...reasons]);
    }
    const labels = new Set(landed.flatMap(tablesOf).map((table) => TABLES[table].label.toLowerCase()));
    confirmDone(`Imported: ${[...labels].join(', ')}.`);
    onImported(wanted.filter((file) => !landed.includes(file)));
  }

  return (
    <Stack>
      <Panel
        title={isAlone ? files[0].name || 'Your workbook' : countOf(files.length, 'file')}
        description="A workbook’s ticked sheets land together, or none does. Each table can be undone on its own."
      >
        <Checkbox.Group value={ticked} onChange={setTicked} aria-label="Tables to import">
          <Flex gap={{ base: 'xs', xs: 'lg' }} direction={{ base: 'column', xs: 'row' }} wrap="wrap">
            {parts.map(({ key, title, note }) => (
              <Checkbox key={key} value={key} label={title} description={note} />
            ))}
          </Flex>
        </Checkbox.Group>
      </Panel>
      {chosen.map((part) => (
        <PartPreview key={part.key} part={part} onReady={onReady} />
      ))}
      <ActionBar>
        <Messages tone="error" messages={refusals} />
        <Group gap="xs">
          <Text fw={540} flex="1 1 160px" role="status">
            {chosen.length === 0 && `Tick the ${noun}s to import.`}
            {chosen.length > 0 &&
              (waiting.length > 0 ? `Not ready yet: ${waiting.map(({ title }) => title).join('; ')}.` : 'Ready.')}
          </Text>
          <Button variant="default" onClick={onCancel}>
            Choose other files
          </Button>
          {waiting.length > 0 && readyFiles.length > 0 && (
            <ActionButton variant="default" onClick={importReady}>
              Import the ready {readyFiles.length === 1 ? 'file' : 'files'} first
            </ActionButton>
          )}
          <ActionButton disabled={chosen.length === 0 || waiting.length > 0} onClick={importReady}>
            Import {countOf(chosen.length, noun)}
          </ActionButton>
        </Group>
      </ActionBar>
    </Stack>
  );
}

interface PartPreviewProps {
  part: Part;
  /** With null while it cannot be imported. */
  onReady: (key: string, state: Ready | null) => void;
}

/** A table's totals. Its whole preview opens on request, or by itself where something is open. */
function PartPreview({ part: { key, uploadId, sheet, title }, onReady }: PartPreviewProps): ReactNode {
  const state = usePreview(uploadId, sheet === null ? NO_CHOICES : { ...NO_CHOICES, answers: { sheet } });
  const { preview, reading, isReady, failure, fetching } = state;
  const [isOpen, setIsOpen] = useState<boolean | null>(null);
  if (isOpen === null && preview && !preview.canImport) setIsOpen(true);
  const table = preview?.table;
  useEffect(() => onReady(key, isReady && table ? { reading, table } : null), [onReady, key, isReady, reading, table]);

  const actions = (
    <>
      {fetching && <Loader size="xs" />}
      {preview && !fetching && <Badge color={isReady ? 'green' : 'orange'}>{isReady ? 'Ready' : 'Open'}</Badge>}
      <Button
        variant="default"
        size="xs"
        disabled={!preview}
        aria-expanded={isOpen ?? false}
        onClick={() => setIsOpen(!isOpen)}
      >
        {isOpen ? 'Hide details' : 'Check or correct'}
      </Button>
    </>
  );
  return (
    <Stack gap="sm">
      <Panel title={title} description={preview && TABLES[preview.table].label} actions={actions}>
        <Stack gap="sm">
          <Messages tone="error" messages={failure ? [describeError(failure)] : []} />
          {!preview?.canImport && <Text>{preview ? whatIsOpen(preview) : 'Reading…'}</Text>}
          {preview?.canImport && (
            <Facts width={200}>
              <Fact label="Rows read">{formatNumber(preview.rowCount)}</Fact>
              <ImportFacts preview={preview} />
            </Facts>
          )}
          {preview && !isOpen && <Messages tone="warning" messages={preview.warnings} />}
        </Stack>
      </Panel>
      {preview && isOpen && (
        <Stack gap="sm" className={classes.details}>
          <ImportPanels name={`How “${title}” is read`} {...{ preview, state }} isSheetFixed={sheet !== null} />
        </Stack>
      )}
    </Stack>
  );
}
