import type { ReactNode } from 'react';
import { useQuery } from 'urql';
import { graphql } from '@/graphql/graphql';
import { Loaded } from '@/graphql/loaded';
import { POSITION, PositionModal, PositionSum, type Timing } from '@/inventory/position';
import { portLabel } from '@/results/port-name';
import { Loading } from '@/ui/states';
import { announce } from '@/ui/toasts';
import { usePlan } from './context';

const PLAN_POSITION = graphql(
  `
    query PlanPosition($id: ID!, $port: String!, $pool: String) {
      plan(id: $id) { ports(port: $port, pool: $pool, first: 1) { nodes { position { ...StockPosition } } } }
    }
  `,
  [POSITION],
);

/** How a port's stock added up when the plan was solved. */
export function PlanPosition({ port, pool, onClose }: { port: string; pool?: string; onClose: () => void }): ReactNode {
  const { plan, portOf, canChange, change } = usePlan();
  const query = useQuery({ query: PLAN_POSITION, variables: { id: plan.id, port, pool } });
  const setTiming = async (timing: Timing): Promise<void> =>
    announce(await change({ countTiming: [{ port, pool, timing }] }));
  return (
    <PositionModal title={`${pool ?? 'Stock'} at ${portLabel(portOf(port))}`} onClose={onClose}>
      <Loaded
        query={query}
        pick={(data) => data.plan?.ports.nodes[0]?.position}
        what="port"
        placeholder={<Loading height={160} />}
      >
        {(position) => <PositionSum position={position} onTiming={canChange ? setTiming : undefined} />}
      </Loaded>
    </PositionModal>
  );
}
