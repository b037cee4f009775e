import { NativeSelect, NumberInput, Select, SimpleGrid, Textarea } from '@mantine/core';
import { type ReactNode, useState } from 'react';
import { formatDay } from '@/format/dates';
import { graphql } from '@/graphql/graphql';
import { type Problem, useMutate } from '@/graphql/use-mutate';
import { FormDialog } from '@/ui/form-dialog';
import { type NumberField, numberOrNull } from '@/ui/number-field';
import { announce, warn } from '@/ui/toasts';
import { useApiForm } from '@/ui/use-api-form';
import { useWorkspace } from '@/workspace/context';
import { optionsFor, type Scope, type ScopeChoices } from './scope';

const OVERRIDE = graphql(`
  mutation OverrideForecast($input: OverrideForecastInput!) {
    overrideForecast(input: $input) { warnings errors { code message path } }
  }
`);

export type Change = ReturnType<typeof graphql.scalar<'ForecastChangeInput'>>;

/** Sends changes as one override, and resolves to what was wrong with them. */
export function useOverride(): (changes: Change[], reason: string) => Promise<readonly Problem[]> {
  const { id: workspaceId } = useWorkspace();
  const mutate = useMutate();
  const [idempotencyKey] = useState(() => crypto.getRandomValues(new Uint32Array(4)).join('-'));
  return async (changes, reason) => {
    const outcome = await mutate(OVERRIDE, { input: { workspaceId, changes, reason, idempotencyKey } });
    if (outcome.payload) announce(outcome, 'The forecast is changed.');
    warn(outcome.payload?.warnings ?? []);
    return outcome.problems;
  };
}

export const REASON_FIELD = {
  label: 'Reason',
  description: 'Your colleagues see it beside your name.',
  required: true,
  autosize: true,
  minRows: 2,
  maxRows: 6,
};

const KINDS: Record<Change['kind'], (unit: string) => string> = {
  RAISE_PERCENT: () => 'Raise by a percentage',
  LOWER_PERCENT: () => 'Lower by a percentage',
  RAISE: (unit) => `Raise by ${unit} a week`,
  LOWER: (unit) => `Lower by ${unit} a week`,
  SET: (unit) => `Set to ${unit} a week`,
};

interface OverrideDialogProps {
  start: Scope & Pick<Change, 'firstWeek' | 'lastWeek'>;
  choices: ScopeChoices;
  /** The Mondays that can be chosen. */
  weeks: string[];
  onClose: () => void;
}

export function OverrideDialog({ start, choices, weeks, onClose }: OverrideDialogProps): ReactNode {
  const override = useOverride();
  const initial = { ...start, kind: 'RAISE_PERCENT' as Change['kind'], amount: '' as NumberField, reason: '' };
  const state = useApiForm(initial, async ({ reason, amount, ...change }) => {
    const problems = await override([{ ...change, amount: numberOrNull(amount) ?? 0 }], reason);
    if (problems.length === 0) onClose();
    return problems;
  });
  const { form } = state;
  const unit = form.values.equipment ? 'boxes' : 'TEU';
  const weekOptions = weeks.map((week) => ({ value: week, label: formatDay(week) }));
  const picker = (part: keyof Scope, label: string, placeholder: string): ReactNode => (
    <Select
      searchable
      clearable
      limit={100}
      label={label}
      placeholder={placeholder}
      clearButtonProps={{ 'aria-label': placeholder }}
      data={optionsFor(part, choices)}
      {...form.getInputProps(part)}
    />
  );
  return (
    <FormDialog
      title="Change the forecast"
      description="The change is shared among the flows by their size. What is already booked stays."
      action="Change the forecast"
      size="lg"
      state={state}
      onClose={onClose}
    >
      <SimpleGrid cols={{ base: 1, xs: 3 }}>
        {picker('from', 'From', 'Any port')}
        {picker('to', 'To', 'Any port')}
        {picker('equipment', 'Equipment', 'All equipment')}
      </SimpleGrid>
      <SimpleGrid cols={{ base: 1, xs: 2 }}>
        <NativeSelect label="First week" data={weekOptions} {...form.getInputProps('firstWeek')} />
        <NativeSelect label="Last week" data={weekOptions} {...form.getInputProps('lastWeek')} />
        <NativeSelect
          label="Change"
          data={Object.entries(KINDS).map(([value, labelOf]) => ({ value, label: labelOf(unit) }))}
          {...form.getInputProps('kind')}
        />
        <NumberInput
          label={form.values.kind.endsWith('PERCENT') ? 'Percent' : `Amount (${unit} a week)`}
          required
          data-autofocus
          {...form.getInputProps('amount')}
        />
      </SimpleGrid>
      <Textarea {...REASON_FIELD} {...form.getInputProps('reason')} />
    </FormDialog>
  );
}
