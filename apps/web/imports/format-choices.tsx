import { Anchor, NativeSelect, NumberInput } from '@mantine/core';
import { useDebouncedCallback } from '@mantine/hooks';
import type { ReactNode } from 'react';
import { numberOrNull } from '@/ui/number-field';
import { optionsOf } from '@/ui/options';
import { type ChoiceProps, withAnswer } from './preview-query';

/** What can be settled before the reader has a doubt about it. */
const OVERRIDES: Record<string, { label: string; choices: Record<string, string> }> = {
  dateOrder: { label: 'Dates', choices: { dmy: 'Day first: 31/12/2026', mdy: 'Month first: 12/31/2026' } },
  decimalMark: { label: 'Decimals', choices: { point: 'With a point: 1,234.5', comma: 'With a comma: 1.234,5' } },
  separator: {
    label: 'Separator',
    choices: { comma: 'Comma', semicolon: 'Semicolon', tab: 'Tab', pipe: 'Vertical bar' },
  },
  encoding: {
    label: 'Encoding',
    choices: {
      'utf-8': 'UTF-8',
      'windows-1252': 'Western European',
      'windows-1250': 'Central European',
      'windows-1251': 'Cyrillic',
      gb18030: 'Chinese',
      shift_jis: 'Japanese',
      'euc-kr': 'Korean',
    },
  },
};

export const CORRECT_FORMAT = 'Correct the header row, dates, decimals or encoding';

/** Fields for how a file is written. */
export function FormatChoices({ preview: { sheet }, choices, onChange }: ChoiceProps): ReactNode {
  const setHeaderRow = useDebouncedCallback((row: number | null) => onChange({ headerRow: row, columns: {} }), 400);
  return (
    <>
      <NumberInput
        label="Header row"
        placeholder="Automatic"
        description="0 where there is none."
        allowDecimal={false}
        allowNegative={false}
        max={1e6}
        defaultValue={choices.headerRow ?? undefined}
        onChange={(row) => setHeaderRow(numberOrNull(row))}
      />
      {Object.entries(OVERRIDES)
        .filter(([key]) => !sheet || (key !== 'separator' && key !== 'encoding'))
        .map(([key, override]) => (
          <NativeSelect
            key={key}
            label={override.label}
            data={optionsOf({ '': 'Automatic', ...override.choices })}
            value={choices.answers[key] ?? ''}
            onChange={(event) => onChange(withAnswer(choices, key, event.currentTarget.value))}
          />
        ))}
    </>
  );
}

export function ForgetLayout({ onClick }: { onClick: () => void }): ReactNode {
  return (
    <Anchor component="button" type="button" mr="auto" onClick={onClick}>
      Forget what was chosen for this layout before
    </Anchor>
  );
}
