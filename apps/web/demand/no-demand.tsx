import { IconChartBar } from '@tabler/icons-react';
import type { ReactNode } from 'react';
import { ButtonLink } from '@/ui/link';
import { Panel } from '@/ui/panel';
import { Empty } from '@/ui/states';
import { useWorkspace } from '@/workspace/context';

export function NoDemand(): ReactNode {
  const { href, canEdit } = useWorkspace();
  return (
    <Panel>
      <Empty
        icon={IconChartBar}
        title="There is no demand to forecast yet"
        action={canEdit && <ButtonLink href={href('import')}>Import bookings</ButtonLink>}
      >
        A year of bookings shows the season. A few weeks, or weekly means, are enough to start.
      </Empty>
    </Panel>
  );
}
