import type { ReactNode } from 'react';
import { useQuery } from 'urql';
import { graphql, type ResultOf } from '@/graphql/graphql';
import { Loaded } from '@/graphql/loaded';
import { useWorkspace } from '@/workspace/context';

const CHOICES = graphql(`
  query ScenarioChoices($id: ID!) {
    workspace(id: $id) {
      scenarios(first: 1000) { nodes { id name approvedPolicy { id } revision { picks { windowTo } } } }
    }
  }
`);

export type ScenarioChoice = NonNullable<ResultOf<typeof CHOICES>['workspace']>['scenarios']['nodes'][number];

/** For a dialog that must know the scenarios before it opens. */
export function WithScenarios({ children }: { children: (scenarios: ScenarioChoice[]) => ReactNode }): ReactNode {
  const query = useQuery({ query: CHOICES, variables: { id: useWorkspace().id } });
  return (
    <Loaded query={query} pick={({ workspace }) => workspace?.scenarios.nodes} placeholder={null}>
      {children}
    </Loaded>
  );
}

export const scenarioOptions = (scenarios: ScenarioChoice[]): { value: string; label: string }[] =>
  scenarios.map(({ id, name }) => ({ value: id, label: name }));
