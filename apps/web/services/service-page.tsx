'use client';

import { ActionIcon, Badge, Button, Menu } from '@mantine/core';
import { IconChevronLeft, IconChevronRight, IconPencil } from '@tabler/icons-react';
import { useParams, useRouter } from 'next/navigation';
import { type ReactNode, useState } from 'react';
import { useQuery } from 'urql';
import { ImportButton } from '@/data/file-tools';
import { isIsoDate } from '@/format/dates';
import { Loaded } from '@/graphql/loaded';
import { useMutate } from '@/graphql/use-mutate';
import { Confirm } from '@/ui/confirm';
import { MoreMenu } from '@/ui/more-menu';
import { Page } from '@/ui/page';
import { Messages } from '@/ui/states';
import { useUrlState } from '@/ui/use-url-state';
import { useWorkspace } from '@/workspace/context';
import { addDays } from './days';
import { fleetOf, frequencyOf } from './labels';
import { LegSlots } from './leg-slots';
import { DELETE_SERVICES } from './mutations';
import { Rotation } from './rotation';
import { ServiceDialog } from './service-dialog';
import { SERVICE, type Service, WEEKS } from './service-query';
import { Voyages } from './voyages';

function doubtsOf({ everyDays, slots, calls }: Service): string[] {
  const unknown = slots === null ? calls.filter((call) => call.slots === null).map(({ port }) => port.code) : [];
  return [
    everyDays === null &&
      'It has no pro forma, and too few recent sailings to show a pattern. Only its dated sailings run.',
    unknown.length > 0 &&
      `The free slots from ${unknown.length === calls.length ? 'its ports' : unknown.join(', ')} are not known, so those legs count as full. Edit the service to give them.`,
  ].filter((doubt) => doubt !== false);
}

export function ServicePage(): ReactNode {
  const { service: id } = useParams<{ service: string }>();
  const { href, canEdit } = useWorkspace();
  const [written, setFrom] = useUrlState('from');
  const from = isIsoDate(written) ? written : null;
  const move = (weeks: number): void => setFrom(addDays(from ?? new Date().toISOString(), 7 * weeks));
  const weekButtons = (
    <>
      {from && (
        <Button variant="subtle" onClick={() => setFrom(null)}>
          From this week
        </Button>
      )}
      <ActionIcon.Group>
        <ActionIcon variant="default" size={36} aria-label="Earlier weeks" onClick={() => move(-WEEKS / 2)}>
          <IconChevronLeft size={16} />
        </ActionIcon>
        <ActionIcon variant="default" size={36} aria-label="Later weeks" onClick={() => move(WEEKS / 2)}>
          <IconChevronRight size={16} />
        </ActionIcon>
      </ActionIcon.Group>
    </>
  );
  return (
    <Loaded
      query={useQuery({ query: SERVICE, variables: { id, from, weeks: WEEKS } })}
      pick={({ service }) => service}
      what="service"
    >
      {(service) => (
        <Page
          title={service.name ? `${service.code} · ${service.name}` : service.code}
          trail={[{ label: 'Services', href: href('services') }]}
          badges={
            service.everyDays !== null &&
            !service.hasProForma && <Badge color="gray">Pattern derived from its sailings</Badge>
          }
          description={
            service.everyDays !== null &&
            service.roundTripDays !== null &&
            `${frequencyOf(service.everyDays)}: ${fleetOf(service.everyDays, service.roundTripDays)}.`
          }
          actions={canEdit && <Actions service={service} />}
        >
          <Messages tone="warning" messages={doubtsOf(service)} />
          {service.everyDays !== null && <Rotation service={service} />}
          <Voyages service={service} actions={weekButtons} />
          {service.legs.length > 0 && <LegSlots service={service} />}
        </Page>
      )}
    </Loaded>
  );
}

function Actions({ service }: { service: Service }): ReactNode {
  const { id: workspaceId, href } = useWorkspace();
  const [mutate, router] = [useMutate(), useRouter()];
  const [dialog, setDialog] = useState<'edit' | 'delete' | null>(null);
  async function remove(): Promise<readonly { message: string }[]> {
    const { problems } = await mutate(DELETE_SERVICES, {
      input: { workspaceId, ids: [service.id], withDependents: true },
    });
    if (problems.length === 0) router.push(href('services'));
    return problems;
  }
  return (
    <>
      <ImportButton table="SAILINGS" variant="default">
        Import sailings
      </ImportButton>
      <Button leftSection={<IconPencil size={16} />} onClick={() => setDialog('edit')}>
        Edit
      </Button>
      <MoreMenu>
        <Menu.Item color="red" onClick={() => setDialog('delete')}>
          Delete the service
        </Menu.Item>
      </MoreMenu>
      {dialog === 'edit' && <ServiceDialog service={service} onClose={() => setDialog(null)} />}
      {dialog === 'delete' && (
        <Confirm
          danger
          title={`Delete ${service.code}?`}
          action="Delete"
          onConfirm={remove}
          onClose={() => setDialog(null)}
        >
          Its dated sailings go too, and the orders on its ships are flagged as broken.
        </Confirm>
      )}
    </>
  );
}
