import { ActionIcon, Badge, Button, Group, Text } from '@mantine/core';
import { IconChecklist, IconLock, IconLockOpen, IconPlus, IconX } from '@tabler/icons-react';
import { type ReactNode, useState } from 'react';
import { formatDay } from '@/format/dates';
import { formatNumber, withSign } from '@/format/numbers';
import { amountsUpTo } from '@/format/units';
import { ShipmentBadge } from '@/inventory/shipment-badge';
import { ActionButton } from '@/ui/action-button';
import { Panel } from '@/ui/panel';
import { Empty } from '@/ui/states';
import { type Column, Note, Table } from '@/ui/table';
import { announce } from '@/ui/toasts';
import { useUrlState } from '@/ui/use-url-state';
import { AddMoveDialog } from './add-move';
import { type OpenPlan, type PlanChanges, type PlanMove, usePlan } from './context';
import { heightFor } from './labels';
import classes from './plans.module.css';
import { PortSelect } from './port-select';
import { QuantityInput } from './quantity-input';

type Pair = Pick<PlanMove, 'from' | 'to'>;

const nameOf = ({ portOf }: OpenPlan, code: string): string => portOf(code).name ?? code;
const routeOf = (open: OpenPlan, { from, to }: Pair): string => `${nameOf(open, from)} to ${nameOf(open, to)}`;

async function apply({ change }: OpenPlan, changes: PlanChanges): Promise<boolean> {
  const outcome = await change(changes);
  announce(outcome);
  return outcome.problems.length === 0;
}

function endColumn(open: OpenPlan, end: keyof Pair): Column<PlanMove> {
  const noteOf = (move: PlanMove): string => {
    const [word, amount] = end === 'from' ? ['surplus', move.senderSurplus] : ['deficit', move.receiverDeficit];
    const position = amount > 0 ? `${word}\u00a0${formatNumber(amount)}` : `no ${word}`;
    return nameOf(open, move[end]) === move[end] ? position : `${move[end]} · ${position}`;
  };
  return {
    header: end === 'from' ? 'From' : 'To',
    term: end === 'from' ? 'portSurplus' : 'portDeficit',
    sortBy: (move) => nameOf(open, move[end]),
    render: (move) => (
      <>
        <Text fw={520}>{nameOf(open, move[end])}</Text>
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
            onCommit={(value) => value !== null && apply(open, { lock: [{ from, to, quantity: value }] })}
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
              {via.length > 0 ? `via ${via.map((code) => nameOf(open, code)).join(', ')}` : 'direct'}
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
            {nameOf(open, nextBest.from)}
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
  return (
    <Group gap={2} justify="flex-end" wrap="nowrap">
      <ActionIcon
        variant={locked ? 'filled' : 'subtle'}
        color={locked ? undefined : 'gray'}
        size={30}
        aria-label={`Lock ${routeOf(open, move)}`}
        aria-pressed={locked}
        title={locked ? 'Unlock: leave it to the solver' : 'Lock: keep it as it is'}
        onClick={() => apply(open, locked ? { unlock: [{ from, to }] } : { lock: [{ from, to, quantity }] })}
      >
        {locked ? <IconLock size={17} /> : <IconLockOpen size={17} />}
      </ActionIcon>
      <ActionIcon
        variant="subtle"
        color="gray"
        size={30}
        aria-label={`Remove ${routeOf(open, move)}`}
        title="Remove"
        onClick={() => apply(open, { lock: [{ from, to, quantity: 0 }] })}
      >
        <IconX size={17} />
      </ActionIcon>
    </Group>
  );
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
      {(plan.moves.nodes.length > 5 || port) && (
        <PortSelect
          aria-label="Only moves of a port"
          placeholder="All ports"
          size="xs"
          w={190}
          clearable
          clearButtonProps={{ 'aria-label': 'Show every port' }}
          value={port || null}
          onChange={setPort}
        />
      )}
      {canChange && plan.summary.lockedCount > 0 && (
        <ActionButton variant="default" size="xs" onClick={() => apply(open, { unlockAll: true })}>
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

function RemovedMoves(): ReactNode {
  const open = usePlan();
  return open.plan.removedMoves.map(({ from, to }) => (
    <Group key={`${from}\n${to}`} className={classes.foot} justify="space-between">
      <Text c="dimmed">Removed: {routeOf(open, { from, to })}</Text>
      {open.canChange && (
        <ActionButton
          variant="default"
          size="xs"
          aria-label={`Allow again ${routeOf(open, { from, to })}`}
          onClick={() => apply(open, { unlock: [{ from, to }] })}
        >
          Allow again
        </ActionButton>
      )}
    </Group>
  ));
}
