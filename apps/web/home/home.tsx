'use client';

import { Stack } from '@mantine/core';
import { IconRoute } from '@tabler/icons-react';
import type { ReactNode } from 'react';
import { useQuery } from 'urql';
import { graphql } from '@/graphql/graphql';
import { Loaded } from '@/graphql/loaded';
import { SCENARIO_ROW, ScenarioTable } from '@/scenarios/scenario-table';
import { ENTRY, Entries } from '@/team/activity';
import { TextLink } from '@/ui/link';
import { Page } from '@/ui/page';
import { Panel, Split } from '@/ui/panel';
import { Empty } from '@/ui/states';
import { useWorkspace } from '@/workspace/context';
import { ATTENTION, Attention } from './attention';
import { GettingStarted } from './getting-started';

const HOME = graphql(
  `
    query Home($id: ID!) {
      workspace(id: $id) {
        ...Attention
        scenarios(first: 6) { nodes { ...ScenarioRow } }
        activity(first: 7) { nodes { ...Entry } }
      }
    }
  `,
  [ATTENTION, SCENARIO_ROW, ENTRY],
);

export function Home(): ReactNode {
  const { id, name, href } = useWorkspace();
  const query = useQuery({ query: HOME, variables: { id } });
  return (
    <Page title={name}>
      <GettingStarted />
      <Loaded query={query} pick={({ workspace }) => workspace}>
        {(workspace) => (
          <Split ratio={[2, 1]} align="start">
            <Stack>
              <Attention workspace={workspace} />
              <Panel title="Scenarios" actions={<TextLink href={href('scenarios')}>See all</TextLink>} flush>
                {workspace.scenarios.nodes.length > 0 ? (
                  <ScenarioTable scenarios={workspace.scenarios.nodes} brief />
                ) : (
                  <Empty icon={IconRoute} title="No scenarios yet">
                    Make one from your data, or import a scenario file.
                  </Empty>
                )}
              </Panel>
            </Stack>
            <Panel title="Latest activity" actions={<TextLink href={href('activity')}>See all</TextLink>} flush>
              <Entries entries={workspace.activity.nodes} />
            </Panel>
          </Split>
        )}
      </Loaded>
    </Page>
  );
}
