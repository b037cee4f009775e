import { NativeSelect, NumberInput, SimpleGrid, TextInput } from '@mantine/core';
import type { ReactNode } from 'react';
import { useQuery } from 'urql';
import { formatDay } from '@/format/dates';
import { formatNumber } from '@/format/numbers';
import { graphql } from '@/graphql/graphql';
import type { Problem } from '@/graphql/use-mutate';
import { FormDialog } from '@/ui/form-dialog';
import { type NumberField, numberOrNull } from '@/ui/number-field';
import { optionsOf } from '@/ui/options';
import { Messages } from '@/ui/states';
import { Note } from '@/ui/table';
import { Time } from '@/ui/time';
import { useApiForm } from '@/ui/use-api-form';
import { DAY_FIELD, type Shipment, type ShipmentChanges, STATUSES } from './shipments';

const HISTORY = graphql(`
  query ShipmentHistory($id: ID!) {
    node(id: $id) {
      __typename
      ... on Shipment { history { recordedAt source sourceName status ordered loaded discharged arrivesOn vessel disruption { note } } }
    }
  }
`);

interface ShipmentDialogProps {
  shipment: Shipment;
  receiver: string;
  onSave: (changes: ShipmentChanges) => Promise<readonly Problem[]>;
  onClose: () => void;
}

export function ShipmentDialog({ shipment, receiver, onSave, onClose }: ShipmentDialogProps): ReactNode {
  const { id: shipmentId, status, arrivesOn, unit } = shipment;
  const field = (quantity: number | null): NumberField => quantity ?? '';
  const initial = {
    status,
    departsOn: shipment.departsOn ?? '',
    arrivesOn,
    ordered: field(shipment.ordered),
    loaded: field(shipment.loaded),
    discharged: field(shipment.discharged),
    service: shipment.sailing?.service ?? '',
    vessel: shipment.sailing?.vessel ?? '',
    voyage: shipment.sailing?.voyage ?? '',
  };
  const state = useApiForm(initial, async (values) => {
    // Only what was changed, so that a colleague's change survives, and boxes that have come early are dated today.
    const changed = (Object.keys(initial) as (keyof typeof initial)[]).filter((key) => values[key] !== initial[key]);
    const isQuantity = (key: string): boolean => ['ordered', 'loaded', 'discharged'].includes(key);
    const isName = (key: string): boolean => ['service', 'vessel', 'voyage'].includes(key);
    const changes = changed
      .filter((key) => !isName(key))
      .map((key) => [key, isQuantity(key) ? numberOrNull(values[key]) : values[key] || null]);
    const [service, vessel, voyage] = [values.service, values.vessel, values.voyage].map((name) => name.trim());
    const ship = changed.some(isName) && { sailing: service || vessel || voyage ? { service, vessel, voyage } : null };
    const problems = changed.length > 0 ? await onSave({ shipmentId, ...Object.fromEntries(changes), ...ship }) : [];
    if (problems.length === 0) onClose();
    return problems;
  });
  const { getInputProps } = state.form;
  return (
    <FormDialog
      title={`${shipment.reference ?? 'Shipment'} to ${receiver}`}
      description="What was ordered but not loaded stays in the sender’s stock. A discharged quantity confirms the arrival."
      action="Save"
      state={state}
      size="lg"
      onClose={onClose}
    >
      <Messages tone="warning" messages={shipment.disruption ? [shipment.disruption.note] : []} />
      <SimpleGrid cols={{ base: 1, xs: 3 }}>
        <NativeSelect label="State" data={optionsOf(STATUSES)} data-autofocus {...getInputProps('status')} />
        <TextInput {...DAY_FIELD} label="Leaves on" {...getInputProps('departsOn')} />
        <TextInput {...DAY_FIELD} label="Arrives on" required {...getInputProps('arrivesOn')} />
        <NumberInput label={`Ordered (${unit})`} required allowNegative={false} {...getInputProps('ordered')} />
        <NumberInput label={`Loaded (${unit})`} allowNegative={false} {...getInputProps('loaded')} />
        <NumberInput label={`Discharged (${unit})`} allowNegative={false} {...getInputProps('discharged')} />
        <TextInput label="Service" maxLength={100} {...getInputProps('service')} />
        <TextInput label="Vessel" maxLength={100} {...getInputProps('vessel')} />
        <TextInput label="Voyage" maxLength={100} {...getInputProps('voyage')} />
      </SimpleGrid>
      <Note>On a ship of the schedule it takes slots and follows the dates. Clear all three to take it off.</Note>
      <History id={shipmentId} />
    </FormDialog>
  );
}

function History({ id }: { id: string }): ReactNode {
  const [{ data }] = useQuery({ query: HISTORY, variables: { id } });
  const records = data?.node?.__typename === 'Shipment' ? data.node.history : [];
  return (
    <div>
      {records.map(
        (
          { recordedAt, source, sourceName, status, arrivesOn, ordered, loaded, discharged, vessel, disruption },
          index,
        ) => {
          const quantities = Object.entries({ ordered, loaded, discharged }).flatMap(([name, quantity]) =>
            quantity === null ? [] : [`${formatNumber(quantity)} ${name}`],
          );
          const who =
            source === 'IMPORT'
              ? `“${sourceName}”`
              : (sourceName ?? (source === 'SCHEDULE' ? 'The schedule' : 'On record'));
          return (
            // biome-ignore lint/suspicious/noArrayIndexKey: two changes can have one time
            <Note key={index}>
              {who}, <Time value={recordedAt} />: {STATUSES[status].toLowerCase()}, {quantities.join(', ')}, for{' '}
              {formatDay(arrivesOn)}
              {vessel && ` on ${vessel}`}. {disruption?.note}
            </Note>
          );
        },
      )}
    </div>
  );
}
