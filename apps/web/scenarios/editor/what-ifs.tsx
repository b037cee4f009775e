import { ActionIcon, Button, Group, Input, NativeSelect, NumberInput, Select, Text } from '@mantine/core';
import { IconPlus, IconTrash } from '@tabler/icons-react';
import type { ReactNode } from 'react';
import type { Units } from '@/format/units';
import { type NamedPort, portLabel } from '@/results/port-name';
import { GLOSSARY } from '@/ui/glossary';
import { SMALL_NUMBER } from '@/ui/number-field';
import { optionsOf } from '@/ui/options';
import { Panel } from '@/ui/panel';
import classes from '../scenarios.module.css';
import type { EditorForm } from './fields';
import { NEW_WHAT_IF, type WhatIfKind, type WhatIfValues } from './values';

interface Kind {
  label: string;
  subject: 'flow' | 'lane' | 'port';
  /** The label of its value. */
  value?: (units: Units) => string;
  /** Its value can run into thousands. */
  isLarge?: boolean;
}

const perPeriod = ({ currency, unit, period }: Units): string => `${currency}/${unit}/${period}`;

const KINDS: Record<WhatIfKind, Kind> = {
  SCALE_DEMAND: { label: 'Scale demand', subject: 'flow', value: () => 'Factor (1.1 adds 10%)' },
  SET_RETURN_PERIODS: { label: 'Set the return time', subject: 'flow', value: ({ periods }) => `Return (${periods})` },
  SCALE_LANE_COST: { label: 'Scale lane cost', subject: 'lane', value: () => 'Factor (1.1 adds 10%)' },
  SET_LANE_COST: {
    label: 'Set lane cost',
    isLarge: true,
    subject: 'lane',
    value: ({ currency, unit }) => `Cost (${currency}/${unit})`,
  },
  SET_TRANSIT_PERIODS: { label: 'Set transit time', subject: 'lane', value: ({ periods }) => `Transit (${periods})` },
  CLOSE_LANE: { label: 'Close lanes', subject: 'lane' },
  SET_HOLDING_COST: { label: 'Set holding cost', subject: 'port', value: (units) => `Cost (${perPeriod(units)})` },
  SET_LEASING_COST: { label: 'Set leasing cost', subject: 'port', value: (units) => `Cost (${perPeriod(units)})` },
};

function scopesOf({ subject }: Kind): Partial<Record<WhatIfValues['scope'], string>> {
  if (subject === 'port') return { all: 'Every port', port: 'One port' };
  return { all: `Every ${subject}`, port: 'To or from a port', pair: 'One direction' };
}

interface WhatIfsProps {
  form: EditorForm;
  ports: readonly NamedPort[];
  units: Units;
  readOnly?: boolean;
}

export function WhatIfs({ form, ports, units, readOnly }: WhatIfsProps): ReactNode {
  const { whatIfs } = form.values;
  const add = !readOnly && (
    <Button
      variant="default"
      leftSection={<IconPlus size={16} />}
      onClick={() => form.insertListItem('whatIfs', NEW_WHAT_IF)}
    >
      Add a what-if
    </Button>
  );
  return (
    <Panel title="What-ifs" description={GLOSSARY.whatIf} actions={add} flush>
      {whatIfs.length === 0 && (
        <Text c="dimmed" px={20} py={16}>
          None. A what-if can scale demand, change a cost or a transit time, or close a lane.
        </Text>
      )}
      {whatIfs.map((_, index) => (
        // biome-ignore lint/suspicious/noArrayIndexKey: the form knows its rows by position
        <WhatIfRow key={index} {...{ form, ports, units, readOnly, index }} />
      ))}
    </Panel>
  );
}

function WhatIfRow({ form, ports, units, readOnly, index }: WhatIfsProps & { index: number }): ReactNode {
  const path = `whatIfs.${index}`;
  const whatIf = form.values.whatIfs[index];
  const kind = KINDS[whatIf.kind];

  function portSelect(key: 'port' | 'from' | 'to', label: string): ReactNode {
    const chosen = whatIf[key];
    const unlisted = chosen !== null && !ports.some(({ code }) => code === chosen) ? [{ code: chosen }] : [];
    return (
      <Select
        label={label}
        placeholder={key === 'port' ? 'Choose a port' : 'Any port'}
        flex="1 1 170px"
        maw={260}
        searchable
        limit={100}
        nothingFoundMessage="No such port"
        data={[...ports, ...unlisted].map((port) => ({ value: port.code, label: portLabel(port) }))}
        {...form.getInputProps(`${path}.${key}`)}
      />
    );
  }

  function changeKind(next: WhatIfKind): void {
    const scope = whatIf.scope in scopesOf(KINDS[next]) ? whatIf.scope : 'port';
    // Closing every lane is never what is meant.
    form.replaceListItem('whatIfs', index, {
      ...whatIf,
      kind: next,
      scope: next === 'CLOSE_LANE' && scope === 'all' ? 'pair' : scope,
    });
    form.clearErrors();
  }

  return (
    <fieldset className={classes.whatIf} aria-label={`What-if ${index + 1}`} data-path={path} tabIndex={-1}>
      <Group gap="sm" align="flex-start" wrap="nowrap">
        <Group gap="sm" align="flex-start" flex={1}>
          <NativeSelect
            label="Change"
            w={180}
            data={optionsOf(KINDS)}
            value={whatIf.kind}
            onChange={(event) => changeKind(event.currentTarget.value as WhatIfKind)}
          />
          <NativeSelect
            label="Where"
            w={175}
            data={optionsOf(scopesOf(kind))}
            {...form.getInputProps(`${path}.scope`)}
          />
          {whatIf.scope === 'port' && portSelect('port', 'Port')}
          {whatIf.scope === 'pair' && portSelect('from', 'From')}
          {whatIf.scope === 'pair' && portSelect('to', 'To')}
          {kind.value && (
            <NumberInput
              label={kind.value(units)}
              w={185}
              {...(kind.isLarge ? {} : SMALL_NUMBER)}
              {...form.getInputProps(`${path}.value`)}
            />
          )}
        </Group>
        {!readOnly && (
          <ActionIcon
            variant="subtle"
            color="gray"
            size={36}
            mt={26}
            aria-label={`Remove what-if ${index + 1}`}
            onClick={() => form.removeListItem('whatIfs', index)}
          >
            <IconTrash size={17} />
          </ActionIcon>
        )}
      </Group>
      {form.errors[path] && (
        <Input.Error mt={6} role="alert">
          {form.errors[path]}
        </Input.Error>
      )}
    </fieldset>
  );
}
