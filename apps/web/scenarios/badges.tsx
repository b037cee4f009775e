import { Badge } from '@mantine/core';
import { IconLock } from '@tabler/icons-react';
import type { ReactNode } from 'react';

export function ScenarioBadges({ scenario }: { scenario: { visibility: string; archived: boolean } }): ReactNode {
  return (
    <>
      {scenario.visibility === 'PRIVATE' && (
        <Badge color="gray" leftSection={<IconLock size={12} />}>
          Private
        </Badge>
      )}
      {scenario.archived && <Badge color="orange">Archived</Badge>}
    </>
  );
}
