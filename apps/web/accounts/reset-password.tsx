'use client';

import { Button, Stack } from '@mantine/core';
import { useSearchParams } from 'next/navigation';
import { type ReactNode, useState } from 'react';
import { ButtonLink } from '@/ui/link';
import { Messages } from '@/ui/states';
import { useApiForm } from '@/ui/use-api-form';
import { callAuth, problemsOf } from './auth-routes';
import { Entrance } from './entrance';
import { NewPasswordInput } from './forms';

export function ResetPassword(): ReactNode {
  const token = useSearchParams().get('token') ?? '';
  const [done, setDone] = useState(false);
  const { form, general, busy, onSubmit } = useApiForm({ newPassword: '' }, async ({ newPassword }) => {
    const answer = await callAuth('reset-password', { token, newPassword });
    setDone(answer.ok);
    return problemsOf(answer, { PASSWORD_TOO_SHORT: 'newPassword', PASSWORD_TOO_LONG: 'newPassword' });
  });
  if (done) {
    return (
      <Entrance title="Your password is set" description="You were signed out everywhere.">
        <ButtonLink href="/sign-in">Sign in</ButtonLink>
      </Entrance>
    );
  }
  return (
    <Entrance title="Set a new password">
      <form onSubmit={onSubmit}>
        <Stack>
          <NewPasswordInput label="New password" autoFocus {...form.getInputProps('newPassword')} />
          <Messages tone="error" messages={general} />
          <Button type="submit" loading={busy}>
            Set password
          </Button>
        </Stack>
      </form>
    </Entrance>
  );
}
