import { Checkbox, MultiSelect, NativeSelect, NumberInput, Textarea, TextInput } from '@mantine/core';
import type { UseFormReturnType } from '@mantine/form';
import type { ReactNode } from 'react';
import { formatDay } from '@/format/dates';
import type { Units } from '@/format/units';
import { POLICY_NAMES } from '@/results/policies';
import { portLabel } from '@/results/port-name';
import { Fields, TWO_COLUMNS, WHOLE_ROW } from '@/ui/form-layout';
import { GLOSSARY } from '@/ui/glossary';
import { SMALL_NUMBER } from '@/ui/number-field';
import { optionsOf } from '@/ui/options';
import { Panel } from '@/ui/panel';
import type { Choices } from './choices';
import { type PicksValues, STARTING_COSTS, type Values } from './values';

export type EditorForm = UseFormReturnType<Values>;

const SOURCES: Record<PicksValues['demandSource'], string> = {
  FORECAST: 'The forecast',
  AUTO: 'Level: history if there is some',
  HISTORY: 'Level: history',
  WEEKLY_MEANS: 'Level: weekly means',
};

const MODELS: Record<PicksValues['demandModel'], string> = {
  AUTO: 'Best fit for each flow',
  NORMAL: 'Normal',
  GAMMA: 'Gamma',
  POISSON: 'Poisson',
  RESAMPLE: 'Resample real periods',
};

const POLICIES: Record<Values['policy'], string> = {
  LOOK_AHEAD: 'Plans weeks ahead, within the ships’ slots.',
  THRESHOLD: 'One target a port. It knows no ships, and one pool.',
};

const WHOLE = { allowDecimal: false, max: 1e9 };

export function Basics({ form, children }: { form: EditorForm; children?: ReactNode }): ReactNode {
  function changePolicy(policy: Values['policy']): void {
    form.setFieldValue('policy', policy);
    if (policy === 'THRESHOLD' && form.values.picks) form.setFieldValue('picks.poolByType', false);
  }
  return (
    <Panel title="Basics">
      <Fields>
        <TextInput label="Name" {...TWO_COLUMNS} required autoComplete="off" {...form.getInputProps('name')} />
        <NativeSelect
          label="Policy"
          description={POLICIES[form.values.policy]}
          data={(['LOOK_AHEAD', 'THRESHOLD'] as const).map((value) => ({ value, label: POLICY_NAMES[value] }))}
          {...form.getInputProps('policy')}
          onChange={(event) => changePolicy(event.currentTarget.value as Values['policy'])}
        />
        {children}
        <Textarea
          label="Description"
          {...WHOLE_ROW}
          autosize
          minRows={2}
          maxRows={8}
          {...form.getInputProps('description')}
        />
      </Fields>
    </Panel>
  );
}

interface PicksProps {
  form: EditorForm;
  picks: PicksValues;
  choices: Choices;
  units: Units;
}

type Option = Record<'value' | 'label', string>;

/** Keeps a pick visible, and removable, after what it named was deleted. */
export function withDeleted(options: Option[], picked: string[]): Option[] {
  const known = new Set(options.map(({ value }) => value));
  return [...options, ...picked.filter((id) => !known.has(id)).map((value) => ({ value, label: 'Deleted' }))];
}

/** Starting values are on offer where `children` is given, which holds their fields. */
export function NetworkPicks({ form, picks, choices, children }: PicksProps & { children?: ReactNode }): ReactNode {
  const optionOf = ({ id, name, currency }: Choices['costTables'][number]): Option => ({
    value: id,
    label: `${name}, ${currency}`,
  });
  const starting = children === undefined ? [] : [{ value: STARTING_COSTS, label: 'Starting values' }];
  const costTables = [...choices.costTables.map(optionOf), ...starting];
  const byType = choices.costTables.filter(({ equipmentType }) => equipmentType);
  const ports = choices.ports.map((port) => ({ value: port.id, label: portLabel(port) }));
  return (
    <Panel title="Network and costs">
      <Fields>
        <NativeSelect
          label="Cost table"
          data={withDeleted(costTables, [picks.costTableId])}
          {...form.getInputProps('picks.costTableId')}
        />
        {children}
        {picks.poolByType && byType.length + picks.typeCostTableIds.length > 0 && (
          <MultiSelect
            label="Costs of single types"
            description="They come before the cost table’s."
            placeholder={picks.typeCostTableIds.length === 0 ? 'None' : undefined}
            data={withDeleted(byType.map(optionOf), picks.typeCostTableIds)}
            {...form.getInputProps('picks.typeCostTableIds')}
          />
        )}
        <NumberInput
          label="Period (days)"
          description={GLOSSARY.period}
          required
          {...WHOLE}
          {...form.getInputProps('picks.periodDays')}
        />
        <NumberInput
          label="Time with customers (days)"
          description="At both ends together, on top of the voyage."
          required
          {...SMALL_NUMBER}
          {...form.getInputProps('picks.customerDays')}
        />
        <MultiSelect
          label="Ports"
          {...WHOLE_ROW}
          placeholder={picks.portIds.length === 0 ? 'Every port that has demand' : undefined}
          searchable
          hidePickedOptions
          limit={100}
          data={withDeleted(ports, picks.portIds)}
          {...form.getInputProps('picks.portIds')}
        />
        <Checkbox
          label="Ignore transit times: every box arrives at once"
          {...WHOLE_ROW}
          {...form.getInputProps('picks.ignoreTransit', { type: 'checkbox' })}
        />
      </Fields>
    </Panel>
  );
}

export function DemandPicks({ form, picks, choices: { history }, units }: PicksProps): ReactNode {
  const fromHistory = picks.demandSource === 'HISTORY' || (picks.demandSource === 'AUTO' && history !== null);
  const isLevel = picks.demandSource !== 'FORECAST';
  const description = history
    ? `The history runs from ${formatDay(history.from)} to ${formatDay(history.to)}.`
    : 'The workspace has no dated history.';
  return (
    <Panel title="Demand" description={description}>
      <Fields>
        <NativeSelect
          label="Source"
          description={isLevel ? 'The same mean in every period.' : 'With seasons, bookings and overrides.'}
          data={optionsOf(SOURCES)}
          {...form.getInputProps('picks.demandSource')}
        />
        {fromHistory && (
          <>
            <TextInput
              type="date"
              label="History from"
              description="Empty: from the beginning."
              max="9999-12-31"
              {...form.getInputProps('picks.windowFrom')}
            />
            <TextInput
              type="date"
              label="History to"
              description="Empty: to the end."
              max="9999-12-31"
              {...form.getInputProps('picks.windowTo')}
            />
            <NumberInput
              label={`Rolling window (${units.periods})`}
              placeholder="All"
              description="Keeps only the latest history."
              {...WHOLE}
              {...form.getInputProps('picks.lastPeriods')}
            />
          </>
        )}
        {isLevel && (
          <NativeSelect
            label="Model"
            description="What simulations draw their demand from."
            data={optionsOf(MODELS)}
            {...form.getInputProps('picks.demandModel')}
          />
        )}
        {isLevel && !fromHistory && (
          <NumberInput
            label="Assumed variation"
            description="For a mean with no deviation: 0.2 is 20% of it."
            required
            {...SMALL_NUMBER}
            {...form.getInputProps('picks.assumedVariation')}
          />
        )}
        {fromHistory && picks.demandModel === 'RESAMPLE' && (
          <NumberInput
            label={`Block (${units.periods})`}
            description="How many in a row are drawn together."
            required
            {...WHOLE}
            {...form.getInputProps('picks.blockPeriods')}
          />
        )}
        {fromHistory && picks.demandModel !== 'RESAMPLE' && (
          <NumberInput
            label={`Half-life (${units.periods})`}
            placeholder="All weigh the same"
            description="History this old counts half."
            {...SMALL_NUMBER}
            {...form.getInputProps('picks.halfLifePeriods')}
          />
        )}
      </Fields>
    </Panel>
  );
}
