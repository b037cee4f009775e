import { Anchor, Button, Checkbox, Group, NativeSelect, Stack } from '@mantine/core';
import { type ReactNode, useState } from 'react';
import { type CostTable, CostTableDialog, costUnit } from '@/data/cost-table-dialogs';
import { type DataTable, isCosts, TABLES } from '@/data/tables';
import { Fields, WHOLE_ROW } from '@/ui/form-layout';
import { optionsOf } from '@/ui/options';
import { Panel } from '@/ui/panel';
import { DateChoice } from './date-choice';
import { CORRECT_FORMAT, ForgetLayout, FormatChoices } from './format-choices';
import { type Preview, type Reading, withAnswer } from './preview-query';

type Overlap = NonNullable<Reading['overlap']>;

const OVERLAPS: Record<Overlap, { label: string; description: string }> = {
  REPLACE_LANES: {
    label: 'Replace it for these port pairs',
    description: 'From the file’s first date to its last. This suits an export.',
  },
  REPLACE_DAYS: { label: 'Replace only the same days', description: 'This suits corrections and daily totals.' },
  REPLACE_ALL: { label: 'Replace it for all ports', description: 'From the file’s first date to its last.' },
  ADD: { label: 'Add to it', description: 'For bookings that no earlier file had.' },
};

const COUNT_TIMINGS = {
  '': 'By the usual rule',
  START_OF_DAY: 'Before that day’s moves',
  END_OF_DAY: 'After that day’s moves',
};

const REPLACEABLE: DataTable[] = ['LANE_COSTS', 'PORT_COSTS', 'WEEKLY_DEMAND', 'STOCK', 'SAILINGS', 'SUBSTITUTIONS'];

interface ReadingOptionsProps {
  name: string;
  preview: Preview;
  reading: Reading;
  costTables: CostTable[];
  /** One of several that are imported together. */
  isSheetFixed?: boolean;
  onChange: (changes: Partial<Reading>) => void;
}

export function ReadingOptions({
  name,
  preview,
  reading,
  costTables,
  isSheetFixed,
  onChange,
}: ReadingOptionsProps): ReactNode {
  const [creating, setCreating] = useState(false);
  const [expanded, setExpanded] = useState(false);
  const { table, sheet, sheets, separator, encoding, headerRow, headers, transitColumn, isRemembered } = preview;
  const overlap = reading.overlap ?? 'REPLACE_LANES';
  const format = sheet ? `Sheet “${sheet}”` : separator && `Text in ${encoding?.toUpperCase()}, ${separator}-separated`;

  return (
    <Panel
      title={name || 'Your file'}
      description={format && `${format}, ${headerRow > 0 ? `with its header in row ${headerRow}` : 'with no header'}.`}
    >
      <Stack align="flex-start" gap="sm">
        <Fields>
          <NativeSelect
            label="It holds"
            data={optionsOf(TABLES)}
            value={table}
            onChange={(event) =>
              onChange({ table: event.currentTarget.value as DataTable, columns: {}, replaceAll: null })
            }
          />
          {sheets.length > 1 && !isSheetFixed && (
            <NativeSelect
              label="Sheet"
              data={sheets}
              value={sheet ?? ''}
              onChange={(event) => onChange(withAnswer(reading, 'sheet', event.currentTarget.value))}
            />
          )}
          {isCosts(table) && (
            <Group gap="xs" align="flex-end" wrap="nowrap" style={{ alignSelf: 'start' }}>
              <NativeSelect
                label="Into the cost table"
                flex={1}
                data={[
                  { value: '', label: 'Choose one', disabled: true },
                  ...costTables.map((each) => ({ value: each.id, label: `${each.name} (${costUnit(each)})` })),
                ]}
                value={reading.costTableId ?? ''}
                onChange={(event) => onChange({ costTableId: event.currentTarget.value })}
              />
              <Button variant="default" aria-label="New cost table" onClick={() => setCreating(true)}>
                New
              </Button>
            </Group>
          )}
          {table === 'DEMAND' && (
            <NativeSelect
              label="Where there is history already"
              description={OVERLAPS[overlap].description}
              data={optionsOf(OVERLAPS)}
              value={overlap}
              onChange={(event) => onChange({ overlap: event.currentTarget.value as Overlap })}
            />
          )}
          <DateChoice preview={preview} choices={reading} onChange={onChange} />
          {table === 'STOCK' && (
            <NativeSelect
              label="When in its day"
              data={optionsOf(COUNT_TIMINGS)}
              value={reading.countTiming ?? ''}
              onChange={({ currentTarget: { value } }) =>
                onChange({ countTiming: (value || null) as Reading['countTiming'] })
              }
            />
          )}
          {expanded && <FormatChoices preview={preview} choices={reading} onChange={onChange} />}
          {REPLACEABLE.includes(table) && (
            <Checkbox
              {...WHOLE_ROW}
              label="Remove the rows that this file does not have"
              checked={reading.replaceAll ?? false}
              onChange={(event) => onChange({ replaceAll: event.currentTarget.checked })}
            />
          )}
          {transitColumn !== null && (
            <Checkbox
              {...WHOLE_ROW}
              label={`Use column “${headers[transitColumn]}” as the voyage time`}
              description="For the pairs of ports that have no transit time stated."
              checked={reading.voyageTimes ?? false}
              onChange={(event) => onChange({ voyageTimes: event.currentTarget.checked })}
            />
          )}
        </Fields>
        {isRemembered && <ForgetLayout onClick={() => onChange({ remembered: false })} />}
        {!expanded && (
          <Anchor component="button" type="button" onClick={() => setExpanded(true)}>
            {CORRECT_FORMAT}
          </Anchor>
        )}
      </Stack>
      {creating && (
        <CostTableDialog onSaved={(costTableId) => onChange({ costTableId })} onClose={() => setCreating(false)} />
      )}
    </Panel>
  );
}
