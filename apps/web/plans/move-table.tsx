import { Badge, Button, Text } from '@mantine/core';
import { IconChecklist, IconPlus } from '@tabler/icons-react';
import { type ReactNode, useState } from 'react';
import { formatDay } from '@/format/dates';
import { formatNumber, withSign } from '@/format/numbers';
import { amountsUpTo } from '@/format/units';
import { ShipmentBadge } from '@/inventory/shipment-badge';
import { ActionButton } from '@/ui/action-button';
import { Panel } from '@/ui/panel';
import { Empty } from '@/ui/states';
import { type Column, Note, Table } from '@/ui/table';
import { useUrlState } from '@/ui/use-url-state';
import { AddMoveDialog } from './add-move';
import { type OpenPlan, type PlanMove, usePlan } from './context';
import { heightFor } from './labels';
import { MoveButtons } from './move-buttons';
import { PortFilter } from './port-select';
import { QuantityInput } from './quantity-input';
import { RemovedMoves } from './removed-moves';

type Pair = Pick<PlanMove, 'from' | 'to'>;

const routeOf = ({ nameOf }: OpenPlan, { from, to }: Pair): string => `${nameOf(from)} to ${nameOf(to)}`;

function endColumn(open: OpenPlan, end: keyof Pair): Column<PlanMove> {
  const noteOf = (move: PlanMove): string => {
    const [word, amount] = end === 'from' ? ['surplus', move.senderSurplus] : ['deficit', move.receiverDeficit];
    const position = amount > 0 ? `${word}\u00a0${formatNumber(amount)}` : `no ${word}`;
    return open.nameOf(move[end]) === move[end] ? position : `${move[end]} · ${position}`;
  };
  return {
    header: end === 'from' ? 'From' : 'To',
    term: end === 'from' ? 'portSurplus' : 'portDeficit',
    sortBy: (move) => open.nameOf(move[end]),
    render: (move) => (
      <>
        <Text fw={520}>{open.nameOf(move[end])}</Text>
        <Note>{noteOf(move)}</Note>
      </>
    ),
  };
}

function columnsOf(open: OpenPlan): Column<PlanMove>[] {
  const { plan, units, canChange } = open;
  const formatCost = amountsUpTo(Math.max(...plan.moves.nodes.map(({ cost }) => cost)));
  const formatUnitCost = amountsUpTo(Math.max(...plan.moves.nodes.map(({ unitCost }) => unitCost)));
  return [
    endColumn(open, 'from'),
    endColumn(open, 'to'),
    {
      header: 'Quantity',
      unit: units.unit,
      numeric: true,
      sortBy: ({ quantity }) => quantity,
      render: ({ from, to, quantity, locked }) =>
        canChange ? (
          <QuantityInput
            label={`Quantity from ${routeOf(open, { from, to })}`}
            value={quantity}
            marked={locked}
            onCommit={(value) => value !== null && open.apply({ lock: [{ from, to, quantity: value }] })}
          />
        ) : (
          <b>{formatNumber(quantity)}</b>
        ),
    },
    {
      header: 'Cost',
      unit: units.currency,
      numeric: true,
      sortBy: ({ cost }) => cost,
      render: ({ cost, unitCost }) => (
        <>
          {formatCost(cost)}
          <Note>{formatUnitCost(unitCost)} each</Note>
        </>
      ),
    },
    {
      header: 'Arrives',
      numeric: true,
      sortBy: ({ arrivesOn }) => arrivesOn,
      render: ({ arrivesOn, via }) => (
        <>
          {formatDay(arrivesOn)}
          <Note>
            <span style={{ whiteSpace: 'normal' }}>
              {via.length > 0 ? `via ${via.map((code) => open.nameOf(code)).join(', ')}` : 'direct'}
            </span>
          </Note>
        </>
      ),
    },
    {
      header: 'Next best source',
      term: 'nextBest',
      numeric: true,
      sortBy: ({ nextBest }) => nextBest?.extraUnitCost ?? Number.MAX_VALUE,
      render: ({ nextBest }) =>
        nextBest ? (
          <>
            {open.nameOf(nextBest.from)}
            <Note>
              {nextBest.extraUnitCost === 0 ? 'no extra cost' : `${withSign(nextBest.extraUnitCost, units.money)} each`}
            </Note>
          </>
        ) : (
          <Text c="dimmed">None</Text>
        ),
    },
    { header: 'State', headerHidden: true, numeric: true, render: (move) => <MoveState move={move} /> },
  ];
}

function MoveState({ move }: { move: PlanMove }): ReactNode {
  const open = usePlan();
  const { from, to, quantity, locked, shipment } = move;
  if (shipment) {
    return (
      <>
        <ShipmentBadge shipment={shipment} />
        <Note>{shipment.reference}</Note>
      </>
    );
  }
  if (!open.canChange) return locked && <Badge color="gray">Locked</Badge>;
  return <MoveButtons name={routeOf(open, move)} move={{ from, to }} quantity={quantity} locked={locked} />;
}

export function MoveTable(): ReactNode {
  const open = usePlan();
  const { plan, canChange } = open;
  const [port, setPort] = useUrlState('port');
  const [adding, setAdding] = useState(false);
  const moves = plan.moves.nodes.filter(({ from, to }) => !port || port === from || port === to);
  // In this order a row stays where it is when its quantity is changed.
  if (canChange)
    moves.sort(
      (one, other) =>
        other.senderSurplus - one.senderSurplus ||
        one.from.localeCompare(other.from) ||
        other.receiverDeficit - one.receiverDeficit,
    );
  const actions = (
    <>
      {(plan.moves.nodes.length > 5 || port) && <PortFilter value={port} onChange={setPort} />}
      {canChange && plan.summary.lockedCount > 0 && (
        <ActionButton variant="default" size="xs" onClick={() => open.apply({ unlockAll: true })}>
          Undo all changes
        </ActionButton>
      )}
      {canChange && (
        <Button variant="default" size="xs" leftSection={<IconPlus size={14} />} onClick={() => setAdding(true)}>
          Add a move
        </Button>
      )}
    </>
  );
  return (
    <Panel
      title="Moves"
      description={canChange && 'Change a quantity, and the other moves are solved again around it.'}
      actions={actions}
      flush
    >
      {moves.length > 0 ? (
        <Table
          label="Moves"
          columns={columnsOf(open)}
          rows={moves}
          rowKey={({ from, to }) => `${from}\n${to}`}
          maxHeight={heightFor(moves)}
        />
      ) : (
        <Empty icon={IconChecklist} title={port ? 'No moves at this port' : 'Nothing to move'}>
          {!port &&
            (plan.summary.openDeficit > 0
              ? 'No port can spare boxes for those that lack them.'
              : 'With the boxes under way, every port has reached its threshold.')}
        </Empty>
      )}
      <RemovedMoves />
      {adding && <AddMoveDialog onClose={() => setAdding(false)} />}
    </Panel>
  );
}
