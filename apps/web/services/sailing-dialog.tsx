import { Button, Checkbox, Group, NumberInput, TextInput } from '@mantine/core';
import { randomId } from '@mantine/hooks';
import type { ReactNode } from 'react';
import { useMutate } from '@/graphql/use-mutate';
import { FormDialog } from '@/ui/form-dialog';
import { Fields } from '@/ui/form-layout';
import { type NumberField, numberOrNull } from '@/ui/number-field';
import { confirmDone } from '@/ui/toasts';
import { useApiForm } from '@/ui/use-api-form';
import { useWorkspace } from '@/workspace/context';
import { type CallColumn, CallRows } from './call-rows';
import { addDays } from './days';
import { UPSERT_SAILINGS } from './mutations';
import type { Sailing } from './service-query';

/** With no id, it is a voyage of the pattern that gets dates of its own. */
export type EditedSailing = Omit<Sailing, 'id' | 'blank'> & { id?: string };

const callValues = (call?: Sailing['calls'][number]) => ({
  key: randomId(),
  port: call?.port.code ?? '',
  plannedOn: call?.plannedOn ?? null,
  arrivesOn: call?.arrivesOn ?? '',
  departsOn: call?.departsOn ?? '',
  hasArrived: call?.hasArrived ?? false,
  hasDeparted: call?.hasDeparted ?? false,
  isOmitted: call?.statuses.includes('OMITTED') ?? false,
  statuses: call?.statuses.filter((status) => status !== 'OMITTED') ?? [],
  slots: (call?.slots ?? '') as NumberField,
});

interface SailingDialogProps {
  service: string;
  sailing: EditedSailing;
  onClose: () => void;
}

export function SailingDialog({ service, sailing, onClose }: SailingDialogProps): ReactNode {
  const { id: workspaceId } = useWorkspace();
  const mutate = useMutate();
  const initial = {
    vessel: sailing.vessel ?? '',
    voyage: sailing.voyage ?? '',
    slots: (sailing.slots ?? '') as NumberField,
    calls: sailing.calls.map(callValues),
  };
  const state = useApiForm(initial, async ({ vessel, voyage, slots, calls }) => {
    const listed = calls.map(({ key: _, isOmitted, statuses, ...call }) => ({
      ...call,
      arrivesOn: call.arrivesOn || null,
      departsOn: call.departsOn || null,
      statuses: isOmitted ? [...statuses, 'OMITTED' as const] : statuses,
      slots: numberOrNull(call.slots),
    }));
    const row = { id: sailing.id, service, vessel, voyage, slots: numberOrNull(slots), calls: listed };
    const { payload, problems } = await mutate(UPSERT_SAILINGS, { input: { workspaceId, rows: [row] } });
    if (!payload) return problems;
    confirmDone('The sailing is saved.');
    onClose();
    return [];
  });
  const { form } = state;

  function delayFrom(path: string, days: number): void {
    const moved = (date: string, isActual: boolean): string => (date && !isActual ? addDays(date, days) : date);
    const first = Number(path.split('.')[1]);
    form.setFieldValue('calls', (calls) =>
      calls.map((call, index) =>
        index < first
          ? call
          : {
              ...call,
              arrivesOn: moved(call.arrivesOn, call.hasArrived),
              departsOn: moved(call.departsOn, call.hasDeparted),
            },
      ),
    );
  }
  const dateColumn = (header: string, field: string): CallColumn => ({
    header,
    width: 130,
    input: (path, label) => (
      <TextInput type="date" size="xs" aria-label={label} {...form.getInputProps(`${path}.${field}`)} />
    ),
  });
  const columns: CallColumn[] = [
    {
      header: 'Port',
      width: 90,
      input: (path, label) => (
        <TextInput size="xs" required aria-label={label} {...form.getInputProps(`${path}.port`)} />
      ),
    },
    dateColumn('Arrives', 'arrivesOn'),
    dateColumn('Leaves', 'departsOn'),
    {
      header: 'Move from here on',
      width: 120,
      input: (path, label) => (
        <Group gap={4} wrap="nowrap">
          {[-1, 1].map((days) => (
            <Button
              key={days}
              variant="default"
              size="xs"
              px={8}
              aria-label={`${days < 0 ? '−1 d' : '+1 d'}: ${label}`}
              onClick={() => delayFrom(path, days)}
            >
              {days < 0 ? '−1 d' : '+1 d'}
            </Button>
          ))}
        </Group>
      ),
    },
    {
      header: 'Omitted',
      width: 60,
      input: (path, label) => (
        <Checkbox aria-label={label} {...form.getInputProps(`${path}.isOmitted`, { type: 'checkbox' })} />
      ),
    },
    {
      header: 'Free TEU',
      width: 84,
      input: (path, label) => (
        <NumberInput size="xs" min={0} hideControls aria-label={label} {...form.getInputProps(`${path}.slots`)} />
      ),
    },
  ];
  return (
    <FormDialog title={`Edit a sailing of ${service}`} action="Save" size={900} state={state} onClose={onClose}>
      <Fields>
        <TextInput label="Vessel" data-autofocus {...form.getInputProps('vessel')} />
        <TextInput label="Voyage" {...form.getInputProps('voyage')} />
        <NumberInput
          label="Free TEU on every leg"
          placeholder="The service’s"
          min={0}
          hideControls
          {...form.getInputProps('slots')}
        />
      </Fields>
      <CallRows form={form} columns={columns} newCall={() => callValues()} />
    </FormDialog>
  );
}
