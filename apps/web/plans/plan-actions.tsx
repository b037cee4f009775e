import { Button, Menu } from '@mantine/core';
import { IconArrowBackUp, IconCheck, IconRefresh, IconTrash } from '@tabler/icons-react';
import Link from 'next/link';
import { useRouter } from 'next/navigation';
import { type ReactNode, useState } from 'react';
import { countOf } from '@/format/numbers';
import { graphql } from '@/graphql/graphql';
import { type Problem, useMutate } from '@/graphql/use-mutate';
import { Confirm } from '@/ui/confirm';
import { ExportMenu } from '@/ui/export-menu';
import { MoreMenu } from '@/ui/more-menu';
import { useWorkspace } from '@/workspace/context';
import { usePlan } from './context';
import { formatTotals } from './look-ahead/moves';

const APPROVE = graphql(`
  mutation ApprovePlan($input: ApprovePlanInput!) { approvePlan(input: $input) { errors { code message path } } }
`);

const CANCEL = graphql(`
  mutation CancelPlan($planId: ID!) { cancelPlan(input: { planId: $planId }) { errors { code message path } } }
`);

const DELETE = graphql(`
  mutation DeletePlan($planId: ID!) { deletePlan(input: { planId: $planId }) { errors { code message path } } }
`);

export function PlanActions(): ReactNode {
  const { href, canEdit } = useWorkspace();
  const { plan, canChange, apply, progress } = usePlan();
  const mutate = useMutate();
  const router = useRouter();
  const [asking, setAsking] = useState<'approve' | 'cancel' | 'discard' | null>(null);
  const close = (): void => setAsking(null);
  const planId = plan.id;

  async function discard(): Promise<readonly Problem[]> {
    const { payload, problems } = await mutate(DELETE, { planId });
    if (payload) router.replace(href('plans'));
    return problems;
  }

  return (
    <>
      <ExportMenu urls={{ csv: new URL(plan.csvUrl).pathname, xlsx: new URL(plan.workbookUrl).pathname }}>
        <Menu.Item component={Link} href={href('plans', planId, 'print')}>
          Print view
        </Menu.Item>
      </ExportMenu>
      {canChange && (
        <Button leftSection={<IconCheck size={16} />} disabled={progress !== null} onClick={() => setAsking('approve')}>
          Approve
        </Button>
      )}
      {canEdit && plan.status === 'DRAFT' && (
        <MoreMenu>
          <Menu.Item leftSection={<IconRefresh size={16} />} onClick={() => apply({})}>
            Solve again
          </Menu.Item>
          <Menu.Item color="red" leftSection={<IconTrash size={16} />} onClick={() => setAsking('discard')}>
            Discard the draft
          </Menu.Item>
        </MoreMenu>
      )}
      {canEdit && plan.status === 'APPROVED' && (
        <MoreMenu>
          <Menu.Item color="red" leftSection={<IconArrowBackUp size={16} />} onClick={() => setAsking('cancel')}>
            Cancel the plan
          </Menu.Item>
        </MoreMenu>
      )}
      {asking === 'approve' && <ApproveDialog onClose={close} />}
      {asking === 'discard' && (
        <Confirm title="Discard this draft?" action="Discard" danger onClose={close} onConfirm={discard}>
          Its changes to moves and the stock counts entered in it are lost.
        </Confirm>
      )}
      {asking === 'cancel' && (
        <Confirm
          title="Cancel this plan?"
          action="Take the moves back"
          danger
          onClose={close}
          onConfirm={async () => (await mutate(CANCEL, { planId })).problems}
        >
          Its moves stop counting as under way, so the next plan may order them again. Moves that are marked as loaded
          or arrived stay.
        </Confirm>
      )}
    </>
  );
}

function ApproveDialog({ onClose }: { onClose: () => void }): ReactNode {
  const { plan, units } = usePlan();
  const mutate = useMutate();
  // What is approved is what was on the screen when the question was asked.
  const [{ id: planId, version, summary, outlook }] = useState(plan);
  return (
    <Confirm
      title="Approve this plan?"
      action="Approve"
      onClose={onClose}
      onConfirm={async () => (await mutate(APPROVE, { input: { planId, version } })).problems}
    >
      It orders {countOf(summary.moveCount, 'move')}:{' '}
      {outlook?.orders.length ? formatTotals(outlook.orders) : units.quantity(summary.quantity)} for{' '}
      {units.money(summary.cost)}. Later plans count them as under way until they arrive or are cancelled.
      {outlook && outlook.provisionalMoveCount > 0 && ' Provisional moves are not ordered.'}
    </Confirm>
  );
}
