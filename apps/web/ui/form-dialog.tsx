import { Button, Group, Modal, type ModalProps, Stack, Text } from '@mantine/core';
import type { ReactNode } from 'react';
import { Messages } from './states';
import type { ApiForm } from './use-api-form';
import { useReturnFocus } from './use-return-focus';

interface FormDialogProps {
  title: string;
  description?: ReactNode;
  /** The words on the button that submits. */
  action: string;
  danger?: boolean;
  state: Omit<ApiForm<object>, 'form'>;
  size?: ModalProps['size'];
  onClose: () => void;
  children: ReactNode;
}

export function FormDialog({
  title,
  description,
  action,
  danger,
  state,
  size,
  onClose,
  children,
}: FormDialogProps): ReactNode {
  useReturnFocus();
  return (
    <Modal opened title={title} size={size} onClose={onClose} closeOnClickOutside={false}>
      <form onSubmit={state.onSubmit}>
        <Stack>
          {description && <Text c="dimmed">{description}</Text>}
          {children}
          <Messages tone="error" messages={state.general} />
          <Group justify="flex-end" gap="xs" mt={4}>
            <Button variant="default" onClick={onClose}>
              Cancel
            </Button>
            <Button type="submit" color={danger ? 'red' : undefined} loading={state.busy}>
              {action}
            </Button>
          </Group>
        </Stack>
      </form>
    </Modal>
  );
}
