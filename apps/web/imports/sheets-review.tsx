import { Badge, Button, Checkbox, Group, Loader, Stack, Text } from '@mantine/core';
import { type ReactNode, useCallback, useEffect, useState } from 'react';
import { type DataTable, TABLES } from '@/data/tables';
import { countOf, formatNumber } from '@/format/numbers';
import { graphql } from '@/graphql/graphql';
import { describeError, useMutate } from '@/graphql/use-mutate';
import { ActionButton } from '@/ui/action-button';
import { Fact, Facts } from '@/ui/figures';
import { ActionBar } from '@/ui/form-layout';
import { Panel } from '@/ui/panel';
import { Messages } from '@/ui/states';
import { confirmDone } from '@/ui/toasts';
import { ImportFacts } from './findings';
import { ImportPanels } from './import-panels';
import classes from './imports.module.css';
import { inputOf, NO_CHOICES, type Reading } from './preview-query';
import { whatIsOpen } from './reading-panels';
import { usePreview } from './use-preview';

const IMPORT_SHEETS = graphql(`
  mutation ImportSheets($input: ImportSheetsInput!) {
    importSheets(input: $input) { imports { table } errors { code message path } }
  }
`);

interface Sheet {
  name: string;
  table: DataTable | null;
}

interface SheetsReviewProps {
  uploadId: string;
  name: string;
  sheets: Sheet[];
  onImported: () => void;
  onCancel: () => void;
}

/** Previews each sheet of a workbook, and imports those that are ticked together. */
export function SheetsReview({ uploadId, name, sheets, onImported, onCancel }: SheetsReviewProps): ReactNode {
  const mutate = useMutate();
  // A second sheet of one kind may be a budget or last week's, so it waits for a tick.
  const isFirstOfKind = (sheet: Sheet): boolean =>
    sheet.table !== null && sheets.find(({ table }) => table === sheet.table) === sheet;
  const [ticked, setTicked] = useState(() => sheets.filter(isFirstOfKind).map((sheet) => sheet.name));
  const [ready, setReady] = useState(new Map<string, Reading | null>());
  const [refusals, setRefusals] = useState<string[]>([]);
  const onReady = useCallback<SheetPreviewProps['onReady']>(
    (sheet, reading) => setReady((earlier) => new Map(earlier).set(sheet, reading)),
    [],
  );
  const chosen = sheets.filter((sheet) => ticked.includes(sheet.name));
  const waiting = chosen.filter((sheet) => !ready.get(sheet.name));

  async function importSheets(): Promise<void> {
    const inputs = chosen.map((sheet) => ({ sheet: sheet.name, ...inputOf(ready.get(sheet.name) ?? NO_CHOICES) }));
    const { payload, problems } = await mutate(IMPORT_SHEETS, { input: { uploadId, sheets: inputs } });
    setRefusals(problems.slice(0, 5).map(({ message }) => message));
    if (!payload?.imports) return;
    confirmDone(
      `Imported: ${[...new Set(payload.imports.map(({ table }) => TABLES[table].label.toLowerCase()))].join(', ')}.`,
    );
    onImported();
  }

  return (
    <Stack>
      <Panel
        title={name || 'Your workbook'}
        description="The ticked sheets land together, or none does. Each can be undone on its own."
      >
        <Checkbox.Group value={ticked} onChange={setTicked} aria-label="Sheets to import">
          <Group gap="lg">
            {sheets.map((sheet) => (
              <Checkbox
                key={sheet.name}
                value={sheet.name}
                label={sheet.name}
                description={
                  sheet.table
                    ? `${TABLES[sheet.table].label}${isFirstOfKind(sheet) ? '' : ', again'}`
                    : 'No table that Tare knows'
                }
              />
            ))}
          </Group>
        </Checkbox.Group>
      </Panel>
      {chosen.map((sheet) => (
        <SheetPreview key={sheet.name} {...{ uploadId, sheet }} onReady={onReady} />
      ))}
      <ActionBar>
        <Messages tone="error" messages={refusals} />
        <Group gap="xs">
          <Text fw={540} flex={1} role="status">
            {chosen.length === 0 && 'Tick the sheets to import.'}
            {chosen.length > 0 &&
              (waiting.length > 0 ? `Not ready yet: ${waiting.map((sheet) => sheet.name).join(', ')}.` : 'Ready.')}
          </Text>
          <Button variant="default" onClick={onCancel}>
            Choose another file
          </Button>
          <ActionButton disabled={chosen.length === 0 || waiting.length > 0} onClick={importSheets}>
            Import {countOf(chosen.length, 'sheet')}
          </ActionButton>
        </Group>
      </ActionBar>
    </Stack>
  );
}

interface SheetPreviewProps {
  uploadId: string;
  sheet: Sheet;
  /** With null while it cannot be imported. */
  onReady: (sheet: string, reading: Reading | null) => void;
}

/** A sheet's totals. Its whole preview opens on request, or by itself where something is open. */
function SheetPreview({ uploadId, sheet, onReady }: SheetPreviewProps): ReactNode {
  const state = usePreview(uploadId, { ...NO_CHOICES, answers: { sheet: sheet.name } });
  const { preview, reading, isReady, failure, fetching } = state;
  const [isOpen, setIsOpen] = useState<boolean | null>(null);
  if (isOpen === null && preview && !preview.canImport) setIsOpen(true);
  useEffect(() => onReady(sheet.name, isReady ? reading : null), [onReady, sheet.name, isReady, reading]);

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
      <Panel title={sheet.name} description={preview && TABLES[preview.table].label} actions={actions}>
        <Stack gap="sm">
          <Messages tone="error" messages={failure ? [describeError(failure)] : []} />
          {!preview?.canImport && <Text>{preview ? whatIsOpen(preview) : 'Reading the sheet…'}</Text>}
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
          <ImportPanels name={`How “${sheet.name}” is read`} {...{ preview, state }} isSheetFixed />
        </Stack>
      )}
    </Stack>
  );
}
