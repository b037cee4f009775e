import { Loader } from '@mantine/core';
import { useDebouncedValue } from '@mantine/hooks';
import type { ReactNode } from 'react';
import { useApi } from '@/graphql/provider';
import classes from './shell.module.css';

/** A socket that is back within this time is not worth a notice. */
const PATIENCE_MS = 800;

export function ConnectionNotice(): ReactNode {
  const { connected } = useApi();
  const [wasConnected] = useDebouncedValue(connected, PATIENCE_MS);
  return (
    <div role="status">
      {!connected && !wasConnected && (
        <div className={classes.offline}>
          <Loader size={14} color="#a3560c" />
          Connection lost. Reconnecting; your edits stay on this page.
        </div>
      )}
    </div>
  );
}
