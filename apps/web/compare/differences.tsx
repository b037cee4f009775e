import { Text } from '@mantine/core';
import type { ReactNode } from 'react';
import { countOf } from '@/format/numbers';
import { type FragmentOf, graphql } from '@/graphql/graphql';
import { type Column, Table } from '@/ui/table';

export const DIFFERENCES = graphql(`
  fragment Differences on DifferenceConnection { totalCount nodes { label before after } }
`);

type Differences = FragmentOf<typeof DIFFERENCES>;
type Difference = Differences['nodes'][number];

interface DifferenceTableProps {
  label: string;
  /** The headers of the two sides. */
  names: [string, string];
  differences: Differences;
  maxHeight?: number;
}

function Side({ text }: { text: string | null }): ReactNode {
  return (
    <Text c={text === null ? 'dimmed' : undefined} style={{ overflowWrap: 'anywhere' }}>
      {text ?? 'none'}
    </Text>
  );
}

/** For a flush panel. */
export function DifferenceTable({
  label,
  names,
  maxHeight = 280,
  differences: { nodes, totalCount },
}: DifferenceTableProps): ReactNode {
  const columns: Column<Difference>[] = [
    { header: 'What', render: (difference) => <Text fw={520}>{difference.label}</Text> },
    { header: names[0], render: ({ before }) => <Side text={before} /> },
    { header: names[1], render: ({ after }) => <Side text={after} /> },
  ];
  const note =
    totalCount === 0
      ? 'Nothing differs.'
      : `The first ${nodes.length} of ${countOf(totalCount, 'difference')} are listed.`;
  return (
    <>
      {totalCount > 0 && (
        <Table label={label} columns={columns} rows={nodes} rowKey={(_, index) => index} maxHeight={maxHeight} />
      )}
      {(totalCount === 0 || totalCount > nodes.length) && (
        <Text c="dimmed" px={20} py={12}>
          {note}
        </Text>
      )}
    </>
  );
}
