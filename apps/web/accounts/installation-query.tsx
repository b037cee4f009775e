import type { ReactNode } from 'react';
import { useQuery } from 'urql';
import { graphql, type ResultOf } from '@/graphql/graphql';
import { Loaded } from '@/graphql/loaded';

const INSTALLATION = graphql(`
  query Installation { installation { signUpOpen hasAccounts oidc { providerId name } } }
`);

export type Installation = ResultOf<typeof INSTALLATION>['installation'];

export function WithInstallation({ children }: { children: (installation: Installation) => ReactNode }): ReactNode {
  return (
    <Loaded
      query={useQuery({ query: INSTALLATION })}
      pick={({ installation }) => installation}
      placeholder={<title>Tare</title>}
    >
      {children}
    </Loaded>
  );
}
