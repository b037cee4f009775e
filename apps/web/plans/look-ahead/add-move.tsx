import { NativeSelect, NumberInput, SimpleGrid } from '@mantine/core';
import type { ReactNode } from 'react';
import { useQuery } from 'urql';
import { formatDayWithoutYear } from '@/format/dates';
import { formatNumber } from '@/format/numbers';
import { graphql, type ResultOf } from '@/graphql/graphql';
import { FormDialog } from '@/ui/form-dialog';
import { type NumberField, numberOrNull } from '@/ui/number-field';
import { problemAt, useApiForm } from '@/ui/use-api-form';
import { usePlan } from '../context';
import { PortSelect } from '../port-select';
import { carrierName } from './moves';

const DEPARTURES = graphql(`
  query PlanDepartures($id: ID!, $from: String!, $to: String!) {
    plan(id: $id) {
      departures(from: $from, to: $to, first: 100) {
        nodes { id service vessel voyage week departsOn arrivesOn slotsLeft }
      }
    }
  }
`);

type Departure = NonNullable<ResultOf<typeof DEPARTURES>['plan']>['departures']['nodes'][number];

function describe(departure: Departure): string {
  const { departsOn, arrivesOn, slotsLeft, week } = departure;
  return [
    `${formatDayWithoutYear(departsOn)} to ${formatDayWithoutYear(arrivesOn)}`,
    carrierName(departure),
    ...(slotsLeft === null ? [] : [`${formatNumber(slotsLeft)} TEU left`]),
    ...(week > 0 ? ['provisional'] : []),
  ].join(' · ');
}

interface AddMoveDialogProps {
  onAdded: (isProvisional: boolean) => void;
  onClose: () => void;
}

export function AddMoveDialog({ onAdded, onClose }: AddMoveDialogProps): ReactNode {
  const { plan, units, change } = usePlan();
  const types = plan.pools.flatMap(({ equipment }) => equipment);
  const hasTypes = plan.pools.length > 1;
  const initial = { from: '', to: '', departureId: '', equipment: types[0] ?? '', quantity: '' as NumberField };
  const state = useApiForm(initial, async ({ from, to, ...typed }) => {
    const quantity = numberOrNull(typed.quantity);
    if (!departure) return [problemAt('departureId', 'Choose two ports that a ship or a lane links.')];
    if (!quantity) return [problemAt('quantity', 'Give a quantity above 0.')];
    const equipment = hasTypes ? typed.equipment : null;
    const { problems } = await change({ lock: [{ from, to, departureId: departure.id, equipment, quantity }] });
    if (problems.length === 0) onAdded(departure.week > 0);
    return problems;
  });
  const { values, getInputProps } = state.form;
  const { from, to } = values;
  const hasPorts = Boolean(from && to && from !== to);
  const [{ data, fetching }] = useQuery({ query: DEPARTURES, variables: { id: plan.id, from, to }, pause: !hasPorts });
  const departures: Departure[] = (hasPorts && !fetching && data?.plan?.departures.nodes) || [];
  const departure: Departure | undefined = departures.find(({ id }) => id === values.departureId) ?? departures[0];
  const noChoice = !hasPorts ? 'Choose the ports first' : fetching ? 'Looking…' : 'No ship or lane goes there directly';
  return (
    <FormDialog
      title="Add a move"
      description="It is locked, and the other moves are solved again around it."
      action="Add"
      size="lg"
      state={state}
      onClose={onClose}
    >
      <SimpleGrid cols={{ base: 1, xs: 2 }}>
        <PortSelect label="Load at" required {...getInputProps('from')} />
        <PortSelect label="Discharge at" required {...getInputProps('to')} />
      </SimpleGrid>
      <NativeSelect
        label="Sailing"
        data={
          departure
            ? departures.map((each) => ({ value: each.id, label: describe(each) }))
            : [{ value: '', label: noChoice }]
        }
        {...getInputProps('departureId')}
        value={departure?.id ?? ''}
      />
      <SimpleGrid cols={2}>
        {hasTypes && <NativeSelect label="Type" data={types} {...getInputProps('equipment')} />}
        <NumberInput
          label={hasTypes ? 'Boxes' : `Quantity (${units.unit})`}
          required
          allowDecimal={false}
          allowNegative={false}
          {...getInputProps('quantity')}
        />
      </SimpleGrid>
    </FormDialog>
  );
}
