'use client';

import { Alert, Group } from '@mantine/core';
import { IconHistory } from '@tabler/icons-react';
import { useParams, useSelectedLayoutSegment } from 'next/navigation';
import { type ReactNode, useMemo, useRef, useState } from 'react';
import { useQuery } from 'urql';
import { listOf } from '@/format/text';
import { unitsOf } from '@/format/units';
import { Loaded } from '@/graphql/loaded';
import { useMutate } from '@/graphql/use-mutate';
import { BrokenOrders } from '@/inventory/broken-orders';
import { useReadNoticesAbout } from '@/notices/unread';
import { portFinder } from '@/results/port-name';
import { ActionButton } from '@/ui/action-button';
import { Page } from '@/ui/page';
import { DataWarnings, Messages } from '@/ui/states';
import { Time } from '@/ui/time';
import { announce } from '@/ui/toasts';
import { useWorkspace } from '@/workspace/context';
import { type OpenPlan, PLAN, type Plan, PlanContext, UPDATE_PLAN, usePlan } from './context';
import { PlanBadge, planTitle } from './labels';
import { SolveProgress, useSolveProgress } from './make-plan';
import { PlanActions } from './plan-actions';

export function PlanLayout({ children }: { children: ReactNode }): ReactNode {
  const { plan: id } = useParams<{ plan: string }>();
  useReadNoticesAbout(id);
  const isPrint = useSelectedLayoutSegment() === 'print';
  return (
    <Loaded query={useQuery({ query: PLAN, variables: { id } })} pick={({ plan }) => plan} what="plan">
      {(plan) => (
        <PlanProvider key={plan.id} plan={plan}>
          {isPrint ? children : <Frame>{children}</Frame>}
        </PlanProvider>
      )}
    </Loaded>
  );
}

function PlanProvider({ plan, children }: { plan: Plan; children: ReactNode }): ReactNode {
  const { canEdit } = useWorkspace();
  const mutate = useMutate();
  const lastChange = useRef<Promise<unknown>>(Promise.resolve());
  const [waiting, setWaiting] = useState(0);
  const facts = useMemo(() => {
    const portOf = portFinder(plan.ports.nodes);
    return { plan, units: unitsOf(plan.summary), portOf, nameOf: (code: string) => portOf(code).name ?? code };
  }, [plan]);
  const change: OpenPlan['change'] = (changes) => {
    setWaiting((count) => count + 1);
    const outcome = lastChange.current.then(() => mutate(UPDATE_PLAN, { input: { planId: plan.id, ...changes } }));
    lastChange.current = outcome.finally(() => setWaiting((count) => count - 1));
    return outcome;
  };
  const apply: OpenPlan['apply'] = async (changes) => {
    const outcome = await change(changes);
    announce(outcome);
    return outcome.problems.length === 0;
  };
  const canChange = canEdit && plan.status === 'DRAFT' && !plan.scenario.archived;
  const progress = useSolveProgress(plan.scenario.id, canChange, waiting > 0);
  return <PlanContext value={{ ...facts, canChange, progress, change, apply }}>{children}</PlanContext>;
}

function Frame({ children }: { children: ReactNode }): ReactNode {
  const { href } = useWorkspace();
  const { plan, progress } = usePlan();
  const { id, scenario, createdBy, createdAt, approvedBy, approvedAt } = plan;
  const tab = (label: string, ...steps: string[]): { label: string; href: string } => ({
    label,
    href: href('plans', id, ...steps),
  });
  const ownTabs = plan.outlook
    ? [
        tab('Overview'),
        tab('Load lists', 'loads'),
        tab('Leasing', 'leasing'),
        ...(plan.previousPlan ? [tab('Changes', 'changes')] : []),
      ]
    : [tab('Moves'), tab('Outlook', 'outlook')];
  return (
    <Page
      title={planTitle(plan)}
      trail={[
        { label: 'Plans', href: href('plans') },
        { label: scenario.name, href: href('scenarios', scenario.id, 'plans') },
      ]}
      badges={
        <>
          <PlanBadge status={plan.status} />
          <SolveProgress progress={progress} />
        </>
      }
      description={
        <>
          {approvedBy ? `Approved as P${plan.number} by ${approvedBy.name}` : `Drafted by ${createdBy.name}`}{' '}
          <Time value={approvedAt ?? createdAt} />.{plan.status === 'CANCELLED' && ' Its moves were taken back since.'}
        </>
      }
      actions={<PlanActions />}
      tabs={[...ownTabs, tab('Stock', 'stock'), tab('Under way', 'under-way')]}
    >
      <StaleNotice />
      {plan.status !== 'CANCELLED' && <BrokenOrders scenarioId={scenario.id} isDraft={plan.status === 'DRAFT'} />}
      {plan.outlook ? <DataWarnings warnings={plan.warnings} /> : <Messages tone="warning" messages={plan.warnings} />}
      {children}
    </Page>
  );
}

const BASES = {
  POLICY: 'the policy',
  SCENARIO: 'the scenario or its data',
  STOCK: 'the stock',
  SHIPMENTS: 'the boxes under way',
};

function StaleNotice(): ReactNode {
  const { plan, canChange, apply, progress } = usePlan();
  if (plan.changedSince.length === 0 || progress) return null;
  const what = listOf(plan.changedSince.map((basis) => BASES[basis]));
  return (
    <Alert role="note" icon={<IconHistory size={18} />}>
      <Group justify="space-between" gap="xs">
        This draft is older than a change to {what}.
        {canChange && (
          <ActionButton variant="default" size="xs" my={-4} onClick={() => apply({})}>
            Solve again
          </ActionButton>
        )}
      </Group>
    </Alert>
  );
}
