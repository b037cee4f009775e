import { Anchor, Autocomplete, Badge, Button, Checkbox, Group, NativeSelect, Stack, Text } from '@mantine/core';
import { type ReactNode, useState } from 'react';
import { countOf, formatNumber } from '@/format/numbers';
import { Panel } from '@/ui/panel';
import classes from './imports.module.css';
import { columnLetter, type Filter, type GroupedColumn, type TableReading } from './preview-query';

const FIRST_SHOWN = 6;

interface RowGroupsProps {
  preview: TableReading;
  onFilter: (filter: Filter) => void;
}

/** The columns that are not read, with the total of each of their values and a tick for those that count. */
export function RowGroups({ preview, onFilter }: RowGroupsProps): ReactNode {
  const { unusedColumns, filteredColumns, headers } = preview;
  if (headers.length === 0) return null;
  const grouped = [...unusedColumns, ...filteredColumns].filter(({ groups }) => groups.length > 0);
  const others = unusedColumns.filter(({ groups }) => groups.length === 0).map(({ header }) => header);
  const description = [
    unusedColumns.length === 0 && 'Every column is read.',
    grouped.length > 0 && 'Untick a value to leave its rows out.',
    others.length > 0 &&
      `Not used: ${others.slice(0, 20).join(', ')}${others.length > 20 ? ` and ${others.length - 20} more` : ''}.`,
  ];
  return (
    <Panel title="Which rows count" description={description.filter(Boolean).join(' ')}>
      <Stack align="flex-start">
        {grouped.length > 0 && (
          <div className={classes.groups}>
            {grouped.map((each) => (
              <ColumnValues key={each.column} grouped={each} onFilter={onFilter} />
            ))}
          </div>
        )}
        <NewFilter preview={preview} onFilter={onFilter} />
      </Stack>
    </Panel>
  );
}

function ColumnValues({ grouped, onFilter }: { grouped: GroupedColumn } & Pick<RowGroupsProps, 'onFilter'>): ReactNode {
  const { column, header, groups } = grouped;
  const [expanded, setExpanded] = useState(false);
  const shown = groups.filter(
    ({ counts, basis }, index) => expanded || index < FIRST_SHOWN || !counts || basis === 'DOUBT' || basis === 'CHOSEN',
  );
  return (
    <fieldset className={classes.group}>
      <legend>{header}</legend>
      {shown.map(({ value, rowCount, totalTeu, counts, basis }) => (
        <div key={value} className={classes.value} data-left-out={!counts || undefined}>
          <Checkbox
            size="xs"
            label={value || '(empty)'}
            checked={counts}
            onChange={(event) => onFilter({ column, value, counts: event.currentTarget.checked })}
          />
          {basis === 'DOUBT' && <Badge color="orange">Open</Badge>}
          <Text size="sm" c="dimmed" ml="auto">
            {countOf(rowCount, 'row')}
            {totalTeu !== null && `, ${formatNumber(totalTeu)} TEU`}
          </Text>
        </div>
      ))}
      {shown.length < groups.length && (
        <Anchor component="button" type="button" size="sm" onClick={() => setExpanded(true)}>
          Show {groups.length - shown.length} more
        </Anchor>
      )}
    </fieldset>
  );
}

function NewFilter({ preview: { headers, sampleRows }, onFilter }: RowGroupsProps): ReactNode {
  const [column, setColumn] = useState<number | null>(null);
  const [value, setValue] = useState('');
  if (column === null) {
    return (
      <Anchor component="button" type="button" onClick={() => setColumn(0)}>
        Leave out a value of any column
      </Anchor>
    );
  }
  function add(): void {
    onFilter({ column: column ?? 0, value: value.trim(), counts: false });
    setValue('');
  }
  return (
    <Group gap="xs" align="flex-end">
      <NativeSelect
        label="Leave out rows where"
        maw={240}
        data={headers.map((header, index) => ({
          value: String(index),
          label: header || `Column ${columnLetter(index)}`,
        }))}
        value={String(column)}
        onChange={(event) => setColumn(Number(event.currentTarget.value))}
      />
      <Autocomplete
        label="Has the value"
        placeholder="(empty)"
        data={[...new Set(sampleRows.map(({ cells }) => cells[column]).filter(Boolean))]}
        value={value}
        onChange={setValue}
      />
      <Button variant="default" onClick={add}>
        Leave out
      </Button>
    </Group>
  );
}
