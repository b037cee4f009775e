import { Button, type ButtonProps } from '@mantine/core';
import { type ReactNode, useState } from 'react';

/** Shows that it is at work until `onClick` has settled, and takes no second click meanwhile. */
export function ActionButton({ onClick, ...props }: ButtonProps & { onClick: () => Promise<unknown> }): ReactNode {
  const [busy, setBusy] = useState(false);
  function act(): void {
    setBusy(true);
    onClick().finally(() => setBusy(false));
  }
  return <Button {...props} loading={busy} onClick={act} />;
}
