import { Alert, Button, Group, Stack, Text } from '@mantine/core';
import { IconGitMerge } from '@tabler/icons-react';
import { type ReactNode, useEffect, useRef } from 'react';
import { Panel } from '@/ui/panel';
import type { Revision } from '../context';
import { RevisionDifferences } from '../revisions';

interface ConflictProps {
  base: Revision;
  latest: Revision;
  /** A save was tried, and turned down. */
  refused: boolean;
  onCombine: () => void;
  onDiscard: () => void;
}

/** Shows as soon as a colleague saves, which is usually before the user tries to. */
export function Conflict({ base, latest, refused, onCombine, onDiscard }: ConflictProps): ReactNode {
  const combine = useRef<HTMLButtonElement>(null);
  useEffect(() => {
    if (refused) combine.current?.focus();
  }, [refused]);
  const title = `${refused ? 'Not saved: ' : ''}${latest.author.name} saved revision ${latest.number} while you were editing`;
  return (
    <Alert color="orange" icon={<IconGitMerge size={18} />} title={title}>
      <Stack gap="sm">
        <Text>
          Your edits are still in the form below. Combining keeps both sets of changes; where you both changed a field,
          yours stands. You can check the result before you save.
        </Text>
        <Panel flush>
          <RevisionDifferences key={latest.number} from={base.number} to={latest.number} />
        </Panel>
        <Group gap="xs">
          <Button ref={combine} onClick={onCombine}>
            Combine with my edits
          </Button>
          <Button variant="default" onClick={onDiscard}>
            Drop my edits
          </Button>
        </Group>
      </Stack>
    </Alert>
  );
}
