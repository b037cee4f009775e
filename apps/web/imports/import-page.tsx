'use client';

import { Alert, Button, Group } from '@mantine/core';
import { IconFlask } from '@tabler/icons-react';
import { type ReactNode, useState } from 'react';
import { useQuery } from 'urql';
import { type DataTable, TABLES } from '@/data/tables';
import { graphql } from '@/graphql/graphql';
import { NextStep } from '@/home/getting-started';
import { Fact, Facts } from '@/ui/figures';
import { Page } from '@/ui/page';
import { Panel } from '@/ui/panel';
import { useUrlState } from '@/ui/use-url-state';
import { useWorkspace } from '@/workspace/context';
import { NewWorkspaceDialog } from '@/workspace/new-workspace';
import { DropZone, type UploadedFile } from './drop-zone';
import { ImportList } from './import-list';
import { Review } from './review';

const FIRST_IMPORT = graphql(`
  query FirstImport($id: ID!) { workspace(id: $id) { imports(last: 1) { nodes { undoneAt createdBy { id } } } } }
`);

/** No file's name holds a slash. */
function useFilesInAddress(): [UploadedFile[], (files: UploadedFile[]) => void] {
  const [ids, setIds] = useUrlState('upload');
  const [names, setNames] = useUrlState('name');
  const files = ids ? ids.split('/').map((uploadId, index) => ({ uploadId, name: names.split('/')[index] ?? '' })) : [];
  function setFiles(next: UploadedFile[]): void {
    setIds(next.map(({ uploadId }) => uploadId).join('/'));
    setNames(next.map(({ name }) => name).join('/'));
  }
  return [files, setFiles];
}

export function ImportPage(): ReactNode {
  const { canEdit } = useWorkspace();
  const [files, setFiles] = useFilesInAddress();
  const [tableName, setTableName] = useUrlState('table');
  const [costTableId] = useUrlState('costs');
  const [hasImported, setHasImported] = useState(false);
  const table = Object.hasOwn(TABLES, tableName) ? (tableName as DataTable) : null;

  function imported(left: UploadedFile[]): void {
    setFiles(left);
    setTableName(null);
    setHasImported(true);
  }

  return (
    <Page
      title="Import"
      description="Bookings, stock, services, costs and the rest. A file lands whole or not at all, and can be undone."
    >
      {canEdit && <ExampleNote />}
      {canEdit && files.length > 0 ? (
        <Review
          key={files.map(({ uploadId }) => uploadId).join()}
          {...{ files, table, costTableId }}
          onImported={imported}
          onCancel={() => setFiles([])}
        />
      ) : (
        <>
          {hasImported && <NextStep />}
          {canEdit && (
            <DropZone
              what={table ? `a file of ${TABLES[table].label.toLowerCase()}` : 'your files'}
              onUploaded={setFiles}
            />
          )}
          <ImportList />
          {canEdit && <FileShapes />}
        </>
      )}
    </Page>
  );
}

function FileShapes(): ReactNode {
  return (
    <Panel
      title="What a file needs"
      description="Your own headers usually work too: POL, POD, ETD, FFE and the like. Tare shows what its other columns say. A workbook’s sheets import together."
    >
      <Facts width={240}>
        {Object.values(TABLES).map(({ label, columns }) => (
          <Fact key={label} label={label}>
            {columns}
          </Fact>
        ))}
      </Facts>
    </Panel>
  );
}

/** Real bookings on top of synthetic ones would give nonsense. */
function ExampleNote(): ReactNode {
  const { id } = useWorkspace();
  const [creating, setCreating] = useState(false);
  const [{ data }] = useQuery({ query: FIRST_IMPORT, variables: { id } });
  const first = data?.workspace?.imports.nodes[0];
  if (!first || first.createdBy || first.undoneAt) return null;
  return (
    <Alert role="note" icon={<IconFlask size={18} />} py="xs" styles={{ wrapper: { alignItems: 'center' } }}>
      <Group justify="space-between" gap="xs">
        This workspace holds synthetic examples. Your own data is better off in a workspace of its own.
        <Button variant="default" size="xs" onClick={() => setCreating(true)}>
          New workspace
        </Button>
      </Group>
      {creating && <NewWorkspaceDialog onClose={() => setCreating(false)} />}
    </Alert>
  );
}
