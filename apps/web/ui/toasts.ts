import { notifications } from '@mantine/notifications';
import { asSentence } from '@/format/text';
import type { Outcome } from '@/graphql/use-mutate';

/** It goes by itself, and lets clicks through to whatever it covers meanwhile. */
export function confirmDone(message: string): void {
  notifications.show({
    color: 'green',
    message,
    role: 'status',
    withCloseButton: false,
    withBorder: true,
    style: { pointerEvents: 'none' },
  });
}

/** For an action that has no form to show its problems in. */
export function announce({ problems }: Outcome<unknown>, success?: string): void {
  if (problems.length === 0) {
    if (success) confirmDone(success);
    return;
  }
  notifications.show({
    color: 'red',
    title: 'That did not work',
    message: problems
      .slice(0, 3)
      .map(({ message }) => asSentence(message))
      .join(' '),
    autoClose: 12_000,
    closeButtonProps: { 'aria-label': 'Dismiss' },
  });
}

/** For what went through, but not in full. It stays until it is dismissed. */
export function warn(warnings: readonly string[]): void {
  if (warnings.length === 0) return;
  notifications.show({
    color: 'orange',
    message: warnings.join(' '),
    autoClose: false,
    closeButtonProps: { 'aria-label': 'Dismiss' },
  });
}
