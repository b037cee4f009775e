import { Badge, Button, Code, Group, Modal, Stack, Text } from '@mantine/core';
import { type ReactNode, useState } from 'react';
import { useQuery } from 'urql';
import { formatMoment } from '@/format/dates';
import { countOf } from '@/format/numbers';
import { type FragmentOf, graphql } from '@/graphql/graphql';
import { Loaded } from '@/graphql/loaded';
import { useMutate } from '@/graphql/use-mutate';
import { ActionButton } from '@/ui/action-button';
import { Fact, Facts } from '@/ui/figures';
import { Pager, usePaging } from '@/ui/pager';
import { PanelLoading } from '@/ui/states';
import { type Column, Note, Table } from '@/ui/table';
import { Time } from '@/ui/time';
import { announce } from '@/ui/toasts';
import { useReturnFocus } from '@/ui/use-return-focus';
import { EVENTS } from './webhook-dialog';

const DELIVERY = graphql(`
  fragment Delivery on WebhookDelivery { id event body status createdAt nextAttemptAt attempts { at milliseconds statusCode error } }
`);

const DELIVERIES = graphql(
  `
    query Deliveries($id: ID!, $after: String) {
      node(id: $id) {
        __typename
        ... on Webhook { deliveries(first: 10, after: $after) { totalCount pageInfo { hasNextPage endCursor } nodes { ...Delivery } } }
      }
    }
  `,
  [DELIVERY],
);

const RETRY = graphql(`
  mutation RetryDelivery($deliveryId: ID!) { retryDelivery(input: { deliveryId: $deliveryId }) { errors { code message path } } }
`);

type Delivery = FragmentOf<typeof DELIVERY>;

const STATUSES = {
  PENDING: { label: 'Pending', color: 'orange' },
  DELIVERED: { label: 'Delivered', color: 'green' },
  FAILED: { label: 'Failed', color: 'red' },
};

const outcomeOf = ({ error, statusCode, milliseconds }: Delivery['attempts'][number]): string =>
  error ?? `It answered ${statusCode} in ${milliseconds} ms.`;

export function Deliveries({ webhookId }: { webhookId: string }): ReactNode {
  const mutate = useMutate();
  const paging = usePaging(webhookId);
  const [shown, setShown] = useState<Delivery | null>(null);
  const query = useQuery({ query: DELIVERIES, variables: { id: webhookId, after: paging.after } });
  const columns: Column<Delivery>[] = [
    { header: 'Event', render: ({ event }) => EVENTS[event] },
    { header: 'When', render: ({ createdAt }) => <Time value={createdAt} /> },
    {
      header: 'State',
      render: ({ status }) => (
        <Badge color={STATUSES[status].color} miw="max-content">
          {STATUSES[status].label}
        </Badge>
      ),
    },
    {
      header: 'Last attempt',
      render: ({ attempts, nextAttemptAt }) =>
        attempts.length > 0 && (
          <>
            {outcomeOf(attempts[attempts.length - 1])}
            <Note>
              {countOf(attempts.length, 'attempt')}
              {nextAttemptAt && `, the next on ${formatMoment(nextAttemptAt)}`}
            </Note>
          </>
        ),
    },
    {
      header: 'Actions',
      headerHidden: true,
      numeric: true,
      render: (delivery) => (
        <Group gap="xs" justify="flex-end" wrap="nowrap">
          <Button variant="default" size="xs" onClick={() => setShown(delivery)}>
            Details
          </Button>
          <ActionButton
            variant="default"
            size="xs"
            onClick={async () => announce(await mutate(RETRY, { deliveryId: delivery.id }))}
          >
            Send again
          </ActionButton>
        </Group>
      ),
    },
  ];
  return (
    <Loaded
      query={query}
      pick={({ node }) => (node?.__typename === 'Webhook' ? node.deliveries : null)}
      what="webhook"
      placeholder={<PanelLoading height={40} />}
    >
      {({ nodes, pageInfo, totalCount }) => (
        <>
          {totalCount === 0 ? (
            <Text c="dimmed" p={20}>
              Nothing has been sent yet.
            </Text>
          ) : (
            <Table label="Deliveries" columns={columns} rows={nodes} rowKey={({ id }) => id} />
          )}
          <Pager paging={paging} pageInfo={pageInfo} total={countOf(totalCount, 'delivery', 'deliveries')} />
          {shown && <Details delivery={shown} onClose={() => setShown(null)} />}
        </>
      )}
    </Loaded>
  );
}

function Details({
  delivery: { id, event, body, attempts },
  onClose,
}: {
  delivery: Delivery;
  onClose: () => void;
}): ReactNode {
  useReturnFocus();
  return (
    <Modal opened title={EVENTS[event]} size="lg" onClose={onClose}>
      <Stack>
        <Facts>
          <Fact label="webhook-id">{id}</Fact>
          {attempts.map((attempt) => (
            <Fact key={attempt.at} label={formatMoment(attempt.at)}>
              {outcomeOf(attempt)}
            </Fact>
          ))}
        </Facts>
        <Code block style={{ whiteSpace: 'pre-wrap', overflowWrap: 'anywhere' }}>
          {JSON.stringify(JSON.parse(body), null, 2)}
        </Code>
      </Stack>
    </Modal>
  );
}
