'use client';

import { IconChecklist, IconPlus } from '@tabler/icons-react';
import type { ReactNode } from 'react';
import { useQuery } from 'urql';
import { countOf } from '@/format/numbers';
import { unitsOf } from '@/format/units';
import { type FragmentOf, graphql } from '@/graphql/graphql';
import { Loaded } from '@/graphql/loaded';
import { useScenario } from '@/scenarios/context';
import { ButtonLink, TextLink } from '@/ui/link';
import { Page } from '@/ui/page';
import { Pager, type Paging, usePaging } from '@/ui/pager';
import { Panel } from '@/ui/panel';
import { Empty, PanelLoading } from '@/ui/states';
import { type Column, Note, Table } from '@/ui/table';
import { Time } from '@/ui/time';
import { useWorkspace } from '@/workspace/context';
import { PlanBadge, planTitle } from './labels';

const PAGE = graphql(`
  fragment PlanPage on PlanConnection {
    totalCount
    pageInfo { hasNextPage endCursor }
    nodes {
      id status startsOn createdAt approvedAt
      scenario { name }
      createdBy { name }
      approvedBy { name }
      summary { currency unit periodDays moveCount quantity cost }
    }
  }
`);

const OF_WORKSPACE = graphql(
  `query Plans($id: ID!, $after: String) { workspace(id: $id) { plans(first: 25, after: $after) { ...PlanPage } } }`,
  [PAGE],
);

const OF_SCENARIO = graphql(
  `query ScenarioPlans($id: ID!, $after: String) { scenario(id: $id) { plans(first: 25, after: $after) { ...PlanPage } } }`,
  [PAGE],
);

type PlanPage = FragmentOf<typeof PAGE>;

const PURPOSE = 'Which boxes to send where this period, from the approved policy and the stock that is really there.';

function NewPlanLink({ scenarioId }: { scenarioId?: string }): ReactNode {
  const { href } = useWorkspace();
  return (
    <ButtonLink
      variant={scenarioId ? 'default' : 'filled'}
      leftSection={<IconPlus size={16} />}
      href={`${href('plans', 'new')}${scenarioId ? `?scenario=${scenarioId}` : ''}`}
    >
      New plan
    </ButtonLink>
  );
}

export function PlanList(): ReactNode {
  const { id, canEdit } = useWorkspace();
  const paging = usePaging();
  const query = useQuery({ query: OF_WORKSPACE, variables: { id, after: paging.after } });
  return (
    <Page title="Plans" description={PURPOSE} actions={canEdit && <NewPlanLink />}>
      <Loaded query={query} pick={({ workspace }) => workspace?.plans}>
        {(page) => (
          <Panel flush>
            <PlanTable page={page} paging={paging} withScenario />
          </Panel>
        )}
      </Loaded>
    </Page>
  );
}

export function ScenarioPlans(): ReactNode {
  const { id, canChange, approvedPolicy } = useScenario();
  const paging = usePaging();
  const query = useQuery({ query: OF_SCENARIO, variables: { id, after: paging.after } });
  return (
    <Panel
      title="Plans"
      description={PURPOSE}
      actions={canChange && approvedPolicy && <NewPlanLink scenarioId={id} />}
      flush
    >
      <Loaded query={query} pick={({ scenario }) => scenario?.plans} placeholder={<PanelLoading />}>
        {(page) => <PlanTable page={page} paging={paging} needsPolicy={!approvedPolicy} />}
      </Loaded>
    </Panel>
  );
}

interface PlanTableProps {
  page: PlanPage;
  paging: Paging;
  withScenario?: boolean;
  needsPolicy?: boolean;
}

function PlanTable({
  page: { nodes, pageInfo, totalCount },
  paging,
  withScenario,
  needsPolicy,
}: PlanTableProps): ReactNode {
  const { href } = useWorkspace();
  if (totalCount === 0) {
    return (
      <Empty icon={IconChecklist} title="No plans yet">
        {needsPolicy
          ? 'Optimize this scenario and approve the result first. A plan follows that policy.'
          : 'A plan takes a scenario’s approved policy and today’s stock, and gives the moves to make.'}
      </Empty>
    );
  }
  const columns: Column<PlanPage['nodes'][number]>[] = [
    {
      header: 'Plan',
      render: (plan) => (
        <>
          <TextLink href={href('plans', plan.id)} fw={540}>
            {planTitle(plan)}
          </TextLink>
          {withScenario && <Note>{plan.scenario.name}</Note>}
        </>
      ),
    },
    { header: 'Status', render: ({ status }) => <PlanBadge status={status} /> },
    { header: 'Moves', numeric: true, wideOnly: true, render: ({ summary }) => summary.moveCount },
    { header: 'Quantity', numeric: true, render: ({ summary }) => unitsOf(summary).quantity(summary.quantity) },
    { header: 'Cost', numeric: true, wideOnly: true, render: ({ summary }) => unitsOf(summary).money(summary.cost) },
    {
      header: 'By',
      wideOnly: true,
      numeric: true,
      render: ({ approvedBy, approvedAt, createdBy, createdAt }) => (
        <>
          {(approvedBy ?? createdBy).name}
          <Note>
            <Time value={approvedAt ?? createdAt} />
          </Note>
        </>
      ),
    },
  ];
  return (
    <>
      <Table label="Plans" columns={columns} rows={nodes} rowKey={(plan) => plan.id} />
      <Pager paging={paging} pageInfo={pageInfo} total={countOf(totalCount, 'plan')} />
    </>
  );
}
