import { Button } from '@mantine/core';
import { IconPlus } from '@tabler/icons-react';
import { type ComponentType, type ReactNode, useState } from 'react';

interface NewButtonProps {
  label: string;
  dialog: ComponentType<{ scenarioId?: string; onClose: () => void }>;
  /** Set on a scenario's page, whose own main button is another. */
  scenarioId?: string;
}

export function NewButton({ label, dialog: Dialog, scenarioId }: NewButtonProps): ReactNode {
  const [opened, setOpened] = useState(false);
  return (
    <>
      <Button
        variant={scenarioId ? 'default' : 'filled'}
        leftSection={<IconPlus size={16} />}
        onClick={() => setOpened(true)}
      >
        {label}
      </Button>
      {opened && <Dialog scenarioId={scenarioId} onClose={() => setOpened(false)} />}
    </>
  );
}
