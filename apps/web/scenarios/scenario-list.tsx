'use client';

import { Button, Group, SegmentedControl } from '@mantine/core';
import { IconFileImport, IconPlus, IconRoute, IconSearch } from '@tabler/icons-react';
import { type ReactNode, useState } from 'react';
import { useQuery } from 'urql';
import { countOf } from '@/format/numbers';
import { graphql } from '@/graphql/graphql';
import { Loaded } from '@/graphql/loaded';
import { ButtonLink } from '@/ui/link';
import { Page } from '@/ui/page';
import { Pager, usePaging } from '@/ui/pager';
import { Panel } from '@/ui/panel';
import { SearchInput } from '@/ui/search-input';
import { Empty } from '@/ui/states';
import { useUrlState } from '@/ui/use-url-state';
import { useWorkspace } from '@/workspace/context';
import { ImportScenarioDialog } from './import-dialog';
import { SCENARIO_ROW, ScenarioTable } from './scenario-table';

const SCENARIOS = graphql(
  `
    query Scenarios($id: ID!, $search: String, $archived: Boolean!, $after: String) {
      workspace(id: $id) {
        scenarios(first: 25, after: $after, search: $search, archived: $archived) {
          totalCount
          pageInfo { hasNextPage endCursor }
          nodes { ...ScenarioRow }
        }
      }
    }
  `,
  [SCENARIO_ROW],
);

export function ScenarioList(): ReactNode {
  const { id, canEdit, href } = useWorkspace();
  const paging = usePaging();
  const [search, setSearch] = useUrlState('search');
  const [shelf, setShelf] = useUrlState('shelf', 'current');
  const [importing, setImporting] = useState(false);
  const archived = shelf === 'archive';
  const query = useQuery({ query: SCENARIOS, variables: { id, search, archived, after: paging.after } });
  const actions = canEdit && (
    <>
      <Button variant="default" leftSection={<IconFileImport size={16} />} onClick={() => setImporting(true)}>
        Import a scenario file
      </Button>
      <ButtonLink href={href('scenarios', 'new')} leftSection={<IconPlus size={16} />}>
        New scenario
      </ButtonLink>
    </>
  );
  const empty = search ? (
    <Empty icon={IconSearch} title={`No scenario matches “${search}”`} />
  ) : (
    <Empty icon={IconRoute} title={archived ? 'The archive is empty' : 'No scenarios yet'}>
      {!archived && 'A scenario picks ports, costs and demand from your data, and sets the fleet.'}
    </Empty>
  );
  return (
    <Page
      title="Scenarios"
      description="Each one is a planning question: a network, a fleet and what-ifs."
      actions={actions}
    >
      <Group justify="space-between">
        <SearchInput
          label="Search scenarios"
          initial={search}
          onSearch={(text) => {
            setSearch(text);
            paging.reset();
          }}
        />
        <SegmentedControl
          aria-label="Which scenarios"
          data={[
            { value: 'current', label: 'In use' },
            { value: 'archive', label: 'Archive' },
          ]}
          value={shelf}
          onChange={(value) => {
            setShelf(value);
            paging.reset();
          }}
        />
      </Group>
      <Loaded query={query} pick={({ workspace }) => workspace?.scenarios}>
        {({ nodes, pageInfo, totalCount }) => (
          <Panel flush>
            {totalCount === 0 ? empty : <ScenarioTable scenarios={nodes} />}
            <Pager paging={paging} pageInfo={pageInfo} total={countOf(totalCount, 'scenario')} />
          </Panel>
        )}
      </Loaded>
      {importing && <ImportScenarioDialog onClose={() => setImporting(false)} />}
    </Page>
  );
}
