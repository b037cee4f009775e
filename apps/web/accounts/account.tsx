'use client';

import { Button, PasswordInput, Stack, Text, TextInput } from '@mantine/core';
import { type ReactNode, useState } from 'react';
import { useQuery } from 'urql';
import { graphql } from '@/graphql/graphql';
import { useMutate } from '@/graphql/use-mutate';
import { Confirm } from '@/ui/confirm';
import { Page } from '@/ui/page';
import { Panel } from '@/ui/panel';
import { PanelForm } from '@/ui/panel-form';
import { confirmDone } from '@/ui/toasts';
import { type ApiForm, useApiForm } from '@/ui/use-api-form';
import { useWorkspace } from '@/workspace/context';
import { callAuth, problemsOf } from './auth-routes';
import { NewPasswordInput } from './forms';

const HAS_PASSWORD = graphql(`query HasPassword { viewer { hasPassword } }`);

const UPDATE_PROFILE = graphql(`
  mutation UpdateProfile($input: UpdateProfileInput!) { updateProfile(input: $input) { errors { code message path } } }
`);

export function Account(): ReactNode {
  const { viewer } = useWorkspace();
  const [{ data }] = useQuery({ query: HAS_PASSWORD });
  return (
    <Page title="Your account" description={viewer.email}>
      <Stack maw={720}>
        <Profile />
        {data?.viewer.hasPassword && <Password />}
        <Sessions />
      </Stack>
    </Page>
  );
}

function Profile(): ReactNode {
  const { viewer } = useWorkspace();
  const mutate = useMutate();
  const state = useApiForm({ name: viewer.name }, async (input) => {
    const outcome = await mutate(UPDATE_PROFILE, { input });
    if (outcome.payload) confirmDone('Your name is changed.');
    return outcome.problems;
  });
  return (
    <PanelForm title="Profile" action="Change name" state={state}>
      <TextInput
        label="Name"
        description="How colleagues see you."
        autoComplete="name"
        required
        withAsterisk={false}
        {...state.form.getInputProps('name')}
      />
    </PanelForm>
  );
}

function Password(): ReactNode {
  const initial = { currentPassword: '', newPassword: '' };
  const state: ApiForm<typeof initial> = useApiForm(initial, async (values) => {
    const answer = await callAuth('change-password', { ...values, revokeOtherSessions: true });
    if (answer.ok) {
      state.form.reset();
      confirmDone('Your password is changed.');
    }
    return problemsOf(answer, {
      INVALID_PASSWORD: 'currentPassword',
      PASSWORD_TOO_SHORT: 'newPassword',
      PASSWORD_TOO_LONG: 'newPassword',
    });
  });
  return (
    <PanelForm
      title="Password"
      description="Changing it signs you out of your other browsers."
      action="Change password"
      state={state}
    >
      <PasswordInput
        label="Current password"
        autoComplete="current-password"
        required
        withAsterisk={false}
        {...state.form.getInputProps('currentPassword')}
      />
      <NewPasswordInput label="New password" {...state.form.getInputProps('newPassword')} />
    </PanelForm>
  );
}

function Sessions(): ReactNode {
  const [asking, setAsking] = useState(false);
  async function signOutEverywhere(): Promise<{ message: string }[]> {
    const answer = await callAuth('revoke-sessions');
    if (answer.ok) window.location.assign('/sign-in');
    return problemsOf(answer);
  }
  return (
    <Panel title="Signed-in browsers">
      <Stack align="flex-start">
        <Text c="dimmed">Lost a laptop, or left yourself signed in somewhere? End all of them at once.</Text>
        <Button variant="default" onClick={() => setAsking(true)}>
          Sign out everywhere
        </Button>
      </Stack>
      {asking && (
        <Confirm
          title="Sign out everywhere?"
          action="Sign out"
          onConfirm={signOutEverywhere}
          onClose={() => setAsking(false)}
        >
          That includes this browser. Your API keys keep working until you revoke them.
        </Confirm>
      )}
    </Panel>
  );
}
