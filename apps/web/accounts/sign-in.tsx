'use client';

import { Text } from '@mantine/core';
import { useSearchParams } from 'next/navigation';
import type { ReactNode } from 'react';
import { TextLink } from '@/ui/link';
import { Messages } from '@/ui/states';
import { destination } from './auth-routes';
import { Entrance } from './entrance';
import { SignInForm, SignUpForm, SingleSignOn } from './forms';
import { type Installation, WithInstallation } from './installation-query';

// Anyone can write `error` into a link, so only words of our own are shown for it.
function singleSignOnFailure(error: string): string {
  if (/not_linked/i.test(error)) return 'This email has an account with a password. Sign in with that.';
  if (/invitation|sign_?up/i.test(error)) return 'You have no account here, and new accounts need a valid invitation.';
  if (error === 'provider_unavailable') return 'The sign-in provider does not answer. Try again in a moment.';
  return 'Single sign-on did not succeed. Try again, or ask whoever runs Tare.';
}

export function SignIn(): ReactNode {
  const parameters = useSearchParams();
  const then = destination(parameters.get('next'));
  const error = parameters.get('error');
  return (
    <WithInstallation>
      {(installation) =>
        installation.hasAccounts ? (
          <Entrance title="Sign in">
            <Messages tone="error" messages={error ? [singleSignOnFailure(error)] : []} />
            <SingleSignOn oidc={installation.oidc} then={then} />
            <SignInForm then={then} />
            <Text c="dimmed">
              {installation.signUpOpen && (
                <>
                  New here? <TextLink href="/sign-up">Create an account</TextLink>.<br />
                </>
              )}
              Forgot your password? Whoever runs Tare can give you a link to set a new one.
            </Text>
          </Entrance>
        ) : (
          <Welcome installation={installation} />
        )
      }
    </WithInstallation>
  );
}

export function SignUp(): ReactNode {
  return <WithInstallation>{(installation) => <Welcome installation={installation} />}</WithInstallation>;
}

function Welcome({ installation: { hasAccounts, signUpOpen, oidc } }: { installation: Installation }): ReactNode {
  const signIn = hasAccounts && (
    <Text c="dimmed">
      Have an account? <TextLink href="/sign-in">Sign in</TextLink>.
    </Text>
  );
  if (!signUpOpen) {
    return (
      <Entrance title="Accounts are by invitation" description="Ask an owner of your team’s workspace for a link.">
        {signIn}
      </Entrance>
    );
  }
  const examples = 'You get a workspace with examples to try at once.';
  return (
    <Entrance
      title={hasAccounts ? 'Create an account' : 'Welcome to Tare'}
      description={hasAccounts ? examples : `Make the first account, which runs this installation. ${examples}`}
    >
      <SingleSignOn oidc={oidc} then="/" />
      <SignUpForm then="/" />
      {signIn}
    </Entrance>
  );
}
