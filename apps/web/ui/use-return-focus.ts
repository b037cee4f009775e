import { useEffect, useState } from 'react';

/** Dialogs here exist only while they are open, so they hand the focus back themselves as they go. */
export function useReturnFocus(): void {
  const [opener] = useState(() => document.activeElement);
  useEffect(
    () => () => {
      const menuButton = opener?.closest('[role=menu]')?.getAttribute('aria-labelledby');
      const target = menuButton ? document.getElementById(menuButton) : opener;
      if (target instanceof HTMLElement && document.activeElement === document.body)
        target.focus({ preventScroll: true });
    },
    [opener],
  );
}
