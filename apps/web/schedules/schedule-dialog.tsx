import { Checkbox, NativeSelect, NumberInput, Select, Text, TextInput } from '@mantine/core';
import { useDebouncedValue } from '@mantine/hooks';
import { useRouter } from 'next/navigation';
import type { ReactNode } from 'react';
import { useQuery } from 'urql';
import { formatDay } from '@/format/dates';
import { graphql } from '@/graphql/graphql';
import { useMutate } from '@/graphql/use-mutate';
import { type ScenarioChoice, scenarioOptions, WithScenarios } from '@/plans/scenario-choice';
import { FormDialog } from '@/ui/form-dialog';
import { GLOSSARY } from '@/ui/glossary';
import { whileLeaving } from '@/ui/leaving';
import { type NumberField, numberOrNull, SMALL_NUMBER } from '@/ui/number-field';
import { optionsOf } from '@/ui/options';
import { Messages } from '@/ui/states';
import { useApiForm } from '@/ui/use-api-form';
import { useWorkspace } from '@/workspace/context';
import { formatInZone, PRESETS, type Schedule } from './labels';

const CREATE = graphql(`
  mutation CreateSchedule($input: CreateScheduleInput!) { createSchedule(input: $input) { schedule { id } errors { code message path } } }
`);

export const UPDATE_SCHEDULE = graphql(`
  mutation UpdateSchedule($input: UpdateScheduleInput!) { updateSchedule(input: $input) { errors { code message path } } }
`);

const PREVIEW = graphql(`
  query CronPreview($cron: String!, $timeZone: String!) { cronPreview(cron: $cron, timeZone: $timeZone) { problem inWords upcoming } }
`);

const WHEN = optionsOf({ ...PRESETS, CUSTOM: 'Other times (cron)', NEW_DEMAND: 'Whenever new demand arrives' });

interface Values {
  scenarioId: string;
  /** A preset's expression, CUSTOM or NEW_DEMAND. */
  trigger: string;
  cron: string;
  timeZone: string;
  settleMinutes: NumberField;
  minimumSavingPercent: NumberField;
  autoApprove: boolean;
}

function valuesOf(scenarioId: string, schedule?: Schedule): Values {
  const cron = schedule?.cron ?? Object.keys(PRESETS)[0];
  return {
    scenarioId,
    trigger: schedule?.trigger === 'NEW_DEMAND' ? 'NEW_DEMAND' : cron in PRESETS ? cron : 'CUSTOM',
    cron,
    timeZone: schedule?.timeZone ?? Intl.DateTimeFormat().resolvedOptions().timeZone,
    settleMinutes: (schedule?.settleSeconds ?? 600) / 60,
    minimumSavingPercent: schedule?.minimumSavingPercent ?? 1,
    autoApprove: schedule?.autoApprove ?? false,
  };
}

const cronOf = ({ trigger, cron }: Values): string | null =>
  trigger === 'NEW_DEMAND' ? null : trigger === 'CUSTOM' ? cron : trigger;

interface ScheduleDialogProps {
  /** The one to change. Without it, a new one is made. */
  schedule?: Schedule;
  scenarioId?: string;
  onClose: () => void;
}

export function ScheduleDialog(props: ScheduleDialogProps): ReactNode {
  return <WithScenarios>{(scenarios) => <ScheduleForm {...props} scenarios={scenarios} />}</WithScenarios>;
}

function ScheduleForm({
  schedule,
  scenarioId = schedule?.scenario.id,
  scenarios,
  onClose,
}: ScheduleDialogProps & { scenarios: ScenarioChoice[] }): ReactNode {
  const { href } = useWorkspace();
  const router = useRouter();
  const mutate = useMutate();
  const state = useApiForm(valuesOf(scenarioId ?? scenarios[0]?.id ?? '', schedule), async (values) => {
    const rules = {
      trigger: values.trigger === 'NEW_DEMAND' ? ('NEW_DEMAND' as const) : ('CRON' as const),
      cron: cronOf(values),
      timeZone: values.timeZone,
      settleSeconds: Math.max(1, Math.round(60 * Number(values.settleMinutes))),
      minimumSavingPercent: numberOrNull(values.minimumSavingPercent),
      autoApprove: values.autoApprove,
    };
    if (schedule) {
      const { payload, problems } = await mutate(UPDATE_SCHEDULE, { input: { scheduleId: schedule.id, ...rules } });
      if (payload) onClose();
      return problems;
    }
    const { payload, problems } = await mutate(CREATE, { input: { scenarioId: values.scenarioId, ...rules } });
    if (payload?.schedule) {
      router.push(href('schedules', payload.schedule.id));
      await whileLeaving();
    }
    return problems;
  });
  const { getInputProps, values } = state.form;
  const cron = cronOf(values);
  const windowTo = scenarios.find(({ id }) => id === values.scenarioId)?.revision.picks?.windowTo;
  const zones = [...new Set([values.timeZone, 'UTC', ...Intl.supportedValuesOf('timeZone')])];
  return (
    <FormDialog
      title={schedule ? 'Change the schedule' : 'New schedule'}
      description="It refits demand, optimizes again, and proposes a new policy where that is clearly cheaper."
      action={schedule ? 'Save' : 'Create'}
      state={state}
      onClose={onClose}
    >
      {!scenarioId && (
        <NativeSelect label="Scenario" required data={scenarioOptions(scenarios)} {...getInputProps('scenarioId')} />
      )}
      <Messages
        tone="warning"
        messages={
          windowTo
            ? [`This scenario’s demand window ends on ${formatDay(windowTo)}, so later demand never reaches it.`]
            : []
        }
      />
      <NativeSelect label="When" data={WHEN} {...getInputProps('trigger')} />
      {values.trigger === 'CUSTOM' && (
        <TextInput
          label="Cron expression"
          description={GLOSSARY.cron}
          required
          maxLength={200}
          {...getInputProps('cron')}
        />
      )}
      {cron === null ? (
        <NumberInput
          {...SMALL_NUMBER}
          label="Settling time (minutes)"
          description="It waits until no more demand has come for this long, so ten uploads make one run."
          required
          min={0}
          max={1440}
          {...getInputProps('settleMinutes')}
        />
      ) : (
        <div>
          <Select
            label="Time zone"
            searchable
            autoSelectOnBlur
            allowDeselect={false}
            limit={100}
            data={zones}
            {...getInputProps('timeZone')}
          />
          <NextFirings cron={cron} timeZone={values.timeZone} />
        </div>
      )}
      <NumberInput
        {...SMALL_NUMBER}
        label="Minimum saving (%)"
        description="A smaller saving is not worth a change of policy."
        required
        allowNegative={false}
        {...getInputProps('minimumSavingPercent')}
      />
      <Checkbox
        label="Approve proposals automatically"
        description="New plans then follow the new policy with nobody asked."
        {...getInputProps('autoApprove', { type: 'checkbox' })}
      />
    </FormDialog>
  );
}

function NextFirings({ cron, timeZone }: { cron: string; timeZone: string }): ReactNode {
  const [settledCron] = useDebouncedValue(cron, 250);
  const [{ data }] = useQuery({ query: PREVIEW, variables: { cron: settledCron, timeZone } });
  const preview = data?.cronPreview;
  const next = preview?.upcoming.slice(0, 3).map((moment) => formatInZone(timeZone, moment));
  return (
    <Text
      size="xs"
      mt={8}
      mih={68}
      role="status"
      c={preview?.problem ? 'var(--tare-worse)' : 'dimmed'}
      style={{ whiteSpace: 'pre-line' }}
    >
      {preview && (preview.problem ?? `${preview.inWords}. Next:\n${next?.join('\n')}`)}
    </Text>
  );
}
