import { Button, Menu, Textarea } from '@mantine/core';
import { IconCheck, IconDownload, IconGitCompare, IconPlayerStopFilled, IconRepeat } from '@tabler/icons-react';
import { useRouter } from 'next/navigation';
import { type ReactNode, useState } from 'react';
import { graphql } from '@/graphql/graphql';
import { useMutate } from '@/graphql/use-mutate';
import { SAVE_SCENARIO } from '@/scenarios/editor/save';
import { ActionButton } from '@/ui/action-button';
import { FormDialog } from '@/ui/form-dialog';
import { whileLeaving } from '@/ui/leaving';
import { ButtonLink } from '@/ui/link';
import { MoreMenu } from '@/ui/more-menu';
import { announce } from '@/ui/toasts';
import { useApiForm } from '@/ui/use-api-form';
import { useWorkspace } from '@/workspace/context';
import { Caveats } from './caveats';
import { isActive, WhatMoved } from './labels';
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
  const router = useRouter();
  const [approving, setApproving] = useState<'only' | 'andPlan' | null>(null);
  const canAct = canEdit && !run.scenario.archived;
  const hasPolicy = run.kind === 'OPTIMIZE' && run.status === 'SUCCEEDED';
  const approvedRunId = run.scenario.approvedPolicy?.run.id;
  const other = (!run.approved && approvedRunId) || run.scenario.clonedFrom?.id;
  const comparison = other ? `a=${other}&b=${run.id}` : `a=${run.id}`;
  const newPlan = `${href('plans', 'new')}?scenario=${run.scenario.id}`;

  async function goOn(): Promise<void> {
    router.push(newPlan);
    await whileLeaving();
  }

  /** A first policy on today's inputs replaces nothing, so there is nothing to ask. */
  async function approveAndPlan(): Promise<void> {
    if (approvedRunId || run.whatMoved.length > 0) return setApproving('andPlan');
    const outcome = await mutate(APPROVE, { input: { runId: run.id } });
    announce(outcome, 'This is now the scenario’s policy.');
    if (outcome.payload) await goOn();
  }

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
      {canAct && run.kind === 'OPTIMIZE' && (run.whatMoved.length > 0 || !hasPolicy) && (
        <OptimizeButton scenarioId={run.scenario.id} variant={hasPolicy ? 'default' : 'filled'}>
          Optimize again
        </OptimizeButton>
      )}
      {canAct && hasPolicy && !run.approved && (
        <>
          <Button variant="default" onClick={() => setApproving('only')}>
            {run.revision.policy === 'THRESHOLD' ? 'Approve thresholds' : 'Approve policy'}
          </Button>
          <ActionButton leftSection={<IconCheck size={16} />} onClick={approveAndPlan}>
            Approve and plan
          </ActionButton>
        </>
      )}
      {canAct && run.approved && <ButtonLink href={newPlan}>Plan the moves</ButtonLink>}
      {canAct && <AdoptFleet run={run} />}
      <MoreMenu>
        {canAct && (
          <Menu.Item
            leftSection={<IconRepeat size={16} />}
            onClick={async () => announce(await start(REPEAT, { runId: run.id }))}
          >
            Repeat on the same inputs
          </Menu.Item>
        )}
        {run.frozen.map(({ key, name, fileUrl }) => (
          <Menu.Item key={key} component="a" href={fileUrl} download leftSection={<IconDownload size={16} />}>
            {run.frozen.length > 1 ? `Download the scenario file of ${name}` : 'Download its scenario file'}
          </Menu.Item>
        ))}
      </MoreMenu>
      {approving && (
        <ApproveDialog
          run={run}
          onApproved={approving === 'andPlan' ? goOn : undefined}
          onClose={() => setApproving(null)}
        />
      )}
    </>
  );
}

/** After a sweep. Shows nothing where the scenario has the best sizes already. */
function AdoptFleet({ run: { scenario, frozen } }: { run: Run }): ReactNode {
  const { href } = useWorkspace();
  const mutate = useMutate();
  const router = useRouter();
  const { number, fleetSize, fleets: set, picks } = scenario.revision;
  const fleets = frozen.flatMap(({ key, sweep }) =>
    sweep ? { pool: key, size: frozen.length > 1 ? Math.round(sweep.bestFleetSize) : sweep.bestFleetSize } : [],
  );
  const isAdopted = fleets.every(
    ({ pool, size }) => size === (set ? set.find((fleet) => fleet.pool === pool)?.size : fleetSize),
  );
  if (isAdopted) return null;
  async function adopt(): Promise<void> {
    const input = {
      scenarioId: scenario.id,
      baseRevision: number,
      ...(picks?.poolByType || fleets.length > 1 ? { fleets } : { fleetSize: fleets[0].size }),
      note: 'The best size of a fleet sweep',
    };
    const outcome = await mutate(SAVE_SCENARIO, { input });
    announce(outcome, 'The scenario has the new fleet. Optimize it to get its policy.');
    if (outcome.payload) router.push(href('scenarios', scenario.id));
  }
  return (
    <ActionButton onClick={adopt}>
      {fleets.length > 1 ? 'Use each pool’s best size' : 'Use the best size in the scenario'}
    </ActionButton>
  );
}

interface ApproveDialogProps {
  run: Run;
  onApproved?: () => Promise<void>;
  onClose: () => void;
}

function ApproveDialog({ run, onApproved, onClose }: ApproveDialogProps): ReactNode {
  const mutate = useMutate();
  const isThresholds = run.revision.policy === 'THRESHOLD';
  const state = useApiForm({ note: '' }, async ({ note }) => {
    const outcome = await mutate(APPROVE, { input: { runId: run.id, note } });
    if (outcome.payload) {
      announce(
        outcome,
        isThresholds ? 'These thresholds are now the scenario’s policy.' : 'This is now the scenario’s policy.',
      );
      await onApproved?.();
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
      <WhatMoved run={run} />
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
