import { MultiSelect, NativeSelect, NumberInput } from '@mantine/core';
import type { ReactNode } from 'react';
import { formatNumber } from '@/format/numbers';
import type { Units } from '@/format/units';
import { describeCount } from '@/results/fleet';
import { Fields } from '@/ui/form-layout';
import { Panel } from '@/ui/panel';
import type { PoolOutline } from '../context';
import type { Choices } from './choices';
import { type EditorForm, withDeleted } from './fields';
import type { PicksValues } from './values';

interface EquipmentProps {
  form: EditorForm;
  choices: Choices;
  pools: readonly PoolOutline[];
  units: Units;
}

const POOLINGS = [
  { value: 'byType', label: 'One for each type' },
  { value: 'one', label: 'One for all' },
];

function fleetHint(pool: PoolOutline | undefined): { placeholder: string; description: string } {
  if (!pool) return { placeholder: 'From the counts', description: 'Stock, empties under way and laden boxes.' };
  const { count } = pool.fleet;
  const suggested = formatNumber(pool.suggestedFleetSize);
  if (!count) return { placeholder: 'From the counts', description: `This demand calls for roughly ${suggested}.` };
  return {
    placeholder: `${formatNumber(Math.max(0, count.stock + count.underWay + count.laden))}, by the counts`,
    description: `${describeCount(count)}. This demand calls for roughly ${suggested}.`,
  };
}

export function Equipment({ form, choices, pools, units }: EquipmentProps): ReactNode {
  const { picks, fleets } = form.values;
  const description =
    picks && 'Boxes of one pool stand in for each other. A fleet that is left empty follows the counts.';
  return (
    <Panel title="Equipment" description={description}>
      <Fields>
        {picks && <Pooling form={form} picks={picks} types={choices.equipmentTypes} />}
        {picks?.poolByType ? (
          pools.map((pool) => (
            <NumberInput
              key={pool.key}
              label={
                pools.length > 1
                  ? `Fleet of ${pool.name} (${pool.unit === 'TEU' ? 'TEU' : 'boxes'})`
                  : `Fleet (${pool.unit})`
              }
              {...fleetHint(pool)}
              allowNegative={false}
              value={fleets.find((fleet) => fleet.pool === pool.key)?.size ?? ''}
              onChange={(size) =>
                form.setFieldValue('fleets', [
                  ...fleets.filter((fleet) => fleet.pool !== pool.key),
                  { pool: pool.key, size },
                ])
              }
            />
          ))
        ) : (
          <NumberInput
            label={`Fleet (${units.unit})`}
            required={!picks}
            {...fleetHint(pools.length === 1 ? pools[0] : undefined)}
            {...(!picks && { placeholder: undefined })}
            {...form.getInputProps('fleetSize')}
          />
        )}
      </Fields>
    </Panel>
  );
}

function Pooling({
  form,
  picks,
  types,
}: {
  form: EditorForm;
  picks: PicksValues;
  types: Choices['equipmentTypes'];
}): ReactNode {
  const { equipmentTypeIds: picked, joinedTypeIds: joined, poolByType } = picks;
  const options = types.map(({ id, code }) => ({ value: id, label: code }));
  const isPicked = (id: string, among = picked): boolean => among.length === 0 || among.includes(id);
  const free = options.filter(({ value }) => isPicked(value) && !joined.flat().includes(value));

  /** A pool that changes its types is another pool, and loses the fleet that was set for it. */
  function regroup(groups: string[][], touched: string[]): void {
    form.setFieldValue(
      'picks.joinedTypeIds',
      groups.filter((group) => group.length > 0),
    );
    form.setFieldValue(
      'fleets',
      form.values.fleets.filter(({ pool }) => !touched.some((id) => pool.includes(id))),
    );
  }

  function pick(ids: string[]): void {
    form.setFieldValue('picks.equipmentTypeIds', ids);
    const dropped = types.map(({ id }) => id).filter((id) => !isPicked(id, ids));
    regroup(
      joined.map((group) => group.filter((id) => isPicked(id, ids))),
      dropped,
    );
  }

  function changePooling(byType: boolean): void {
    form.setFieldValue('picks.poolByType', byType);
    if (byType) form.setFieldValue('policy', 'LOOK_AHEAD');
  }

  const groups = free.length > 1 && joined.every((group) => group.length > 1) ? [...joined, []] : joined;
  return (
    <>
      <MultiSelect
        label="Types"
        placeholder={picked.length === 0 ? 'All equipment' : undefined}
        searchable
        data={withDeleted(options, picked)}
        {...form.getInputProps('picks.equipmentTypeIds')}
        onChange={pick}
      />
      <NativeSelect
        label="Pools"
        description={poolByType ? 'Each in its own boxes, on the same ships.' : 'One type counts boxes; several, TEU.'}
        data={POOLINGS}
        value={poolByType ? 'byType' : 'one'}
        onChange={(event) => changePooling(event.currentTarget.value === 'byType')}
      />
      {poolByType &&
        groups.map((group, index) => (
          <MultiSelect
            // biome-ignore lint/suspicious/noArrayIndexKey: the form knows its groups by position
            key={index}
            label={index === 0 ? 'Types that share a pool' : `Shared pool ${index + 1}`}
            placeholder={group.length === 0 ? 'None' : undefined}
            description="Two or more, counted in TEU."
            data={withDeleted(
              options.filter((option) => free.includes(option) || group.includes(option.value)),
              group,
            )}
            value={group}
            error={form.errors[`picks.joinedTypeIds.${index}`]}
            onChange={(ids) => regroup(groups.with(index, ids), [...group, ...ids])}
          />
        ))}
    </>
  );
}
