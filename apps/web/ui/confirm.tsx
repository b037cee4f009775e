import { Button, Group, Modal, Stack, Text } from '@mantine/core';
import { type ReactNode, useState } from 'react';
import { Messages } from './states';
import { useReturnFocus } from './use-return-focus';

interface ConfirmProps {
  title: string;
  /** The words on the button that goes ahead. */
  action: string;
  danger?: boolean;
  /** Resolves to the reasons why it could not be done; the dialog then stays open and shows them. */
  onConfirm: () => Promise<readonly { message: string }[]>;
  onClose: () => void;
  children: ReactNode;
}

export function Confirm({ title, action, danger, onConfirm, onClose, children }: ConfirmProps): ReactNode {
  const [busy, setBusy] = useState(false);
  const [reasons, setReasons] = useState<string[]>([]);
  useReturnFocus();

  async function confirm(): Promise<void> {
    setBusy(true);
    const problems = await onConfirm();
    setBusy(false);
    setReasons(problems.map(({ message }) => message));
    if (problems.length === 0) onClose();
  }

  return (
    <Modal opened title={title} onClose={onClose}>
      <Stack>
        <Text>{children}</Text>
        <Messages tone="error" messages={reasons} />
        <Group justify="flex-end" gap="xs">
          <Button variant="default" onClick={onClose} data-autofocus>
            Cancel
          </Button>
          <Button color={danger ? 'red' : undefined} loading={busy} onClick={confirm}>
            {action}
          </Button>
        </Group>
      </Stack>
    </Modal>
  );
}
