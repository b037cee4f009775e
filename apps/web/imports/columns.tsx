import { NativeSelect, Table, Text } from '@mantine/core';
import type { ReactNode } from 'react';
import { Panel } from '@/ui/panel';
import { ScrollRegion } from '@/ui/scroll-region';
import classes from './imports.module.css';
import { type Choices, columnLetter, type TableReading } from './preview-query';

const MOST_ROWS = 8;
const MOST_COLUMNS = 80;

/** The top of the file as it is, with what each column is taken for. */
export function Columns({
  preview,
  onChange,
}: {
  preview: TableReading;
  onChange: (columns: Choices['columns']) => void;
}): ReactNode {
  const { headers, sampleRows, fields, acrossColumns, problems } = preview;
  const width = Math.max(headers.length, ...sampleRows.map(({ cells }) => cells.length));
  if (width === 0) return null;
  const columns = Array.from({ length: Math.min(width, MOST_COLUMNS) }, (_, index) => {
    const field = fields.find(({ column }) => column === index);
    const standsInFor = fields.find(({ fallbackColumns }) => fallbackColumns.includes(index));
    return {
      index,
      field,
      otherUse: acrossColumns.includes(index) ? 'Part of the matrix' : standsInFor && `${standsInFor.label}, if none`,
      name: headers[index] || `Column ${columnLetter(index)}`,
    };
  });
  const sortsRows = (index: number): boolean =>
    preview.unusedColumns.some(
      ({ column, groups }) => column === index && groups.some(({ basis }) => basis !== 'NONE'),
    );
  const choices = fields.map(({ key, label }) => ({ value: key, label }));
  const missing = fields.filter(({ required, column }) => required && column === null && acrossColumns.length === 0);
  const description =
    missing.length > 0
      ? `Choose the column for: ${missing.map(({ label }) => label.toLowerCase()).join(', ')}.`
      : 'Correct any guess that is wrong.';
  return (
    <Panel
      title="Columns"
      description={width > MOST_COLUMNS ? `${description} The first ${MOST_COLUMNS} are shown.` : description}
      flush
    >
      <ScrollRegion label="The file’s first rows">
        <Table aria-label="The file’s first rows" className={classes.sample}>
          <Table.Thead>
            <Table.Tr>
              <Table.Th w={60}>Row</Table.Th>
              {columns.map(({ index, field, otherUse, name }) => (
                <Table.Th key={index} data-used={field ? '' : undefined}>
                  <Text inherit mb={6} truncate>
                    {name}
                  </Text>
                  <NativeSelect
                    size="xs"
                    miw={135}
                    maw={200}
                    aria-label={`${name} holds`}
                    data={[
                      { value: '', label: otherUse ?? (sortsRows(index) ? 'Says what counts' : 'Not read') },
                      ...choices,
                    ]}
                    value={field?.key ?? ''}
                    onChange={({ currentTarget: { value } }) =>
                      onChange({ ...(field && { [field.key]: null }), ...(value && { [value]: index }) })
                    }
                  />
                </Table.Th>
              ))}
            </Table.Tr>
          </Table.Thead>
          <Table.Tbody>
            {sampleRows.slice(0, MOST_ROWS).map(({ row, cells }) => (
              <Table.Tr key={row}>
                <Table.Td data-unused>{row}</Table.Td>
                {columns.map(({ index, field, otherUse }) => (
                  <Table.Td
                    key={index}
                    data-unused={field || otherUse ? undefined : ''}
                    data-problem={
                      problems.some((problem) => problem.row === row && problem.column === index) || undefined
                    }
                  >
                    {cells[index]}
                  </Table.Td>
                ))}
              </Table.Tr>
            ))}
          </Table.Tbody>
        </Table>
      </ScrollRegion>
    </Panel>
  );
}
