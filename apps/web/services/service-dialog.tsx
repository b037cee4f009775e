import { Checkbox, NumberInput, TextInput } from '@mantine/core';
import { randomId } from '@mantine/hooks';
import { type ReactNode, useState } from 'react';
import { useMutate } from '@/graphql/use-mutate';
import { FormDialog } from '@/ui/form-dialog';
import { Fields } from '@/ui/form-layout';
import { type NumberField, numberOrNull } from '@/ui/number-field';
import { confirmDone } from '@/ui/toasts';
import { useApiForm } from '@/ui/use-api-form';
import { useWorkspace } from '@/workspace/context';
import { type CallColumn, CallRows } from './call-rows';
import { UPSERT_SERVICES } from './mutations';
import type { Service } from './service-query';

const DAYS = { arrivalDay: 'Arrival day', departureDay: 'Departure day' };
const TERMS = { slots: 'Free TEU', cost: 'Leg cost a TEU', loadCost: 'Load cost', dischargeCost: 'Discharge cost' };

type Figure = keyof typeof DAYS | keyof typeof TERMS;
type CallValues = { key: string; port: string } & Record<Figure, NumberField>;

const FIGURES = Object.keys({ ...DAYS, ...TERMS }) as Figure[];

const callValues = (call?: Service['calls'][number]): CallValues => ({
  key: randomId(),
  port: call?.port.code ?? '',
  ...(Object.fromEntries(FIGURES.map((figure) => [figure, call?.[figure] ?? ''])) as Record<Figure, NumberField>),
});

export function ServiceDialog({ service, onClose }: { service?: Service; onClose: () => void }): ReactNode {
  const { id: workspaceId } = useWorkspace();
  const mutate = useMutate();
  const [isStated, setStated] = useState(service?.hasProForma ?? true);
  const initial = {
    code: service?.code ?? '',
    name: service?.name ?? '',
    everyDays: (service?.everyDays ?? 7) as NumberField,
    roundTripDays: (service?.roundTripDays ?? '') as NumberField,
    dayZero: service?.dayZero ?? '',
    slots: (service?.slots ?? '') as NumberField,
    currency: service?.currency ?? '',
    liftsByTeu: service?.liftsByTeu ?? false,
    calls: service?.calls.map(callValues) ?? [callValues(), callValues()],
  };
  const state = useApiForm(initial, async ({ everyDays, roundTripDays, dayZero, slots, calls, ...texts }) => {
    const pattern = {
      everyDays: numberOrNull(everyDays),
      roundTripDays: numberOrNull(roundTripDays),
      dayZero: dayZero || null,
    };
    const figuresOf = (call: CallValues): object =>
      Object.fromEntries(
        FIGURES.map((figure) => [figure, isStated || figure in TERMS ? numberOrNull(call[figure]) : null]),
      );
    const row = {
      ...texts,
      ...(isStated && pattern),
      id: service?.id,
      slots: numberOrNull(slots),
      calls: calls.filter(({ port }) => port.trim()).map((call) => ({ port: call.port, ...figuresOf(call) })),
    };
    const { payload, problems } = await mutate(UPSERT_SERVICES, { input: { workspaceId, rows: [row] } });
    if (!payload) return problems;
    confirmDone(
      service || payload.added ? 'The service is saved.' : 'That service was there already, and now has these values.',
    );
    onClose();
    return [];
  });
  const { form } = state;
  const columns: CallColumn[] = [
    {
      header: 'Port',
      width: 100,
      input: (path, label) => <TextInput size="xs" aria-label={label} {...form.getInputProps(`${path}.port`)} />,
    },
    ...Object.entries({ ...(isStated && DAYS), ...TERMS }).map(([figure, header]) => ({
      header,
      width: 84,
      input: (path: string, label: string) => (
        <NumberInput size="xs" hideControls aria-label={label} {...form.getInputProps(`${path}.${figure}`)} />
      ),
    })),
  ];
  return (
    <FormDialog
      title={service ? `Edit ${service.code}` : 'New service'}
      action="Save"
      size={900}
      state={state}
      onClose={onClose}
    >
      <Fields>
        <TextInput label="Code" required data-autofocus {...form.getInputProps('code')} />
        <TextInput label="Name" {...form.getInputProps('name')} />
        <NumberInput label="Free TEU on legs with no figure" min={0} hideControls {...form.getInputProps('slots')} />
        <TextInput label="Currency of its costs" placeholder="Any" maxLength={3} {...form.getInputProps('currency')} />
      </Fields>
      <Checkbox
        label="It has a pro forma"
        description="Without one, its dated sailings give the pattern."
        checked={isStated}
        onChange={(event) => setStated(event.currentTarget.checked)}
      />
      {isStated && (
        <Fields>
          <NumberInput label="Days between ships" min={1} hideControls {...form.getInputProps('everyDays')} />
          <NumberInput
            label="Days of a round trip"
            placeholder="The shortest possible"
            min={1}
            hideControls
            {...form.getInputProps('roundTripDays')}
          />
          <TextInput type="date" label="Day 0 of any one voyage" {...form.getInputProps('dayZero')} />
        </Fields>
      )}
      <CallRows form={form} columns={columns} newCall={() => callValues()} />
      <Checkbox
        label="Load and discharge costs are for a TEU, not a box"
        {...form.getInputProps('liftsByTeu', { type: 'checkbox' })}
      />
    </FormDialog>
  );
}
