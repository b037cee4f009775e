'use client';

import { Button, Group, Stack } from '@mantine/core';
import { IconDatabase } from '@tabler/icons-react';
import { useRouter } from 'next/navigation';
import { type ReactNode, useState } from 'react';
import { graphql } from '@/graphql/graphql';
import { useMutate } from '@/graphql/use-mutate';
import { ActionBar } from '@/ui/form-layout';
import { whileLeaving } from '@/ui/leaving';
import { ButtonLink } from '@/ui/link';
import { Page } from '@/ui/page';
import { Panel } from '@/ui/panel';
import { Empty, Messages } from '@/ui/states';
import { useApiForm } from '@/ui/use-api-form';
import { useWorkspace } from '@/workspace/context';
import { Restricted } from '@/workspace/restricted';
import { type Visibility, VisibilitySelect } from '../visibility-select';
import { CheckLine, useCheck } from './check';
import { type Choices, unitsFor, WithChoices } from './choices';
import { Basics, DemandPicks, NetworkPicks } from './fields';
import { editsOf, newValues } from './values';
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
        title="A scenario needs demand and costs"
        action={<ButtonLink href={href()}>See what is missing</ButtonLink>}
      >
        This workspace has no cost table yet.
      </Empty>
    </Panel>
  );
  return (
    <Page
      title="New scenario"
      trail={[{ label: 'Scenarios', href: href('scenarios') }]}
      description="A name is enough to start with. Everything can be changed later."
    >
      <Restricted to="planners">
        <WithChoices>
          {(choices) => (choices.costTables.length === 0 ? needsData : <Form choices={choices} />)}
        </WithChoices>
      </Restricted>
    </Page>
  );
}

function Form({ choices }: { choices: Choices }): ReactNode {
  const { id: workspaceId, href } = useWorkspace();
  const mutate = useMutate();
  const router = useRouter();
  const [visibility, setVisibility] = useState<Visibility>('WORKSPACE');
  const state = useApiForm(newValues(choices.costTables[0].id, choices.history !== null), async (values) => {
    const { picks, ...edits } = editsOf(values);
    if (!picks) return [];
    const { payload, problems } = await mutate(CREATE, { input: { workspaceId, visibility, picks, ...edits } });
    if (payload?.scenario) {
      router.push(href('scenarios', payload.scenario.id));
      await whileLeaving();
    }
    return problems;
  });
  const { form } = state;
  const { picks } = form.values;
  const check = useCheck(form.values, null, true);
  if (!picks) return null;
  const units = unitsFor(picks, choices);
  return (
    <form onSubmit={state.onSubmit}>
      <Stack>
        <Basics form={form} units={units} suggestedFleetSize={check?.suggestedFleetSize ?? null} isNew>
          <VisibilitySelect
            value={visibility}
            onChange={(event) => setVisibility(event.currentTarget.value as Visibility)}
          />
        </Basics>
        <NetworkPicks {...{ form, picks, choices, units }} />
        <DemandPicks {...{ form, picks, choices, units }} />
        <WhatIfs form={form} ports={choices.ports} units={units} />
        <ActionBar>
          <Messages tone="error" messages={state.general} />
          <Group gap="xs">
            <div style={{ flex: '1 1 260px' }}>
              <CheckLine check={check} />
            </div>
            <ButtonLink variant="default" href={href('scenarios')}>
              Cancel
            </ButtonLink>
            <Button type="submit" loading={state.busy}>
              Create scenario
            </Button>
          </Group>
        </ActionBar>
      </Stack>
    </form>
  );
}
