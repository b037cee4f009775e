import { Checkbox, NativeSelect, NumberInput, SimpleGrid, TextInput } from '@mantine/core';
import type { ReactNode } from 'react';
import { useQuery } from 'urql';
import { countOf, formatExact } from '@/format/numbers';
import { type FragmentOf, graphql } from '@/graphql/graphql';
import { useMutate } from '@/graphql/use-mutate';
import { FormDialog } from '@/ui/form-dialog';
import { type NumberField, numberOrNull, SMALL_NUMBER } from '@/ui/number-field';
import { confirmDone, warn } from '@/ui/toasts';
import { useApiForm } from '@/ui/use-api-form';
import { useWorkspace } from '@/workspace/context';

export const COST_TABLE = graphql(`
  fragment CostTable on CostTable {
    id name currency defaultHoldingCostPerDay defaultLeasingCostPerDay laneCostCount estimateCount portCostCount updatedAt
    holdingGuessed leasingGuessed
    equipmentType { id code teuFactor }
  }
`);

const EQUIPMENT = graphql(`
  query EquipmentChoices($id: ID!) { workspace(id: $id) { equipmentTypes(first: 200) { nodes { id code } } } }
`);

const CREATE = graphql(`
  mutation CreateCostTable($input: CreateCostTableInput!) {
    createCostTable(input: $input) { costTable { id } errors { code message path } }
  }
`);

const UPDATE = graphql(`
  mutation UpdateCostTable($input: UpdateCostTableInput!) {
    updateCostTable(input: $input) { costTable { id } errors { code message path } }
  }
`);

const ESTIMATE = graphql(`
  mutation EstimateLaneCosts($input: EstimateLaneCostsInput!) {
    estimateLaneCosts(input: $input) { estimated warnings errors { code message path } }
  }
`);

export type CostTable = FragmentOf<typeof COST_TABLE>;

export function costUnit({ currency, equipmentType }: CostTable): string {
  return `${currency}/${equipmentType?.code ?? 'TEU'}`;
}

interface CostTableDialogProps {
  /** The table to change or to copy. With neither, it makes an empty one. */
  edit?: CostTable;
  copy?: CostTable;
  onSaved?: (id: string) => void;
  onClose: () => void;
}

export function CostTableDialog({ edit, copy, onSaved, onClose }: CostTableDialogProps): ReactNode {
  const { id: workspaceId } = useWorkspace();
  const mutate = useMutate();
  const [{ data }] = useQuery({ query: EQUIPMENT, variables: { id: workspaceId } });
  const from = edit ?? copy;
  const initial = {
    name: edit?.name ?? (copy ? `${copy.name} (copy)` : ''),
    currency: from?.currency ?? 'USD',
    equipmentTypeId: from?.equipmentType?.id ?? '',
    defaultHoldingCostPerDay: (from?.holdingGuessed ? '' : (from?.defaultHoldingCostPerDay ?? '')) as NumberField,
    defaultLeasingCostPerDay: (from?.leasingGuessed ? '' : (from?.defaultLeasingCostPerDay ?? '')) as NumberField,
  };
  const state = useApiForm(initial, async (values) => {
    const settings = {
      ...values,
      equipmentTypeId: values.equipmentTypeId || null,
      defaultHoldingCostPerDay:
        numberOrNull(values.defaultHoldingCostPerDay) ?? (from?.holdingGuessed ? undefined : null),
      defaultLeasingCostPerDay:
        numberOrNull(values.defaultLeasingCostPerDay) ?? (from?.leasingGuessed ? undefined : null),
    };
    const { payload, problems } = edit
      ? await mutate(UPDATE, { input: { costTableId: edit.id, ...settings } })
      : await mutate(CREATE, { input: { workspaceId, copyOfId: copy?.id, ...settings } });
    if (payload?.costTable) {
      onSaved?.(payload.costTable.id);
      onClose();
    }
    return problems;
  });
  const { form } = state;
  const types = data?.workspace?.equipmentTypes.nodes ?? [];
  const perDay = `${form.values.currency}/${types.find(({ id }) => id === form.values.equipmentTypeId)?.code ?? 'TEU'}/day`;
  return (
    <FormDialog
      title={edit ? 'Cost table settings' : copy ? 'Copy this cost table' : 'New cost table'}
      description={from && 'Changing the currency or the equipment converts none of the costs.'}
      action={edit ? 'Save' : 'Create'}
      size="lg"
      state={state}
      onClose={onClose}
    >
      <TextInput
        label="Name"
        placeholder="Such as Contract rates 2027"
        required
        data-autofocus
        {...form.getInputProps('name')}
      />
      <SimpleGrid cols={2}>
        <TextInput label="Currency" required maxLength={3} {...form.getInputProps('currency')} />
        <NativeSelect
          label="Costs are for"
          data={[
            { value: '', label: 'One TEU of any equipment' },
            ...types.map(({ id, code }) => ({ value: id, label: `One ${code} box` })),
          ]}
          {...form.getInputProps('equipmentTypeId')}
        />
        <NumberInput
          label={`Holding cost (${perDay})`}
          description="Of storing an empty, at ports with no cost of their own."
          {...SMALL_NUMBER}
          placeholder={from?.holdingGuessed ? `${from.defaultHoldingCostPerDay}, a guess` : undefined}
          {...form.getInputProps('defaultHoldingCostPerDay')}
        />
        <NumberInput
          label={`Leasing cost (${perDay})`}
          description="Of a box on hire, at ports with no cost of their own."
          {...SMALL_NUMBER}
          placeholder={from?.leasingGuessed ? `${from.defaultLeasingCostPerDay}, a guess` : undefined}
          {...form.getInputProps('defaultLeasingCostPerDay')}
        />
      </SimpleGrid>
    </FormDialog>
  );
}

const STARTING_RATES = graphql(`
  query StartingRates($id: ID!) { workspace(id: $id) { startingCosts { costPerMile costPerMove } } }
`);

export function EstimateDialog({ table, onClose }: { table: CostTable; onClose: () => void }): ReactNode {
  const mutate = useMutate();
  const [{ data }] = useQuery({ query: STARTING_RATES, variables: { id: useWorkspace().id } });
  const teu = table.equipmentType?.teuFactor ?? 1;
  const guess = (rate: 'costPerMile' | 'costPerMove'): number => teu * (data?.workspace?.startingCosts[rate] ?? 0);
  const initial = {
    costPerMile: '' as NumberField,
    costPerMove: '' as NumberField,
    knots: '' as NumberField,
    existingLanesOnly: false,
  };
  const state = useApiForm(initial, async ({ costPerMile, costPerMove, knots, existingLanesOnly }) => {
    const rates = {
      costPerMile: numberOrNull(costPerMile) ?? guess('costPerMile'),
      costPerMove: numberOrNull(costPerMove) ?? (costPerMile === '' ? guess('costPerMove') : 0),
      knots: numberOrNull(knots),
    };
    const { payload, problems } = await mutate(ESTIMATE, {
      input: { costTableId: table.id, existingLanesOnly, ...rates },
    });
    if (payload) {
      confirmDone(`Estimated ${countOf(payload.estimated ?? 0, 'lane cost')}.`);
      warn(payload.warnings ?? []);
      onClose();
    }
    return problems;
  });
  const unit = costUnit(table);
  return (
    <FormDialog
      title="Estimate lane costs"
      description="From each lane’s distance, or else from the sea route between its ports. The results are marked as estimates, and no cost or transit that you gave is changed."
      action="Estimate"
      size="lg"
      state={state}
      onClose={onClose}
    >
      <SimpleGrid cols={2}>
        <NumberInput
          label={`Per nautical mile (${unit})`}
          required={!data}
          placeholder={data && `${formatExact(guess('costPerMile'))}, a guess`}
          data-autofocus
          {...SMALL_NUMBER}
          {...state.form.getInputProps('costPerMile')}
        />
        <NumberInput
          label={`Per move (${unit})`}
          placeholder={data && state.form.values.costPerMile === '' ? `${guess('costPerMove')}, a guess` : '0'}
          description="Handling at both ends."
          {...state.form.getInputProps('costPerMove')}
        />
        <NumberInput
          label="Speed (knots)"
          placeholder="A usual speed"
          description="Over the whole voyage, for lanes with no transit time."
          {...SMALL_NUMBER}
          {...state.form.getInputProps('knots')}
        />
      </SimpleGrid>
      <Checkbox
        label="Only for the lanes that exist already"
        {...state.form.getInputProps('existingLanesOnly', { type: 'checkbox' })}
      />
    </FormDialog>
  );
}
