'use client';

import { Anchor, Button, type ButtonProps, Group, NumberInput, Stack, Text, TextInput } from '@mantine/core';
import { IconDatabase } from '@tabler/icons-react';
import { useRouter } from 'next/navigation';
import { type ReactNode, useRef, useState } from 'react';
import { graphql } from '@/graphql/graphql';
import { type Problem, useMutate } from '@/graphql/use-mutate';
import { START_OPTIMIZATION } from '@/runs/use-start';
import { ActionBar } from '@/ui/form-layout';
import { whileLeaving } from '@/ui/leaving';
import { ButtonLink } from '@/ui/link';
import { type NumberField, numberOrNull, SMALL_NUMBER } from '@/ui/number-field';
import { Page } from '@/ui/page';
import { Panel } from '@/ui/panel';
import { Empty, Messages } from '@/ui/states';
import { announce, warn } from '@/ui/toasts';
import { type ApiForm, useApiForm } from '@/ui/use-api-form';
import { useWorkspace } from '@/workspace/context';
import { Restricted } from '@/workspace/restricted';
import { FILL_STARTING_COSTS, FillCosts } from '../starting-costs';
import { type Visibility, VisibilitySelect } from '../visibility-select';
import { CheckLine, useCheck, useCheckedPools } from './check';
import { type Choices, unitsFor, WithChoices } from './choices';
import { Equipment } from './equipment';
import { Basics, DemandPicks, NetworkPicks } from './fields';
import { useKeepDraft, useKeptDraft } from './use-draft';
import { editsOf, haveChanged, merge, newValues, STARTING_COSTS, type Values } from './values';
import { WhatIfs } from './what-ifs';

const CREATE = graphql(`
  mutation CreateScenario($input: CreateScenarioInput!) {
    createScenario(input: $input) { scenario { id } errors { code message path } }
  }
`);

export function NewScenario(): ReactNode {
  const { href } = useWorkspace();
  const needsData = (
    <Panel>
      <Empty
        icon={IconDatabase}
        title="A scenario needs demand"
        action={<ButtonLink href={href('import')}>Import bookings</ButtonLink>}
      >
        This workspace has no demand history and no weekly means yet.
      </Empty>
    </Panel>
  );
  return (
    <Page
      title="New scenario"
      trail={[{ label: 'Scenarios', href: href('scenarios') }]}
      description="It is ready as it stands: all equipment, planned ahead. Everything can be changed later."
    >
      <Restricted to="planners">
        <WithChoices>{(choices) => (choices.hasDemand ? <Form choices={choices} /> : needsData)}</WithChoices>
      </Restricted>
    </Page>
  );
}

/** Unsaved edits, with the values that the form offered then. Only the edits are kept, since the data may change meanwhile. */
interface Draft {
  base: Values;
  values: Values;
  visibility: Visibility;
  own: OwnCosts;
}

function Form({ choices }: { choices: Choices }): ReactNode {
  const { id: workspaceId, href } = useWorkspace();
  const mutate = useMutate();
  const router = useRouter();
  const kept = useKeptDraft<Draft>(workspaceId);
  const [base, setBase] = useState(newValues(choices));
  const noCosts: OwnCosts = { currency: choices.startingCosts.currency, holding: '', leasing: '' };
  const [visibility, setVisibility] = useState(kept?.visibility ?? 'WORKSPACE');
  const [own, setOwn] = useState(kept?.own ?? noCosts);
  const [isCreated, setCreated] = useState(false);
  const optimizes = useRef(true);

  async function makeCostTable(): Promise<{ id?: string; problems: readonly Problem[] }> {
    const figures = { holdingCostPerDay: numberOrNull(own.holding), leasingCostPerDay: numberOrNull(own.leasing) };
    const { payload, problems } = await mutate(FILL_STARTING_COSTS, {
      input: { workspaceId, currency: own.currency, ...figures },
    });
    const id = payload?.costTable?.id;
    warn(payload?.warnings ?? []);
    // If the scenario is then refused, the next try must not make a second table.
    if (id) state.form.setFieldValue('picks.costTableId', id);
    return { id, problems };
  }

  const state: ApiForm<Values> = useApiForm(kept ? merge(kept.base, kept.values, base) : base, async (values) => {
    const { picks, ...edits } = editsOf(values);
    if (!picks) return [];
    const costs =
      picks.costTableId === STARTING_COSTS ? await makeCostTable() : { id: picks.costTableId, problems: [] };
    if (!costs.id) return costs.problems;
    const input = { workspaceId, visibility, ...edits, picks: { ...picks, costTableId: costs.id } };
    const { payload, problems } = await mutate(CREATE, { input });
    if (!payload?.scenario) return problems;
    setCreated(true);
    const scenarioId = payload.scenario.id;
    const started = optimizes.current ? await mutate(START_OPTIMIZATION, { input: { scenarioId } }) : null;
    if (started) announce(started);
    const run = started?.payload?.run;
    router.push(run ? href('runs', run.id) : href('scenarios', scenarioId));
    await whileLeaving();
    return [];
  });
  const { form } = state;
  const { picks } = form.values;
  const isStarting = picks?.costTableId === STARTING_COSTS;
  const check = useCheck(form.values, null, !isStarting);
  const pools = useCheckedPools(check, []);
  const hasOwnCosts = isStarting && JSON.stringify(own) !== JSON.stringify(noCosts);
  const dirty = !isCreated && (haveChanged(base, form.values) || visibility !== 'WORKSPACE' || hasOwnCosts);
  useKeepDraft<Draft>(workspaceId, dirty ? { base, values: form.values, visibility, own } : null);

  function discard(): void {
    const fresh = newValues(choices);
    setBase(fresh);
    form.setValues(fresh);
    form.clearErrors();
    setVisibility('WORKSPACE');
    setOwn(noCosts);
  }

  if (!picks) return null;
  const units = unitsFor(picks, choices);
  const submit = (optimize: boolean): ButtonProps & { type: 'submit'; onClick: () => void } => ({
    type: 'submit',
    loading: state.busy && optimizes.current === optimize,
    onClick() {
      optimizes.current = optimize;
    },
  });
  return (
    <form onSubmit={state.onSubmit}>
      <Stack>
        <Basics form={form}>
          <VisibilitySelect
            value={visibility}
            onChange={(event) => setVisibility(event.currentTarget.value as Visibility)}
          />
        </Basics>
        <NetworkPicks {...{ form, picks, choices, units }}>
          {isStarting && <StartingFields guesses={choices.startingCosts} own={own} onChange={setOwn} />}
        </NetworkPicks>
        <Equipment {...{ form, choices, pools, units }} />
        <DemandPicks {...{ form, picks, choices, units }} />
        <WhatIfs form={form} ports={choices.ports} pools={pools} units={units} />
        <ActionBar>
          <Messages tone="error" messages={state.general} />
          <Group gap="xs">
            <div style={{ flex: '1 1 260px' }}>
              {isStarting ? (
                <Text size="xs" c="dimmed">
                  Costs that you leave empty are guessed, and results say so.
                </Text>
              ) : (
                <CheckLine check={check} />
              )}
              {dirty && (
                <Text size="xs" c="dimmed">
                  This browser keeps your edits.{' '}
                  <Anchor component="button" type="button" disabled={state.busy} onClick={discard}>
                    Discard edits
                  </Anchor>
                </Text>
              )}
            </div>
            {form.values.whatIfs.length === 0 && (
              <FillCosts costTableId={picks.costTableId} problems={check?.problems ?? []} />
            )}
            {/* The first in the document is the one that Enter presses. */}
            <Group gap="xs" flex={{ base: 'auto', xs: 'none' }} style={{ flexDirection: 'row-reverse' }}>
              <Button {...submit(true)}>Create and optimize</Button>
              <Button variant="default" {...submit(false)}>
                Create scenario
              </Button>
            </Group>
          </Group>
        </ActionBar>
      </Stack>
    </form>
  );
}

type OwnCosts = { currency: string } & Record<'holding' | 'leasing', NumberField>;

interface StartingFieldsProps {
  guesses: Choices['startingCosts'];
  own: OwnCosts;
  onChange: (own: OwnCosts) => void;
}

function StartingFields({ guesses, own, onChange }: StartingFieldsProps): ReactNode {
  const cost = (kind: 'holding' | 'leasing', label: string, description: string): ReactNode => (
    <NumberInput
      label={`${label} (${own.currency}/TEU/day)`}
      placeholder={`${guesses[`${kind}CostPerDay`]}, a guess`}
      description={description}
      allowNegative={false}
      {...SMALL_NUMBER}
      value={own[kind]}
      onChange={(value) => onChange({ ...own, [kind]: value })}
    />
  );
  return (
    <>
      <TextInput
        label="Currency"
        maxLength={3}
        required
        value={own.currency}
        onChange={(event) => onChange({ ...own, currency: event.currentTarget.value.toUpperCase() })}
      />
      {cost('holding', 'Holding', 'Storing an empty box.')}
      {cost('leasing', 'Leasing', 'A box on hire, with its fees.')}
    </>
  );
}
