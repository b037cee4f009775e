import { IconLock } from '@tabler/icons-react';
import type { ReactNode } from 'react';
import { Panel } from '@/ui/panel';
import { Empty } from '@/ui/states';
import { useWorkspace } from './context';

/** For a page that a link can lead to, although the visitor's role does not allow it. */
export function Restricted({ to, children }: { to: 'planners' | 'owners'; children: ReactNode }): ReactNode {
  const { canEdit, isOwner } = useWorkspace();
  if (to === 'owners' ? isOwner : canEdit) return children;
  return (
    <Panel>
      <Empty icon={IconLock} title={`This page is for ${to}`}>
        An owner of the workspace can change your role.
      </Empty>
    </Panel>
  );
}
