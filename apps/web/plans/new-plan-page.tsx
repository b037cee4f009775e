'use client';

// What a plan starts from. It asks before solving, since a plan that misses stock or boxes at sea orders them again.
import { Button, Checkbox, Group, NativeSelect, Stack, TextInput } from '@mantine/core';
import { IconChecklist, IconShip, IconStack2 } from '@tabler/icons-react';
import { type ReactNode, useState } from 'react';
import { useQuery } from 'urql';
import { formatDay, isIsoDate } from '@/format/dates';
import { countOf, formatNumber } from '@/format/numbers';
import { listOf } from '@/format/text';
import { graphql, type ResultOf } from '@/graphql/graphql';
import { Loaded } from '@/graphql/loaded';
import { useMutate } from '@/graphql/use-mutate';
import { DAY_FIELD } from '@/inventory/shipments';
import { ActionButton } from '@/ui/action-button';
import { Fields } from '@/ui/form-layout';
import { Item, Items } from '@/ui/items';
import { ButtonLink } from '@/ui/link';
import { Page } from '@/ui/page';
import { Panel } from '@/ui/panel';
import { Empty, Messages } from '@/ui/states';
import { warn } from '@/ui/toasts';
import { useUrlState } from '@/ui/use-url-state';
import { useWorkspace } from '@/workspace/context';
import { Restricted } from '@/workspace/restricted';
import { SolveProgress, useMakePlan } from './make-plan';
import { type ScenarioChoice, scenarioOptions, WithScenarios } from './scenario-choice';
import { UPSERT_SHIPMENTS } from './shipments';
import { TableDialog, type TableInput } from './table-dialog';

const READINESS = graphql(`
  query PlanReadiness($id: ID!, $startsOn: Date) {
    scenario(id: $id) {
      planReadiness(startsOn: $startsOn) {
        suggestedStartsOn portCount countedPortCount uncountedPorts uncountedEquipment oldestCountOn latestCountOn
        shipmentsUnderWay isFirstPlan
      }
    }
  }
`);

const UNIT = graphql(`query PlanUnit($id: ID!) { scenario(id: $id) { summary { inputs { unit } } } }`);

type Readiness = NonNullable<ResultOf<typeof READINESS>['scenario']>['planReadiness'];

const MOST_PORTS_NAMED = 6;

export function NewPlanPage(): ReactNode {
  const { href } = useWorkspace();
  const [chosenId, choose] = useUrlState('scenario');
  return (
    <Page
      title="New plan"
      trail={[{ label: 'Plans', href: href('plans') }]}
      description="It starts as a draft. Nothing is ordered until you approve it."
    >
      <Restricted to="planners">
        <WithScenarios>
          {(all) => {
            const scenarios = all.filter(({ approvedPolicy }) => approvedPolicy);
            const scenario = scenarios.find(({ id }) => id === (chosenId || id));
            if (!scenario) return <NeedsPolicy />;
            return (
              <Form key={scenario.id} scenario={scenario}>
                <NativeSelect
                  label="Scenario"
                  data={scenarioOptions(scenarios)}
                  value={scenario.id}
                  onChange={(event) => choose(event.currentTarget.value)}
                />
              </Form>
            );
          }}
        </WithScenarios>
      </Restricted>
    </Page>
  );
}

function NeedsPolicy(): ReactNode {
  const { href } = useWorkspace();
  return (
    <Panel>
      <Empty
        icon={IconChecklist}
        title="A plan needs an approved policy"
        action={<ButtonLink href={href('scenarios')}>Go to the scenarios</ButtonLink>}
      >
        Open a scenario, optimize it and approve the result.
      </Empty>
    </Panel>
  );
}

function describeStock(readiness: Readiness): string {
  const { portCount, countedPortCount, uncountedPorts, uncountedEquipment, oldestCountOn, latestCountOn } = readiness;
  if (!oldestCountOn || !latestCountOn) return 'No port has a count. The plan needs to know which empties are where.';
  const when =
    oldestCountOn === latestCountOn
      ? `on ${formatDay(latestCountOn)}`
      : `between ${formatDay(oldestCountOn)} and ${formatDay(latestCountOn)}`;
  const uncounted = portCount - countedPortCount;
  const missing = [
    ...uncountedEquipment,
    ...uncountedPorts.slice(0, MOST_PORTS_NAMED),
    ...(uncounted > MOST_PORTS_NAMED ? [countOf(uncounted - MOST_PORTS_NAMED, 'more port')] : []),
  ];
  const counted = `${formatNumber(countedPortCount)} of ${countOf(portCount, 'port')} counted, ${when}.`;
  return missing.length > 0 ? `${counted} With no count, ${listOf(missing)} would start from 0.` : counted;
}

function Form({ scenario, children }: { scenario: ScenarioChoice; children: ReactNode }): ReactNode {
  const { href } = useWorkspace();
  const mutate = useMutate();
  const { make, progress } = useMakePlan(scenario.id);
  const [typedDay, setTypedDay] = useState<string | null>(null);
  const [stockTable, setStockTable] = useState<TableInput | null>(null);
  const [confirmed, setConfirmed] = useState({ noStock: false, noneAtSea: false });
  const [dialog, setDialog] = useState<'STOCK' | 'SHIPMENTS' | null>(null);
  const [refusals, setRefusals] = useState<string[]>([]);
  const day = typedDay && isIsoDate(typedDay) ? typedDay : null;
  const query = useQuery({ query: READINESS, variables: { id: scenario.id, startsOn: day } });
  const [{ data: measure }] = useQuery({ query: UNIT, variables: { id: scenario.id }, pause: dialog === null });

  const confirmation = (name: keyof typeof confirmed, label: string): ReactNode => (
    <Checkbox
      mt={8}
      label={label}
      c="var(--mantine-color-text)"
      checked={confirmed[name]}
      onChange={(event) => setConfirmed({ ...confirmed, [name]: event.currentTarget.checked })}
    />
  );
  const pasting = (kind: 'STOCK' | 'SHIPMENTS', label: string): ReactNode => (
    <Button variant="default" size="xs" onClick={() => setDialog(kind)}>
      {label}
    </Button>
  );

  return (
    <Loaded query={query} pick={(data) => data.scenario} what="scenario">
      {({ planReadiness: readiness }) => {
        const { countedPortCount, portCount, uncountedEquipment, shipmentsUnderWay, isFirstPlan } = readiness;
        const startsOn = typedDay ?? readiness.suggestedStartsOn;
        const asksStock = countedPortCount === 0 && !stockTable;
        const asksAtSea = isFirstPlan && shipmentsUnderWay === 0;
        const isCounted = stockTable !== null || (countedPortCount === portCount && uncountedEquipment.length === 0);
        const isAnswered = (!asksStock || confirmed.noStock) && (!asksAtSea || confirmed.noneAtSea);
        return (
          <Stack maw={860}>
            <Panel>
              <Fields>
                {children}
                <TextInput
                  {...DAY_FIELD}
                  label="First day"
                  value={startsOn}
                  onChange={(event) => setTypedDay(event.currentTarget.value)}
                />
              </Fields>
            </Panel>
            <Panel title="What it starts from" flush>
              <Items>
                <Item
                  icon={IconStack2}
                  color={isCounted ? 'green' : 'orange'}
                  title="Stock"
                  aside={
                    scenario.revision.picks ? (
                      <ButtonLink variant="default" size="xs" href={`${href('import')}?table=STOCK`}>
                        Import stock
                      </ButtonLink>
                    ) : (
                      pasting('STOCK', 'Enter stock')
                    )
                  }
                >
                  {stockTable ? 'The counts that you have just entered.' : describeStock(readiness)}
                  {asksStock && confirmation('noStock', 'I will type the counts into the draft')}
                </Item>
                <Item
                  icon={IconShip}
                  color={asksAtSea && !confirmed.noneAtSea ? 'orange' : 'green'}
                  title="Empties already at sea"
                  aside={pasting('SHIPMENTS', 'Enter empties at sea')}
                >
                  {shipmentsUnderWay > 0
                    ? `${countOf(shipmentsUnderWay, 'shipment')} under way, which the plan counts.`
                    : 'Tare knows of none. Any that it is not told of, it will order a second time.'}
                  {asksAtSea && confirmation('noneAtSea', 'No empties are at sea')}
                </Item>
              </Items>
            </Panel>
            <Messages tone="error" messages={refusals} />
            <Group justify="flex-end">
              <SolveProgress progress={progress} />
              <ActionButton
                disabled={!isAnswered || !isIsoDate(startsOn)}
                onClick={async () => setRefusals((await make({ startsOn, stockTable })).map(({ message }) => message))}
              >
                Make the plan
              </ActionButton>
            </Group>
            {dialog && (
              <TableDialog
                kind={dialog}
                scenarioId={scenario.id}
                unit={measure?.scenario?.summary.inputs?.unit || 'TEU'}
                examplePort={readiness.uncountedPorts[0] ?? 'NLRTM'}
                day={startsOn}
                onClose={() => setDialog(null)}
                onSubmit={async (table) => {
                  if (dialog === 'STOCK') {
                    setStockTable(table);
                    return [];
                  }
                  const { payload, problems } = await mutate(UPSERT_SHIPMENTS, {
                    input: { scenarioId: scenario.id, table },
                  });
                  warn(payload?.warnings ?? []);
                  return problems;
                }}
              />
            )}
          </Stack>
        );
      }}
    </Loaded>
  );
}
