'use client';

import { Badge, Button, Group, NativeSelect, Text, UnstyledButton } from '@mantine/core';
import { IconArrowBackUp, IconFlag } from '@tabler/icons-react';
import { type ReactNode, useState } from 'react';
import { useQuery } from 'urql';
import { DIFFERENCES, DifferenceTable } from '@/compare/differences';
import { countOf } from '@/format/numbers';
import { graphql } from '@/graphql/graphql';
import { Loaded } from '@/graphql/loaded';
import { UNCHANGING } from '@/graphql/refresh';
import { useMutate } from '@/graphql/use-mutate';
import { Confirm } from '@/ui/confirm';
import { Pager, usePaging } from '@/ui/pager';
import { Panel, Split } from '@/ui/panel';
import { Empty } from '@/ui/states';
import { Time } from '@/ui/time';
import { useUrlState } from '@/ui/use-url-state';
import { useScenario } from './context';
import classes from './scenarios.module.css';

const REVISIONS = graphql(`
  query Revisions($id: ID!, $after: String) {
    scenario(id: $id) {
      revisions(first: 20, after: $after) {
        totalCount
        pageInfo { hasNextPage endCursor }
        nodes { id number note createdAt author { name } }
      }
    }
  }
`);

const REVISION_ID = graphql(`
  query RevisionId($id: ID!, $number: Int!) { scenario(id: $id) { revision(number: $number) { id number } } }
`);

const REVISION_DIFFERENCES = graphql(
  `
    query RevisionDifferences($id: ID!, $number: Int!, $fromRevisionId: ID!) {
      scenario(id: $id) {
        revision(number: $number) { differences(fromRevisionId: $fromRevisionId, first: 200) { ...Differences } }
      }
    }
  `,
  [DIFFERENCES],
);

const RESTORE = graphql(`
  mutation RestoreRevision($input: RestoreRevisionInput!) {
    restoreRevision(input: $input) { errors { code message path } }
  }
`);

export function Revisions(): ReactNode {
  const { id, revision: latest } = useScenario();
  const paging = usePaging();
  const [chosenText, choose] = useUrlState('revision');
  const [againstText, setAgainst] = useUrlState('against');
  const numberIn = (text: string): number | null =>
    /^[1-9]\d*$/.test(text) && Number(text) <= latest.number ? Number(text) : null;
  const chosen = numberIn(chosenText) ?? latest.number;
  const against = numberIn(againstText) ?? chosen - 1;
  const query = useQuery({ query: REVISIONS, variables: { id, after: paging.after } });
  const others = Array.from({ length: latest.number }, (_, index) => latest.number - index).filter(
    (number) => number !== chosen,
  );
  const actions = others.length > 0 && (
    <>
      <NativeSelect
        aria-label="Compare with"
        data={[
          ...(against === 0 ? [{ value: '0', label: 'Compare with…' }] : []),
          ...others.map((number) => ({ value: String(number), label: `Against revision ${number}` })),
        ]}
        value={against}
        onChange={(event) => setAgainst(event.currentTarget.value)}
      />
      {chosen !== latest.number && (
        <Restore
          number={chosen}
          onRestored={() => {
            choose(null);
            setAgainst(null);
          }}
        />
      )}
    </>
  );
  return (
    <Loaded query={query} pick={({ scenario }) => scenario?.revisions}>
      {({ nodes, pageInfo, totalCount }) => (
        <Split ratio={[1, 2]} align="start">
          <Panel flush>
            {nodes.map(({ number, note, author, createdAt }) => (
              <UnstyledButton
                key={number}
                className={classes.revision}
                aria-pressed={number === chosen}
                onClick={() => {
                  choose(String(number));
                  setAgainst(null);
                }}
              >
                <Group gap="xs" component="span">
                  <Text span fw={560}>
                    Revision {number}
                  </Text>
                  {number === latest.number && <Badge component="span">Current</Badge>}
                </Group>
                {note && (
                  <Text span lineClamp={3}>
                    {note}
                  </Text>
                )}
                <Text span size="xs" c="dimmed">
                  {author.name}, <Time value={createdAt} />
                </Text>
              </UnstyledButton>
            ))}
            <Pager paging={paging} pageInfo={pageInfo} total={countOf(totalCount, 'revision')} />
          </Panel>
          <Panel title={`Revision ${chosen}`} actions={actions} flush>
            {against === 0 ? (
              <Empty icon={IconFlag} title="This is where the scenario began">
                Every save adds a revision, and any of them can be restored.
              </Empty>
            ) : (
              <RevisionDifferences key={`${against} ${chosen}`} from={against} to={chosen} maxHeight={640} />
            )}
          </Panel>
        </Split>
      )}
    </Loaded>
  );
}

/** For a flush panel. */
export function RevisionDifferences({
  from,
  to,
  maxHeight,
}: {
  from: number;
  to: number;
  maxHeight?: number;
}): ReactNode {
  const { id } = useScenario();
  const earlier = useQuery({ query: REVISION_ID, variables: { id, number: from }, context: UNCHANGING });
  const fromRevisionId = earlier[0].data?.scenario?.revision.id ?? '';
  const variables = { id, number: to, fromRevisionId };
  const query = useQuery({ query: REVISION_DIFFERENCES, variables, pause: !fromRevisionId, context: UNCHANGING });
  if (!fromRevisionId)
    return (
      <Loaded query={earlier} pick={({ scenario }) => scenario} placeholder={null}>
        {() => null}
      </Loaded>
    );
  return (
    <Loaded query={query} pick={({ scenario }) => scenario?.revision.differences} placeholder={null}>
      {(differences) => (
        <DifferenceTable
          label="Differences"
          maxHeight={maxHeight}
          names={[`Revision ${from}`, `Revision ${to}`]}
          differences={differences}
        />
      )}
    </Loaded>
  );
}

function Restore({ number, onRestored }: { number: number; onRestored: () => void }): ReactNode {
  const { id: scenarioId, canChange, revision } = useScenario();
  const mutate = useMutate();
  // The revision that was current when the question was asked: a colleague's save after that is a conflict.
  const [baseRevision, setBaseRevision] = useState<number | null>(null);
  if (!canChange) return null;
  return (
    <>
      <Button
        variant="default"
        leftSection={<IconArrowBackUp size={16} />}
        onClick={() => setBaseRevision(revision.number)}
      >
        Restore
      </Button>
      {baseRevision !== null && (
        <Confirm
          title={`Restore revision ${number}?`}
          action="Restore"
          onClose={() => setBaseRevision(null)}
          onConfirm={async () => {
            const { payload, problems } = await mutate(RESTORE, { input: { scenarioId, number, baseRevision } });
            if (payload) onRestored();
            return problems;
          }}
        >
          It is saved again as revision {baseRevision + 1}. The revisions in between stay in this list.
        </Confirm>
      )}
    </>
  );
}
