import { Button, Menu, Textarea } from '@mantine/core';
import { IconCheck, IconDownload, IconGitCompare, IconPlayerStopFilled, IconRepeat } from '@tabler/icons-react';
import { useRouter } from 'next/navigation';
import { type ReactNode, useState } from 'react';
import { graphql } from '@/graphql/graphql';
import { useMutate } from '@/graphql/use-mutate';
import { SAVE_SCENARIO } from '@/scenarios/editor/save';
import { ActionButton } from '@/ui/action-button';
import { FormDialog } from '@/ui/form-dialog';
import { ButtonLink } from '@/ui/link';
import { MoreMenu } from '@/ui/more-menu';
import { Messages } from '@/ui/states';
import { announce } from '@/ui/toasts';
import { useApiForm } from '@/ui/use-api-form';
import { useWorkspace } from '@/workspace/context';
import { Caveats } from './caveats';
import { isActive } from './labels';
import { OptimizeButton } from './optimize-button';
import type { Run } from './run-query';
import { useStart } from './use-start';

const CANCEL = graphql(`
  mutation CancelRun($runId: ID!) { cancelRun(input: { runId: $runId }) { errors { code message path } } }
`);

const REPEAT = graphql(`
  mutation RepeatRun($runId: ID!) {
    started: repeatRun(input: { runId: $runId }) { run { id } errors { code message path } }
  }
`);

const APPROVE = graphql(`
  mutation ApproveRun($input: ApproveRunInput!) { approveRun(input: $input) { errors { code message path } } }
`);

export function RunActions({ run }: { run: Run }): ReactNode {
  const { canEdit, href } = useWorkspace();
  const mutate = useMutate();
  const start = useStart();
  const [approving, setApproving] = useState(false);
  const canAct = canEdit && !run.scenario.archived;
  const hasPolicy = run.kind === 'OPTIMIZE' && run.status === 'SUCCEEDED';
  const approvedRunId = run.scenario.approvedPolicy?.run.id;
  const comparison = approvedRunId && !run.approved ? `a=${approvedRunId}&b=${run.id}` : `a=${run.id}`;

  if (isActive(run)) {
    return (
      canEdit && (
        <ActionButton
          variant="default"
          leftSection={<IconPlayerStopFilled size={14} />}
          onClick={async () => announce(await mutate(CANCEL, { runId: run.id }))}
        >
          Cancel
        </ActionButton>
      )
    );
  }
  return (
    <>
      {hasPolicy && (
        <ButtonLink
          variant="default"
          leftSection={<IconGitCompare size={16} />}
          href={`${href('compare')}?${comparison}`}
        >
          Compare
        </ButtonLink>
      )}
      {canAct && run.kind === 'OPTIMIZE' && (run.outOfDate || !hasPolicy) && (
        <OptimizeButton scenarioId={run.scenario.id} variant={hasPolicy ? 'default' : 'filled'}>
          Optimize again
        </OptimizeButton>
      )}
      {canAct && hasPolicy && !run.approved && (
        <Button leftSection={<IconCheck size={16} />} onClick={() => setApproving(true)}>
          {run.revision.policy === 'THRESHOLD' ? 'Approve thresholds' : 'Approve policy'}
        </Button>
      )}
      {canAct && run.approved && (
        <ButtonLink href={href('scenarios', run.scenario.id, 'plans')}>Plan the moves</ButtonLink>
      )}
      {canAct && run.sweep && run.sweep.bestFleetSize !== run.scenario.revision.fleetSize && (
        <AdoptFleet run={run} fleetSize={run.sweep.bestFleetSize} />
      )}
      <MoreMenu>
        {canAct && (
          <Menu.Item
            leftSection={<IconRepeat size={16} />}
            onClick={async () => announce(await start(REPEAT, { runId: run.id }))}
          >
            Repeat on the same inputs
          </Menu.Item>
        )}
        <Menu.Item component="a" href={run.fileUrl} download leftSection={<IconDownload size={16} />}>
          Download its scenario file
        </Menu.Item>
      </MoreMenu>
      {approving && <ApproveDialog run={run} onClose={() => setApproving(false)} />}
    </>
  );
}

function AdoptFleet({ run: { scenario }, fleetSize }: { run: Run; fleetSize: number }): ReactNode {
  const { href } = useWorkspace();
  const mutate = useMutate();
  const router = useRouter();
  async function adopt(): Promise<void> {
    const input = {
      scenarioId: scenario.id,
      baseRevision: scenario.revision.number,
      fleetSize,
      note: 'The best size of a fleet sweep',
    };
    const outcome = await mutate(SAVE_SCENARIO, { input });
    announce(outcome, 'The scenario has the new fleet. Optimize it to get its policy.');
    if (outcome.payload) router.push(href('scenarios', scenario.id));
  }
  return <ActionButton onClick={adopt}>Use the best size in the scenario</ActionButton>;
}

function ApproveDialog({ run, onClose }: { run: Run; onClose: () => void }): ReactNode {
  const mutate = useMutate();
  const isThresholds = run.revision.policy === 'THRESHOLD';
  const state = useApiForm({ note: '' }, async ({ note }) => {
    const outcome = await mutate(APPROVE, { input: { runId: run.id, note } });
    if (outcome.payload) {
      announce(
        outcome,
        isThresholds ? 'These thresholds are now the scenario’s policy.' : 'This is now the scenario’s policy.',
      );
      onClose();
    }
    return outcome.problems;
  });
  const replaces = run.scenario.approvedPolicy ? ', in place of the present one' : '';
  return (
    <FormDialog
      title={isThresholds ? 'Approve these thresholds' : 'Approve this policy'}
      description={`${isThresholds ? 'They become' : 'It becomes'} the policy of “${run.scenario.name}”${replaces}. New plans follow it.`}
      action="Approve"
      state={state}
      onClose={onClose}
    >
      {run.outOfDate && <Messages tone="warning" messages={['The scenario or its data has changed since this run.']} />}
      <Caveats runId={run.id} warningsOnly />
      <Textarea
        label="Note"
        description="Optional: why, for the record."
        rows={3}
        data-autofocus
        {...state.form.getInputProps('note')}
      />
    </FormDialog>
  );
}
