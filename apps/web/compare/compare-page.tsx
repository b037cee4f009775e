'use client';

import { ActionIcon, Group, Select } from '@mantine/core';
import { IconArrowsExchange, IconGitCompare } from '@tabler/icons-react';
import type { ReactNode } from 'react';
import { useQuery } from 'urql';
import { formatMoment } from '@/format/dates';
import { graphql, type ResultOf } from '@/graphql/graphql';
import { Loaded } from '@/graphql/loaded';
import { Page } from '@/ui/page';
import { Panel } from '@/ui/panel';
import { Empty } from '@/ui/states';
import { useUrlState } from '@/ui/use-url-state';
import { useWorkspace } from '@/workspace/context';
import { Comparison } from './comparison';

const CHOICES = graphql(`
  query CompareChoices($id: ID!) {
    workspace(id: $id) {
      scenarios(first: 100) { nodes { id name } }
      runs(first: 100, status: [SUCCEEDED], kind: [OPTIMIZE]) {
        nodes { id createdAt approved scenario { name } revision { number } }
      }
    }
  }
`);

type Choices = NonNullable<ResultOf<typeof CHOICES>['workspace']>;

interface PickerProps {
  label: string;
  choices: Choices;
  value: string;
  onChange: (id: string | null) => void;
}

function Picker({ label, choices: { scenarios, runs }, value, onChange }: PickerProps): ReactNode {
  const groups = [
    {
      group: 'Scenarios, by their latest optimization',
      items: scenarios.nodes.map(({ id, name }) => ({ value: id, label: name })),
    },
    {
      group: 'Optimizations',
      items: runs.nodes.map(({ id, scenario, revision, createdAt, approved }) => ({
        value: id,
        label: `${scenario.name}, revision ${revision.number}, ${formatMoment(createdAt)}${approved ? ' (approved)' : ''}`,
      })),
    },
  ];
  const isListed = !value || groups.some(({ items }) => items.some((item) => item.value === value));
  return (
    <Select
      label={label}
      placeholder="Choose a scenario or a run"
      flex="1 1 240px"
      searchable
      allowDeselect={false}
      nothingFoundMessage="Nothing by that name"
      data={
        isListed
          ? groups
          : [...groups, { group: 'From the link', items: [{ value, label: 'An earlier scenario or run' }] }]
      }
      value={value || null}
      onChange={onChange}
    />
  );
}

export function ComparePage(): ReactNode {
  const { id } = useWorkspace();
  const [a, setA] = useUrlState('a');
  const [b, setB] = useUrlState('b');
  const query = useQuery({ query: CHOICES, variables: { id } });
  function swap(): void {
    setA(b);
    setB(a);
  }
  return (
    <Page
      title="Compare"
      description="What differs in the inputs of two scenarios or runs, and what that does to cost, thresholds and moves."
    >
      <Loaded query={query} pick={({ workspace }) => workspace}>
        {(choices) => (
          <>
            <Group align="flex-end" gap="xs">
              <Picker label="A" choices={choices} value={a} onChange={setA} />
              <ActionIcon variant="default" size={36} aria-label="Swap A and B" onClick={swap}>
                <IconArrowsExchange size={18} />
              </ActionIcon>
              <Picker label="B" choices={choices} value={b} onChange={setB} />
            </Group>
            {a && b ? (
              <Comparison key={`${a} ${b}`} a={a} b={b} />
            ) : (
              <Panel>
                <Empty icon={IconGitCompare} title="Choose two to compare">
                  To weigh a what-if, clone its scenario, change the clone and optimize both.
                </Empty>
              </Panel>
            )}
          </>
        )}
      </Loaded>
    </Page>
  );
}
