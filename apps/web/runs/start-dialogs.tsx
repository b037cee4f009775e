import { NativeSelect, NumberInput, SimpleGrid, TextInput } from '@mantine/core';
import type { UseFormReturnType } from '@mantine/form';
import type { ReactNode } from 'react';
import { type Units, unitsOf } from '@/format/units';
import { graphql } from '@/graphql/graphql';
import type { Policy } from '@/results/policies';
import { useScenario } from '@/scenarios/context';
import { FormDialog } from '@/ui/form-dialog';
import { GLOSSARY } from '@/ui/glossary';
import { type NumberField, numberOrNull, SMALL_NUMBER } from '@/ui/number-field';
import { optionsOf } from '@/ui/options';
import { useApiForm } from '@/ui/use-api-form';
import { METHODS } from './labels';
import { START_BACKTEST, START_OPTIMIZATION, useStart } from './use-start';

const START_SWEEP = graphql(`
  mutation StartSweep($input: StartSweepInput!) {
    started: startSweep(input: $input) { run { id } errors { code message path } }
  }
`);

const START_SIMULATION = graphql(`
  mutation StartSimulation($input: StartSimulationInput!) {
    started: startSimulation(input: $input) { run { id } errors { code message path } }
  }
`);

interface DialogProps {
  onClose: () => void;
}

type Length = Record<'periods' | 'warmup' | 'replications', NumberField> & { seed: string };

const AUTOMATIC: Length = { periods: '', warmup: '', replications: '', seed: '' };

function lengthInput({
  periods,
  warmup,
  replications,
  seed,
}: Length): Record<Exclude<keyof Length, 'seed'>, number | null> & { seed: string | null } {
  return {
    periods: numberOrNull(periods),
    warmup: numberOrNull(warmup),
    replications: numberOrNull(replications),
    seed: seed || null,
  };
}

function LengthFields({ form }: { form: Pick<UseFormReturnType<Length>, 'getInputProps'> }): ReactNode {
  const whole = { placeholder: 'Automatic', allowDecimal: false, allowNegative: false, max: 1e9 };
  return (
    <SimpleGrid cols={2}>
      <NumberInput
        label="Periods"
        description="How long to simulate, warm-up included."
        {...whole}
        {...form.getInputProps('periods')}
      />
      <NumberInput label="Warm-up" description={GLOSSARY.warmup} {...whole} {...form.getInputProps('warmup')} />
      <NumberInput
        label="Replications"
        description={GLOSSARY.replications}
        {...whole}
        {...form.getInputProps('replications')}
      />
      <TextInput label="Seed" placeholder="1" description={GLOSSARY.seed} {...form.getInputProps('seed')} />
    </SimpleGrid>
  );
}

function useUnits(): Units {
  return unitsOf(useScenario().summary.inputs ?? { periodDays: 7 });
}

export function OptimizeDialog({ onClose }: DialogProps): ReactNode {
  const { id: scenarioId, revision } = useScenario();
  const start = useStart();
  const state = useApiForm({ method: 'BEST' as keyof typeof METHODS, ...AUTOMATIC }, async (values) => {
    return (await start(START_OPTIMIZATION, { input: { scenarioId, method: values.method, ...lengthInput(values) } }))
      .problems;
  });
  return (
    <FormDialog title="Optimize with options" action="Optimize" size="lg" state={state} onClose={onClose}>
      <NativeSelect
        label="Method"
        description={revision.policy === 'LOOK_AHEAD' && 'For the thresholds that stand beside the look-ahead policy.'}
        data={optionsOf(METHODS)}
        data-autofocus
        {...state.form.getInputProps('method')}
      />
      <LengthFields form={state.form} />
    </FormDialog>
  );
}

export function SimulateDialog({ onClose }: DialogProps): ReactNode {
  const { id: scenarioId, approvedPolicy } = useScenario();
  const start = useStart();
  const policy: Policy = approvedPolicy?.policy ?? 'MATCH_BACK';
  const state = useApiForm({ policy, ...AUTOMATIC }, async (values) => {
    return (await start(START_SIMULATION, { input: { scenarioId, policy: values.policy, ...lengthInput(values) } }))
      .problems;
  });
  const policies = [
    { value: 'LOOK_AHEAD', label: policy === 'LOOK_AHEAD' ? 'The approved look-ahead policy' : 'Look-ahead, untuned' },
    {
      value: 'THRESHOLD',
      label: policy === 'LOOK_AHEAD' ? 'The thresholds found beside it' : 'The approved thresholds',
      disabled: !approvedPolicy,
    },
    { value: 'MATCH_BACK', label: 'Match-back' },
  ];
  return (
    <FormDialog
      title="Simulate a policy"
      description="Measures what a policy costs on the scenario as it is now, without changing the policy."
      action="Simulate"
      size="lg"
      state={state}
      onClose={onClose}
    >
      <NativeSelect label="Policy" data={policies} data-autofocus {...state.form.getInputProps('policy')} />
      <LengthFields form={state.form} />
    </FormDialog>
  );
}

/** About nine round sizes, from 70% to 130% of a fleet. */
function rangeAround(fleet: number): Record<'from' | 'to' | 'step', NumberField> {
  const step = Math.max(1, Number((fleet * 0.075).toPrecision(1)));
  return {
    from: Math.max(1, Math.round((fleet * 0.7) / step)) * step,
    to: Math.max(2, Math.round((fleet * 1.3) / step)) * step,
    step,
  };
}

export function SweepDialog({ onClose }: DialogProps): ReactNode {
  const { id: scenarioId, summary } = useScenario();
  const fleetSize = summary.inputs?.fleetSize ?? 0;
  const mix = summary.pools.length > 1 ? ' Each pool keeps its share of that, and gets a best size of its own.' : '';
  const units = useUnits();
  const start = useStart();
  const initial = {
    fleet: rangeAround(fleetSize || (summary.suggestedFleetSize ?? 0)),
    ownershipCost: '' as NumberField,
  };
  const state = useApiForm(initial, async ({ fleet: { from, to, step }, ownershipCost }) => {
    const fleet = { from: Number(from), to: Number(to), step: Number(step) };
    return (await start(START_SWEEP, { input: { scenarioId, fleet, ownershipCost: numberOrNull(ownershipCost) } }))
      .problems;
  });
  return (
    <FormDialog
      title="Find the best fleet size"
      description={`Optimizes the policy at each size. The scenario has ${units.quantity(fleetSize)}.${mix}`}
      action="Start"
      size="lg"
      state={state}
      onClose={onClose}
    >
      <SimpleGrid cols={3}>
        <NumberInput
          label={`From (${units.unit})`}
          required
          data-autofocus
          {...state.form.getInputProps('fleet.from')}
        />
        <NumberInput label={`To (${units.unit})`} required {...state.form.getInputProps('fleet.to')} />
        <NumberInput label={`In steps of (${units.unit})`} required {...state.form.getInputProps('fleet.step')} />
      </SimpleGrid>
      <NumberInput
        label={`Cost of owning (${units.currency} per ${units.unit} and ${units.period})`}
        description={GLOSSARY.ownership}
        placeholder="0"
        {...SMALL_NUMBER}
        {...state.form.getInputProps('ownershipCost')}
      />
    </FormDialog>
  );
}

export function BacktestDialog({ onClose }: DialogProps): ReactNode {
  const { id: scenarioId } = useScenario();
  const units = useUnits();
  const start = useStart();
  const state = useApiForm({ testPeriods: '' as NumberField }, async ({ testPeriods }) => {
    return (await start(START_BACKTEST, { input: { scenarioId, testPeriods: numberOrNull(testPeriods) } })).problems;
  });
  return (
    <FormDialog
      title="Backtest on history"
      description={GLOSSARY.backtest}
      action="Start"
      state={state}
      onClose={onClose}
    >
      <NumberInput
        label={`Latest ${units.periods} to replay`}
        description="The optimization sees none of these."
        placeholder="Automatic"
        allowDecimal={false}
        max={1e6}
        data-autofocus
        {...state.form.getInputProps('testPeriods')}
      />
    </FormDialog>
  );
}
