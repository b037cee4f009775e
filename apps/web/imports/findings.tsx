import { Box } from '@mantine/core';
import type { ReactNode } from 'react';
import { formatDay } from '@/format/dates';
import { countOf, formatNumber } from '@/format/numbers';
import { Fact, Facts } from '@/ui/figures';
import { Panel } from '@/ui/panel';
import { Messages } from '@/ui/states';
import { type Column, Table } from '@/ui/table';
import { describeChanges } from './import-list';
import { columnLetter, type Preview, type TableReading } from './preview-query';

const MOST_ROWS = 5;
const MOST_PORTS_NAMED = 6;

const PROBLEM_COLUMNS: Column<TableReading['problems'][number]>[] = [
  { header: 'Row', width: 80, render: ({ row }) => row },
  {
    header: 'Column',
    width: 200,
    render: ({ column, header }) => column !== null && `${columnLetter(column)}${header ? `: ${header}` : ''}`,
  },
  { header: 'Problem', render: ({ message }) => message },
];

export function Findings({ preview: { problems, problemCount, warnings } }: { preview: TableReading }): ReactNode {
  const inRows = problems.filter(({ row }) => row !== null);
  const listed = problemCount > problems.length ? ` The first ${formatNumber(problems.length)} are listed.` : '';
  return (
    <>
      <Messages tone="error" messages={problems.filter(({ row }) => row === null).map(({ message }) => message)} />
      {inRows.length > 0 && (
        <Panel
          title={countOf(problemCount - problems.length + inRows.length, 'problem')}
          description={`Mend the file and choose it again, or correct the columns below. Nothing is imported until then.${listed}`}
          flush
        >
          <Table
            label="Problems"
            columns={PROBLEM_COLUMNS}
            rows={inRows}
            rowKey={(_, index) => index}
            maxHeight={320}
          />
        </Panel>
      )}
      <Messages tone="warning" messages={warnings} />
    </>
  );
}

/** `children` are more facts. */
export function RowsAsRead({
  title,
  preview,
  children,
}: {
  title: string;
  preview: TableReading;
  children?: ReactNode;
}): ReactNode {
  const { readHeaders, readRows, rowCount } = preview;
  const columns = readHeaders.map((header, index): Column<string[]> => ({ header, render: (cells) => cells[index] }));
  return (
    <Panel
      title={title}
      description="Check the totals against your source. Below are the first rows as Tare understood them."
      flush
    >
      <Box px={20} py={16}>
        <Facts width={200}>
          <Fact label="Rows read">{formatNumber(rowCount)}</Fact>
          {children}
        </Facts>
      </Box>
      <Table label="Rows as read" columns={columns} rows={readRows.slice(0, MOST_ROWS)} rowKey={(_, index) => index} />
    </Panel>
  );
}

export function ImportFacts({ preview }: { preview: Preview }): ReactNode {
  const { table, totalTeu, firstDate, lastDate, newPorts } = preview;
  const others = newPorts.length - MOST_PORTS_NAMED;
  return (
    <>
      <Fact label="In the workspace">{describeChanges(preview)}</Fact>
      {totalTeu !== null && (
        <Fact label="Total">
          {formatNumber(totalTeu)} {table === 'WEEKLY_DEMAND' ? 'TEU/week' : 'TEU'}
        </Fact>
      )}
      {firstDate && lastDate && (
        <Fact label={firstDate === lastDate ? 'Date' : 'Dates'}>
          {formatDay(firstDate)}
          {firstDate !== lastDate && ` to ${formatDay(lastDate)}`}
        </Fact>
      )}
      {newPorts.length > 0 && table !== 'PORTS' && (
        <Fact label={countOf(newPorts.length, 'new port')}>
          {newPorts.slice(0, MOST_PORTS_NAMED).join(', ')}
          {others > 0 && ` and ${formatNumber(others)} more`}
        </Fact>
      )}
    </>
  );
}
