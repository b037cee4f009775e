import type { ButtonProps } from '@mantine/core';
import { IconFileImport } from '@tabler/icons-react';
import type { ReactNode } from 'react';
import { useQuery } from 'urql';
import { graphql } from '@/graphql/graphql';
import { UNCHANGING } from '@/graphql/refresh';
import { ExportMenu } from '@/ui/export-menu';
import { ButtonLink } from '@/ui/link';
import { useWorkspace } from '@/workspace/context';
import type { DataTable } from './tables';

const EXPORTS = graphql(`
  query Exports($id: ID!, $table: DataTable!, $costTableId: ID, $since: Date, $until: Date) {
    workspace(id: $id) {
      csv: exportUrl(table: $table, format: CSV, costTableId: $costTableId, since: $since, until: $until)
      xlsx: exportUrl(table: $table, format: XLSX, costTableId: $costTableId, since: $since, until: $until)
    }
  }
`);

export type DaySpan = { since?: string; until?: string };

interface TableRef {
  table: DataTable;
  costTableId?: string;
}

export function ImportButton({ table, costTableId, children, ...props }: TableRef & ButtonProps): ReactNode {
  const { canEdit, href } = useWorkspace();
  if (!canEdit) return null;
  const parameters = new URLSearchParams({ table, ...(costTableId && { costs: costTableId }) });
  return (
    <ButtonLink leftSection={<IconFileImport size={16} />} href={`${href('import')}?${parameters}`} {...props}>
      {children ?? 'Import a file'}
    </ButtonLink>
  );
}

export function FileTools({ span, ...target }: TableRef & { span?: DaySpan }): ReactNode {
  const { id } = useWorkspace();
  const [{ data }] = useQuery({ query: EXPORTS, variables: { id, ...target, ...span }, context: UNCHANGING });
  return (
    <>
      <ExportMenu urls={data?.workspace} />
      <ImportButton {...target} variant="default">
        Import
      </ImportButton>
    </>
  );
}
