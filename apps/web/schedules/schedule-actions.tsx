import { Menu } from '@mantine/core';
import { IconPencil, IconPlayerPause, IconPlayerPlay, IconTrash, IconUserCheck } from '@tabler/icons-react';
import { useRouter } from 'next/navigation';
import { type ReactNode, useState } from 'react';
import { graphql } from '@/graphql/graphql';
import { type Problem, useMutate } from '@/graphql/use-mutate';
import { ActionButton } from '@/ui/action-button';
import { Confirm } from '@/ui/confirm';
import { MoreMenu } from '@/ui/more-menu';
import { announce } from '@/ui/toasts';
import { useWorkspace } from '@/workspace/context';
import type { Schedule } from './labels';
import { ScheduleDialog, UPDATE_SCHEDULE } from './schedule-dialog';

const RUN = graphql(`
  mutation RunSchedule($scheduleId: ID!) { runSchedule(input: { scheduleId: $scheduleId }) { errors { code message path } } }
`);

const DELETE = graphql(`
  mutation DeleteSchedule($scheduleId: ID!) { deleteSchedule(input: { scheduleId: $scheduleId }) { errors { code message path } } }
`);

export function ScheduleActions({ schedule, ownerId }: { schedule: Schedule; ownerId: string }): ReactNode {
  const { canEdit, viewer, href } = useWorkspace();
  const mutate = useMutate();
  const router = useRouter();
  const [dialog, setDialog] = useState<'change' | 'delete' | null>(null);
  if (!canEdit) return null;
  const { id: scheduleId, paused } = schedule;
  const update = async (input: { paused?: boolean; takeOver?: boolean }): Promise<void> =>
    announce(await mutate(UPDATE_SCHEDULE, { input: { scheduleId, ...input } }));

  async function remove(): Promise<readonly Problem[]> {
    const { payload, problems } = await mutate(DELETE, { scheduleId });
    if (payload) router.replace(href('schedules'));
    return problems;
  }

  return (
    <>
      <ActionButton
        variant="default"
        leftSection={!paused && <IconPlayerPause size={16} />}
        onClick={() => update({ paused: !paused })}
      >
        {paused ? 'Resume' : 'Pause'}
      </ActionButton>
      <ActionButton
        leftSection={<IconPlayerPlay size={16} />}
        onClick={async () => announce(await mutate(RUN, { scheduleId }))}
      >
        Run now
      </ActionButton>
      <MoreMenu>
        <Menu.Item leftSection={<IconPencil size={16} />} onClick={() => setDialog('change')}>
          Change
        </Menu.Item>
        {ownerId !== viewer.id && (
          <Menu.Item leftSection={<IconUserCheck size={16} />} onClick={() => update({ takeOver: true })}>
            Take over
          </Menu.Item>
        )}
        <Menu.Item color="red" leftSection={<IconTrash size={16} />} onClick={() => setDialog('delete')}>
          Delete
        </Menu.Item>
      </MoreMenu>
      {dialog === 'change' && <ScheduleDialog schedule={schedule} onClose={() => setDialog(null)} />}
      {dialog === 'delete' && (
        <Confirm
          title="Delete this schedule?"
          action="Delete"
          danger
          onConfirm={remove}
          onClose={() => setDialog(null)}
        >
          Its history goes with it. Its runs and proposals stay.
        </Confirm>
      )}
    </>
  );
}
