import { Button, Stack } from '@mantine/core';
import type { ReactNode } from 'react';
import { Panel } from './panel';
import { Messages } from './states';
import type { ApiForm } from './use-api-form';

interface PanelFormProps {
  title: string;
  description?: string;
  /** The words on the button that submits. */
  action: string;
  state: Omit<ApiForm<object>, 'form'>;
  children: ReactNode;
}

/** One small form among several on a page of settings. */
export function PanelForm({ title, description, action, state, children }: PanelFormProps): ReactNode {
  return (
    <Panel title={title} description={description}>
      <form onSubmit={state.onSubmit}>
        <Stack maw={380}>
          {children}
          <Messages tone="error" messages={state.general} />
          <Button type="submit" variant="default" loading={state.busy} style={{ alignSelf: 'flex-start' }}>
            {action}
          </Button>
        </Stack>
      </form>
    </Panel>
  );
}
