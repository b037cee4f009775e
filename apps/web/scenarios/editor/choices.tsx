import type { ReactNode } from 'react';
import { useQuery } from 'urql';
import { type Units, unitsOf } from '@/format/units';
import { graphql } from '@/graphql/graphql';
import { Loaded } from '@/graphql/loaded';
import type { NumberField } from '@/ui/number-field';
import { useWorkspace } from '@/workspace/context';

const CHOICES = graphql(`
  query ScenarioChoices($id: ID!) {
    workspace(id: $id) {
      costTables(first: 200) { nodes { id name currency equipmentType { id } } }
      equipmentTypes(first: 200) { nodes { id code } }
      startingCosts { currency holdingCostPerDay leasingCostPerDay }
      weeklyDemand(first: 1) { totalCount }
      dataSummary { firstDemandDate lastDemandDate }
    }
  }
`);

const PORTS = graphql(`
  query PortChoices($id: ID!, $offset: Int!) {
    workspace(id: $id) { ports(first: 1000, offset: $offset) { pageInfo { hasNextPage } nodes { id code name } } }
  }
`);

/** What a scenario can pick from. */
export interface Choices {
  costTables: { id: string; name: string; currency: string; equipmentType: { id: string } | null }[];
  startingCosts: { currency: string; holdingCostPerDay: number; leasingCostPerDay: number };
  hasDemand: boolean;
  equipmentTypes: { id: string; code: string }[];
  ports: { id: string; code: string; name: string | null }[];
  history: { from: string; to: string } | null;
}

interface UnitPicks {
  costTableId: string;
  equipmentTypeIds: string[];
  poolByType: boolean;
  periodDays: NumberField;
}

export function unitsFor(picks: UnitPicks, { costTables, equipmentTypes, startingCosts }: Choices): Units {
  const [only, ...others] = picks.equipmentTypeIds;
  return unitsOf({
    currency: costTables.find(({ id }) => id === picks.costTableId)?.currency ?? startingCosts.currency,
    unit: others.length === 0 && !picks.poolByType ? equipmentTypes.find(({ id }) => id === only)?.code : null,
    periodDays: Number(picks.periodDays) || 7,
  });
}

interface AllPortsProps {
  earlier?: Choices['ports'];
  children: (ports: Choices['ports']) => ReactNode;
}

/** A page at a time, for as long as there are more. */
function AllPorts({ earlier = [], children }: AllPortsProps): ReactNode {
  const { id } = useWorkspace();
  return (
    <Loaded
      query={useQuery({ query: PORTS, variables: { id, offset: earlier.length } })}
      pick={({ workspace }) => workspace?.ports}
    >
      {({ nodes, pageInfo }) =>
        pageInfo.hasNextPage ? (
          <AllPorts earlier={[...earlier, ...nodes]}>{children}</AllPorts>
        ) : (
          children([...earlier, ...nodes])
        )
      }
    </Loaded>
  );
}

export function WithChoices({ children }: { children: (choices: Choices) => ReactNode }): ReactNode {
  const { id } = useWorkspace();
  return (
    <Loaded query={useQuery({ query: CHOICES, variables: { id } })} pick={({ workspace }) => workspace}>
      {({
        costTables,
        equipmentTypes,
        startingCosts,
        weeklyDemand,
        dataSummary: { firstDemandDate: from, lastDemandDate: to },
      }) => (
        <AllPorts>
          {(ports) =>
            children({
              costTables: costTables.nodes,
              equipmentTypes: equipmentTypes.nodes,
              ports,
              startingCosts,
              hasDemand: from !== null || weeklyDemand.totalCount > 0,
              history: from && to ? { from, to } : null,
            })
          }
        </AllPorts>
      )}
    </Loaded>
  );
}
