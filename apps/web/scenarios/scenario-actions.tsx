import { Button, Menu, TextInput } from '@mantine/core';
import {
  IconAdjustments,
  IconArchive,
  IconArchiveOff,
  IconChartLine,
  IconChevronDown,
  IconCopy,
  IconDownload,
  IconGitCompare,
  IconHistory,
  IconLock,
  IconPlayerPlay,
  IconUsers,
} from '@tabler/icons-react';
import Link from 'next/link';
import { useRouter } from 'next/navigation';
import { type ReactNode, useState } from 'react';
import { graphql } from '@/graphql/graphql';
import { useMutate } from '@/graphql/use-mutate';
import { OptimizeButton } from '@/runs/optimize-button';
import { BacktestDialog, OptimizeDialog, SimulateDialog, SweepDialog } from '@/runs/start-dialogs';
import { FormDialog } from '@/ui/form-dialog';
import { whileLeaving } from '@/ui/leaving';
import { MoreMenu } from '@/ui/more-menu';
import { announce } from '@/ui/toasts';
import { useApiForm } from '@/ui/use-api-form';
import { useWorkspace } from '@/workspace/context';
import { useScenario } from './context';
import { useHasDraft } from './editor/use-draft';
import { VisibilitySelect } from './visibility-select';

const CLONE = graphql(`
  mutation CloneScenario($input: CloneScenarioInput!) {
    cloneScenario(input: $input) { scenario { id } errors { code message path } }
  }
`);

const SET_VISIBILITY = graphql(`
  mutation SetVisibility($input: SetScenarioVisibilityInput!) {
    setScenarioVisibility(input: $input) { errors { code message path } }
  }
`);

const SET_ARCHIVED = graphql(`
  mutation SetArchived($input: SetScenarioArchivedInput!) {
    setScenarioArchived(input: $input) { errors { code message path } }
  }
`);

const DIALOGS = {
  sweep: SweepDialog,
  backtest: BacktestDialog,
  simulate: SimulateDialog,
  optimize: OptimizeDialog,
  clone: CloneDialog,
};

export function ScenarioActions(): ReactNode {
  const { canEdit, viewer, href } = useWorkspace();
  const {
    id: scenarioId,
    canChange,
    archived,
    visibility,
    author,
    clonedFrom,
    fileUrl,
    revision,
    summary,
  } = useScenario();
  const mutate = useMutate();
  const [dialog, setDialog] = useState<keyof typeof DIALOGS | null>(null);
  const Dialog = dialog && DIALOGS[dialog];
  // A run takes the saved revision, which would surprise someone who has just edited it.
  const hasDraft = useHasDraft(scenarioId);
  const isPrivate = visibility === 'PRIVATE';

  async function toggleVisibility(): Promise<void> {
    const outcome = await mutate(SET_VISIBILITY, {
      input: { scenarioId, visibility: isPrivate ? 'WORKSPACE' : 'PRIVATE' },
    });
    announce(outcome, isPrivate ? 'The workspace can now see this scenario.' : 'Only you can see this scenario now.');
  }

  async function toggleArchived(): Promise<void> {
    const outcome = await mutate(SET_ARCHIVED, { input: { scenarioId, archived: !archived } });
    announce(
      outcome,
      archived ? 'The scenario is back in use.' : 'The scenario is in the archive. Nothing was deleted.',
    );
  }

  return (
    <>
      {canChange && (
        <>
          <Menu>
            <Menu.Target>
              <Button
                variant="default"
                rightSection={<IconChevronDown size={15} />}
                disabled={hasDraft || !summary.inputs}
              >
                Other runs
              </Button>
            </Menu.Target>
            <Menu.Dropdown>
              <Menu.Item leftSection={<IconChartLine size={16} />} onClick={() => setDialog('sweep')}>
                Find the best fleet size
              </Menu.Item>
              {revision.picks && (
                <Menu.Item leftSection={<IconHistory size={16} />} onClick={() => setDialog('backtest')}>
                  Backtest on history
                </Menu.Item>
              )}
              <Menu.Item leftSection={<IconPlayerPlay size={16} />} onClick={() => setDialog('simulate')}>
                Simulate a policy
              </Menu.Item>
              <Menu.Item leftSection={<IconAdjustments size={16} />} onClick={() => setDialog('optimize')}>
                Optimize with options
              </Menu.Item>
            </Menu.Dropdown>
          </Menu>
          <OptimizeButton scenarioId={scenarioId} disabled={hasDraft || summary.problems.length > 0} />
        </>
      )}
      <MoreMenu>
        {canEdit && (
          <Menu.Item leftSection={<IconCopy size={16} />} onClick={() => setDialog('clone')}>
            Clone
          </Menu.Item>
        )}
        <Menu.Item
          component={Link}
          href={`${href('compare')}?${clonedFrom ? `a=${clonedFrom.id}&b` : 'a'}=${scenarioId}`}
          leftSection={<IconGitCompare size={16} />}
        >
          {clonedFrom ? 'Compare with its original' : 'Compare'}
        </Menu.Item>
        {summary.pools.map(({ key, name }) => (
          <Menu.Item
            key={key}
            component="a"
            href={`${fileUrl}?pool=${key}`}
            download
            leftSection={<IconDownload size={16} />}
          >
            Export {summary.pools.length > 1 && `${name} `}as a scenario file
          </Menu.Item>
        ))}
        {canEdit && author.id === viewer.id && (
          <Menu.Item
            leftSection={isPrivate ? <IconUsers size={16} /> : <IconLock size={16} />}
            onClick={toggleVisibility}
          >
            {isPrivate ? 'Share with the workspace' : 'Make private'}
          </Menu.Item>
        )}
        {canEdit && (
          <Menu.Item
            leftSection={archived ? <IconArchiveOff size={16} /> : <IconArchive size={16} />}
            onClick={toggleArchived}
          >
            {archived ? 'Bring back from the archive' : 'Archive'}
          </Menu.Item>
        )}
      </MoreMenu>
      {Dialog && <Dialog onClose={() => setDialog(null)} />}
    </>
  );
}

function CloneDialog({ onClose }: { onClose: () => void }): ReactNode {
  const { href } = useWorkspace();
  const { id: scenarioId, name, visibility } = useScenario();
  const mutate = useMutate();
  const router = useRouter();
  const state = useApiForm({ name: `${name} (copy)`, visibility }, async (values) => {
    const { payload, problems } = await mutate(CLONE, { input: { scenarioId, ...values } });
    if (payload?.scenario) {
      router.push(href('scenarios', payload.scenario.id, 'settings'));
      await whileLeaving();
    }
    return problems;
  });
  return (
    <FormDialog
      title="Clone this scenario"
      description="The clone gets the settings and what-ifs. Runs, policy and comments stay here."
      action="Clone"
      state={state}
      onClose={onClose}
    >
      <TextInput label="Name" required data-autofocus {...state.form.getInputProps('name')} />
      <VisibilitySelect {...state.form.getInputProps('visibility')} />
    </FormDialog>
  );
}
