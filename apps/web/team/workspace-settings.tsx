'use client';

import { Button, Stack, TextInput } from '@mantine/core';
import { type ReactNode, useState } from 'react';
import { graphql } from '@/graphql/graphql';
import { useMutate } from '@/graphql/use-mutate';
import { Confirm } from '@/ui/confirm';
import { CopyField } from '@/ui/copy-field';
import { FormDialog } from '@/ui/form-dialog';
import { Item, Items } from '@/ui/items';
import { Page } from '@/ui/page';
import { Panel } from '@/ui/panel';
import { PanelForm } from '@/ui/panel-form';
import { confirmDone } from '@/ui/toasts';
import { useApiForm } from '@/ui/use-api-form';
import { useWorkspace } from '@/workspace/context';
import { REMOVE_MEMBER } from './members';

const RENAME = graphql(`
  mutation RenameWorkspace($input: RenameWorkspaceInput!) {
    renameWorkspace(input: $input) { errors { code message path } }
  }
`);

const DELETE = graphql(`
  mutation DeleteWorkspace($input: DeleteWorkspaceInput!) {
    deleteWorkspace(input: $input) { errors { code message path } }
  }
`);

export function WorkspaceSettings(): ReactNode {
  const { id: workspaceId, name, isOwner, viewer } = useWorkspace();
  const mutate = useMutate();
  const [dialog, setDialog] = useState<'leave' | 'delete' | null>(null);

  async function leave(): Promise<readonly { message: string }[]> {
    const { payload, problems } = await mutate(REMOVE_MEMBER, { input: { workspaceId, userId: viewer.id } });
    if (payload) window.location.assign('/');
    return problems;
  }

  return (
    <Page title="Settings" description={name}>
      <Stack maw={720}>
        {isOwner && <Rename />}
        <Panel title="Workspace id" description="Programs that call the API need it.">
          <CopyField label="Id" value={workspaceId} />
        </Panel>
        <Panel flush>
          <Items>
            <Item
              title="Leave this workspace"
              aside={
                <Button variant="default" onClick={() => setDialog('leave')}>
                  Leave
                </Button>
              }
            >
              You need a new invitation to come back.
            </Item>
            {isOwner && (
              <Item
                title="Delete this workspace"
                aside={
                  <Button variant="light" color="red" onClick={() => setDialog('delete')}>
                    Delete
                  </Button>
                }
              >
                With all its data, scenarios, runs and plans.
              </Item>
            )}
          </Items>
        </Panel>
      </Stack>
      {dialog === 'leave' && (
        <Confirm title={`Leave “${name}”?`} action="Leave" danger onConfirm={leave} onClose={() => setDialog(null)}>
          Your API keys for it are revoked. What you shared stays.
        </Confirm>
      )}
      {dialog === 'delete' && <DeleteDialog onClose={() => setDialog(null)} />}
    </Page>
  );
}

function Rename(): ReactNode {
  const { id: workspaceId, name } = useWorkspace();
  const mutate = useMutate();
  const state = useApiForm({ name }, async (values) => {
    const { payload, problems } = await mutate(RENAME, { input: { workspaceId, ...values } });
    if (payload) confirmDone('The workspace is renamed.');
    return problems;
  });
  return (
    <PanelForm title="Name" action="Rename" state={state}>
      <TextInput aria-label="Workspace name" required {...state.form.getInputProps('name')} />
    </PanelForm>
  );
}

function DeleteDialog({ onClose }: { onClose: () => void }): ReactNode {
  const { id: workspaceId, name } = useWorkspace();
  const mutate = useMutate();
  const state = useApiForm({ name: '' }, async (values) => {
    const { payload, problems } = await mutate(DELETE, { input: { workspaceId, ...values } });
    if (payload) window.location.assign('/');
    return problems;
  });
  return (
    <FormDialog
      title="Delete this workspace?"
      description="Everything in it is deleted for all its members. That cannot be undone."
      action="Delete for good"
      danger
      state={state}
      onClose={onClose}
    >
      <TextInput
        label={`Type “${name}” to go ahead`}
        autoComplete="off"
        required
        withAsterisk={false}
        data-autofocus
        {...state.form.getInputProps('name')}
      />
    </FormDialog>
  );
}
