'use client';

import { Badge } from '@mantine/core';
import { useParams } from 'next/navigation';
import type { ReactNode } from 'react';
import { useQuery } from 'urql';
import { Loaded } from '@/graphql/loaded';
import { Page } from '@/ui/page';
import { Time } from '@/ui/time';
import { useWorkspace } from '@/workspace/context';
import { ScenarioBadges } from './badges';
import { SCENARIO, type Scenario, ScenarioContext } from './context';
import { useHasDraft } from './editor/use-draft';
import { ScenarioActions } from './scenario-actions';

export function ScenarioLayout({ children }: { children: ReactNode }): ReactNode {
  const { scenario: id } = useParams<{ scenario: string }>();
  const { canEdit } = useWorkspace();
  return (
    <Loaded query={useQuery({ query: SCENARIO, variables: { id } })} pick={({ scenario }) => scenario} what="scenario">
      {(scenario) => (
        <Frame key={scenario.id} scenario={{ ...scenario, canChange: canEdit && !scenario.archived }}>
          {children}
        </Frame>
      )}
    </Loaded>
  );
}

function Frame({ scenario, children }: { scenario: Scenario; children: ReactNode }): ReactNode {
  const { href } = useWorkspace();
  const { revision } = scenario;
  const hasDraft = useHasDraft(scenario.id);
  const tab = (label: string, ...steps: string[]): { label: string; href: string } => ({
    label,
    href: href('scenarios', scenario.id, ...steps),
  });
  return (
    <ScenarioContext value={scenario}>
      <Page
        title={scenario.name}
        trail={[{ label: 'Scenarios', href: href('scenarios') }]}
        badges={
          <>
            <ScenarioBadges scenario={scenario} />
            {hasDraft && <Badge color="orange">Unsaved changes in Settings</Badge>}
          </>
        }
        description={
          <>
            Revision {revision.number}, saved by {revision.author.name} <Time value={revision.createdAt} />.
          </>
        }
        actions={<ScenarioActions />}
        tabs={[
          tab('Overview'),
          tab('Settings', 'settings'),
          ...(revision.picks ? [tab('Demand', 'demand')] : []),
          tab('Plans', 'plans'),
          tab('Schedules', 'schedules'),
          tab('Revisions', 'revisions'),
        ]}
      >
        {children}
      </Page>
    </ScenarioContext>
  );
}
