import { Button, Group, Modal, Stack, Text } from '@mantine/core';
import type { ReactNode } from 'react';
import { CopyField } from './copy-field';
import { useReturnFocus } from './use-return-focus';

interface SecretDialogProps {
  title: string;
  secret: string;
  onClose: () => void;
  children: ReactNode;
}

/** A key or a link that the server shows only once. */
export function SecretDialog({ title, secret, onClose, children }: SecretDialogProps): ReactNode {
  useReturnFocus();
  return (
    <Modal opened title={title} size="lg" onClose={onClose} closeOnClickOutside={false}>
      <Stack>
        <Text c="dimmed">{children}</Text>
        <CopyField label={title} value={secret} />
        <Group justify="flex-end">
          <Button onClick={onClose}>Done</Button>
        </Group>
      </Stack>
    </Modal>
  );
}
