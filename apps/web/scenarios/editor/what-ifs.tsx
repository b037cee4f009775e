import {
  ActionIcon,
  Autocomplete,
  type AutocompleteProps,
  Button,
  Group,
  Input,
  NativeSelect,
  NumberInput,
  Select,
  Text,
  TextInput,
} from '@mantine/core';
import { IconPlus, IconTrash } from '@tabler/icons-react';
import type { ReactNode } from 'react';
import { useQuery } from 'urql';
import type { Units } from '@/format/units';
import { graphql } from '@/graphql/graphql';
import { type NamedPort, portLabel } from '@/results/port-name';
import { GLOSSARY } from '@/ui/glossary';
import { SMALL_NUMBER } from '@/ui/number-field';
import { optionsOf } from '@/ui/options';
import { Panel } from '@/ui/panel';
import { useWorkspace } from '@/workspace/context';
import type { PoolOutline } from '../context';
import classes from '../scenarios.module.css';
import type { EditorForm } from './fields';
import { NEW_WHAT_IF } from './values';
import { KINDS, type Scope, SUBJECTS, type WhatIfKind } from './what-if-kinds';

const SERVICE_CODES = graphql(`
  query ServiceCodes($id: ID!) {
    workspace(id: $id) { services(first: 500) { nodes { code } } }
  }
`);

/** A scenario with a file of its own has services that the workspace lacks, so any code may be typed. */
function ServiceInput(props: AutocompleteProps): ReactNode {
  const { id } = useWorkspace();
  const [{ data }] = useQuery({ query: SERVICE_CODES, variables: { id } });
  return (
    <Autocomplete
      label="Service"
      w={150}
      limit={100}
      data={data?.workspace?.services.nodes.map(({ code }) => code)}
      {...props}
    />
  );
}

interface WhatIfsProps {
  form: EditorForm;
  ports: readonly NamedPort[];
  pools: readonly PoolOutline[];
  units: Units;
  readOnly?: boolean;
}

export function WhatIfs({ form, ports, pools, units, readOnly }: WhatIfsProps): ReactNode {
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
          None. A what-if can scale demand, change a cost or a transit time, close a lane, or change the ships.
        </Text>
      )}
      {whatIfs.map((_, index) => (
        // biome-ignore lint/suspicious/noArrayIndexKey: the form knows its rows by position
        <WhatIfRow key={index} {...{ form, ports, pools, units, readOnly, index }} />
      ))}
    </Panel>
  );
}

function WhatIfRow({ form, ports, pools, units, readOnly, index }: WhatIfsProps & { index: number }): ReactNode {
  const path = `whatIfs.${index}`;
  const whatIf = form.values.whatIfs[index];
  const kind = KINDS[whatIf.kind];
  const { scopes, service } = SUBJECTS[kind.subject];

  const poolNames = [...new Set([...pools.map(({ name }) => name), whatIf.pool])].filter(Boolean);
  const unit = pools.find(({ name }) => name === whatIf.pool)?.unit ?? units.unit;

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
    const offered = Object.keys(SUBJECTS[KINDS[next].subject].scopes) as Scope[];
    const scope = offered.includes(whatIf.scope) ? whatIf.scope : offered[offered.length - 1];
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
          {service && <ServiceInput placeholder={service} {...form.getInputProps(`${path}.service`)} />}
          {Object.keys(scopes).length > 1 && (
            <NativeSelect label="Where" w={175} data={optionsOf(scopes)} {...form.getInputProps(`${path}.scope`)} />
          )}
          {whatIf.scope === 'port' && portSelect('port', 'Port')}
          {whatIf.scope === 'pair' && portSelect('from', 'From')}
          {whatIf.scope === 'pair' && portSelect('to', 'To')}
          {kind.subject === 'sailing' && (
            <TextInput type="date" label="Leaving about" w={160} {...form.getInputProps(`${path}.date`)} />
          )}
          {kind.isByPool && (pools.length > 1 || whatIf.pool) && (
            <NativeSelect
              label="Pool"
              w={140}
              data={[{ value: '', label: 'Every pool' }, ...poolNames]}
              {...form.getInputProps(`${path}.pool`)}
            />
          )}
          {kind.value && (
            <NumberInput
              label={kind.value({ ...units, unit })}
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
