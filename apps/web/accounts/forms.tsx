import { Button, Divider, PasswordInput, type PasswordInputProps, Stack, TextInput } from '@mantine/core';
import { IconBuilding } from '@tabler/icons-react';
import { type ReactNode, useState } from 'react';
import { ActionButton } from '@/ui/action-button';
import { whileLeaving } from '@/ui/leaving';
import { Messages } from '@/ui/states';
import { useApiForm } from '@/ui/use-api-form';
import { type AuthAnswer, callAuth, problemsOf, SHORTEST_PASSWORD } from './auth-routes';
import type { Installation } from './installation-query';

const EMAIL = { label: 'Email', type: 'email', autoComplete: 'username', required: true, withAsterisk: false };

const SIGN_UP_FIELDS = {
  USER_ALREADY_EXISTS: 'email',
  USER_ALREADY_EXISTS_USE_ANOTHER_EMAIL: 'email',
  PASSWORD_TOO_SHORT: 'password',
  PASSWORD_TOO_LONG: 'password',
};

async function leaveIfOk(answer: AuthAnswer, then: string): Promise<void> {
  if (!answer.ok) return;
  window.location.assign(then);
  await whileLeaving();
}

export function NewPasswordInput(props: PasswordInputProps): ReactNode {
  return (
    <PasswordInput
      description={`At least ${SHORTEST_PASSWORD} characters.`}
      autoComplete="new-password"
      required
      withAsterisk={false}
      {...props}
    />
  );
}

export function SignInForm({ then }: { then: string }): ReactNode {
  const { form, general, busy, onSubmit } = useApiForm({ email: '', password: '' }, async (values) => {
    const answer = await callAuth('sign-in/email', values);
    await leaveIfOk(answer, then);
    return problemsOf(answer);
  });
  return (
    <form onSubmit={onSubmit}>
      <Stack>
        <TextInput {...EMAIL} autoFocus {...form.getInputProps('email')} />
        <PasswordInput
          label="Password"
          autoComplete="current-password"
          required
          withAsterisk={false}
          {...form.getInputProps('password')}
        />
        <Messages tone="error" messages={general} />
        <Button type="submit" loading={busy}>
          Sign in
        </Button>
      </Stack>
    </form>
  );
}

interface SignUpFormProps {
  then: string;
  /** An invitation's token, and the address that it is for. */
  invitation?: string;
  email?: string | null;
}

export function SignUpForm({ then, invitation, email }: SignUpFormProps): ReactNode {
  const { form, general, busy, onSubmit } = useApiForm(
    { name: '', email: email ?? '', password: '' },
    async (values) => {
      const answer = await callAuth('sign-up/email', { ...values, invitation });
      await leaveIfOk(answer, then);
      return problemsOf(answer, SIGN_UP_FIELDS);
    },
  );
  return (
    <form onSubmit={onSubmit}>
      <Stack>
        <TextInput
          label="Name"
          autoComplete="name"
          required
          withAsterisk={false}
          autoFocus
          {...form.getInputProps('name')}
        />
        <TextInput {...EMAIL} readOnly={Boolean(email)} {...form.getInputProps('email')} />
        <NewPasswordInput label="Password" {...form.getInputProps('password')} />
        <Messages tone="error" messages={general} />
        <Button type="submit" loading={busy}>
          Create account
        </Button>
      </Stack>
    </form>
  );
}

interface SingleSignOnProps {
  oidc: Installation['oidc'];
  then: string;
  invitation?: string;
}

export function SingleSignOn({ oidc, then, invitation }: SingleSignOnProps): ReactNode {
  const [failure, setFailure] = useState<string[]>([]);
  if (!oidc) return null;
  async function goToProvider(provider: string): Promise<void> {
    const newcomer = invitation && { additionalData: { invitation }, newUserCallbackURL: '/' };
    const answer = await callAuth('sign-in/social', {
      provider,
      callbackURL: then,
      errorCallbackURL: '/sign-in',
      ...newcomer,
    });
    if (answer.ok) await leaveIfOk(answer, answer.url ?? then);
    else setFailure([answer.message]);
  }
  return (
    <>
      <ActionButton
        variant="default"
        leftSection={<IconBuilding size={16} />}
        onClick={() => goToProvider(oidc.providerId)}
      >
        Continue with {oidc.name}
      </ActionButton>
      <Messages tone="error" messages={failure} />
      <Divider label="or with a password" />
    </>
  );
}
