'use client';

import { Badge, Text } from '@mantine/core';
import { IconShip } from '@tabler/icons-react';
import type { ReactNode } from 'react';
import { useQuery } from 'urql';
import { ImportButton } from '@/data/file-tools';
import { countOf, formatNumber } from '@/format/numbers';
import { graphql, type ResultOf } from '@/graphql/graphql';
import { Loaded } from '@/graphql/loaded';
import { TextLink } from '@/ui/link';
import { NewButton } from '@/ui/new-button';
import { Page } from '@/ui/page';
import { Pager, usePaging } from '@/ui/pager';
import { Panel } from '@/ui/panel';
import { Empty } from '@/ui/states';
import { Note, Table } from '@/ui/table';
import { useWorkspace } from '@/workspace/context';
import { fleetOf, frequencyOf } from './labels';
import { ServiceDialog } from './service-dialog';

const SERVICES = graphql(`
  query Services($id: ID!, $after: String) {
    workspace(id: $id) {
      services(first: 50, after: $after) {
        totalCount
        pageInfo { hasNextPage endCursor }
        nodes { id code name hasProForma everyDays roundTripDays slots calls { port { code } slots } }
      }
    }
  }
`);

type Listed = NonNullable<ResultOf<typeof SERVICES>['workspace']>['services']['nodes'][number];

function slotsOf({ slots, calls }: Listed): ReactNode {
  const known = [...calls.map((call) => call.slots ?? slots), calls.length > 0 ? null : slots].filter(
    (each) => each !== null,
  );
  if (known.length === 0) return <Badge color="yellow">Not known</Badge>;
  return [...new Set([Math.min(...known), Math.max(...known)])].map(formatNumber).join(' to ');
}

export function ServiceList(): ReactNode {
  const { id, canEdit, href } = useWorkspace();
  const paging = usePaging();
  return (
    <Page
      title="Services"
      description="The ships that can carry your empties: each service’s rotation, its dated sailings and its free slots."
      actions={
        canEdit && (
          <>
            <ImportButton table="SERVICES" variant="default">
              Import a pro forma
            </ImportButton>
            <ImportButton table="SAILINGS" variant="default">
              Import sailings
            </ImportButton>
            <NewButton label="New service" dialog={ServiceDialog} />
          </>
        )
      }
    >
      <Loaded
        query={useQuery({ query: SERVICES, variables: { id, after: paging.after } })}
        pick={({ workspace }) => workspace?.services}
      >
        {({ nodes, pageInfo, totalCount }) => (
          <Panel flush>
            {totalCount === 0 ? (
              <Empty icon={IconShip} title="No services yet">
                Import a pro forma with a row for each call, a long-term schedule with vessels down and ports across, or
                DCSA’s vessel schedules.
              </Empty>
            ) : (
              <Table
                label="Services"
                rows={nodes}
                rowKey={(service) => service.id}
                columns={[
                  {
                    header: 'Service',
                    width: 220,
                    render: (service) => (
                      <>
                        <TextLink href={href('services', service.id)} fw={560} style={{ whiteSpace: 'nowrap' }}>
                          {service.code}
                        </TextLink>
                        {service.name && <Note>{service.name}</Note>}
                      </>
                    ),
                  },
                  {
                    header: 'Rotation',
                    render: ({ calls, everyDays, hasProForma }) => (
                      <Text miw={240} component="div">
                        {everyDays === null ? 'No pattern yet' : calls.map(({ port }) => port.code).join(' → ')}
                        {everyDays !== null && !hasProForma && <Note>Derived from its sailings</Note>}
                      </Text>
                    ),
                  },
                  {
                    header: 'Sails',
                    width: 180,
                    render: ({ everyDays, roundTripDays }) =>
                      everyDays !== null &&
                      roundTripDays !== null && (
                        <>
                          {frequencyOf(everyDays)}
                          <Note>{fleetOf(everyDays, roundTripDays)}</Note>
                        </>
                      ),
                  },
                  { header: 'Free slots', unit: 'TEU a leg', numeric: true, render: slotsOf },
                ]}
              />
            )}
            <Pager paging={paging} pageInfo={pageInfo} total={countOf(totalCount, 'service')} />
          </Panel>
        )}
      </Loaded>
    </Page>
  );
}
