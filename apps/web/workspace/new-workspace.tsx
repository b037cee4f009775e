import { Checkbox, TextInput } from '@mantine/core';
import type { ReactNode } from 'react';
import { graphql } from '@/graphql/graphql';
import { useMutate } from '@/graphql/use-mutate';
import { FormDialog } from '@/ui/form-dialog';
import { whileLeaving } from '@/ui/leaving';
import { useApiForm } from '@/ui/use-api-form';
import { workspaceHref } from './context';

const CREATE = graphql(`
  mutation CreateWorkspace($input: CreateWorkspaceInput!) {
    createWorkspace(input: $input) { workspace { id } errors { code message path } }
  }
`);

export function NewWorkspaceDialog({ onClose }: { onClose: () => void }): ReactNode {
  const mutate = useMutate();
  const state = useApiForm({ name: '', withExamples: false }, async (input) => {
    const { payload, problems } = await mutate(CREATE, { input: { ...input, withShipExample: true } });
    // A full load: the list of workspaces on this page does not know the new one yet.
    if (payload?.workspace) {
      window.location.assign(workspaceHref(payload.workspace.id));
      await whileLeaving();
    }
    return problems;
  });
  return (
    <FormDialog
      title="New workspace"
      description="A workspace has its own members, data and scenarios."
      action="Create"
      state={state}
      onClose={onClose}
    >
      <TextInput
        label="Name"
        placeholder="Such as Asia–Europe planning"
        required
        data-autofocus
        {...state.form.getInputProps('name')}
      />
      <Checkbox
        label="Fill it with the synthetic examples"
        {...state.form.getInputProps('withExamples', { type: 'checkbox' })}
      />
    </FormDialog>
  );
}
