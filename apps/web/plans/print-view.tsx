'use client';

import { Button, Group } from '@mantine/core';
import { IconArrowLeft, IconPrinter } from '@tabler/icons-react';
import type { ReactNode } from 'react';
import { formatDay, formatMoment } from '@/format/dates';
import { countOf, formatNumber } from '@/format/numbers';
import { amountsUpTo } from '@/format/units';
import { portLabel } from '@/results/port-name';
import { ButtonLink } from '@/ui/link';
import { useWorkspace } from '@/workspace/context';
import { type Plan, type PlanMove, usePlan } from './context';
import { OPEN_REASONS, planTitle } from './labels';
import { PrintedLists } from './look-ahead/printed-lists';
import classes from './plans.module.css';
import { type PrintColumn, PrintTable } from './print-table';

function standingOf({ status, number, approvedBy, approvedAt, createdBy, createdAt }: Plan): string {
  if (!approvedBy || !approvedAt)
    return `Draft, not approved. Made by ${createdBy.name} on ${formatMoment(createdAt)}.`;
  const approval = `Approved as P${number} by ${approvedBy.name} on ${formatMoment(approvedAt)}`;
  return status === 'CANCELLED' ? `Cancelled. ${approval}, and taken back since.` : `${approval}.`;
}

export function PrintView(): ReactNode {
  const { href, name: workspaceName } = useWorkspace();
  const { plan, units } = usePlan();
  const { moveCount, quantity, cost } = plan.summary;
  return (
    <>
      <title>{`${planTitle(plan)} · ${plan.scenario.name}`}</title>
      <Group className={classes.toolbar} maw={960} mb="md" justify="space-between">
        <ButtonLink variant="default" leftSection={<IconArrowLeft size={16} />} href={href('plans', plan.id)}>
          Back to the plan
        </ButtonLink>
        <Button leftSection={<IconPrinter size={16} />} onClick={() => window.print()}>
          Print
        </Button>
      </Group>
      <article className={classes.sheet}>
        <h1>{planTitle(plan)}</h1>
        <p>
          {workspaceName} · {plan.scenario.name}
        </p>
        <p>{standingOf(plan)}</p>
        <p>
          <b>
            {countOf(moveCount, 'move')}: {units.quantity(quantity)} for {units.money(cost)}.
          </b>
        </p>
        {plan.warnings.map((warning) => (
          <p key={warning}>Note: {warning}</p>
        ))}
        {plan.outlook ? <PrintedLists /> : <PrintedMoves />}
      </article>
    </>
  );
}

const referenceOf = ({ shipment }: PlanMove): string =>
  `${shipment?.reference}${shipment?.status === 'CANCELLED' ? ' (cancelled)' : ''}`;

function PrintedMoves(): ReactNode {
  const { plan, units, portOf } = usePlan();
  const formatCost = amountsUpTo(plan.summary.cost);
  const label = (code: string): string => portLabel(portOf(code));
  // The orders of one port stand together, for whoever carries them out.
  const moves = plan.moves.nodes.toSorted((one, other) => label(one.from).localeCompare(label(other.from)));
  const references: PrintColumn<PlanMove>[] = [['Reference', referenceOf]];
  return (
    <>
      <PrintTable
        title="Moves"
        rows={moves}
        columns={[
          ...(plan.approvedAt ? references : []),
          ['From', ({ from }) => label(from)],
          ['To', ({ to, via }) => `${label(to)}${via.length > 0 ? `, via ${via.join(', ')}` : ''}`],
          [units.unit, (move) => formatNumber(move.quantity), true],
          ['Arrives', ({ arrivesOn }) => formatDay(arrivesOn), true],
          [`Cost (${units.currency})`, (move) => formatCost(move.cost), true],
        ]}
      />
      <PrintTable
        title="Deficits left open"
        rows={plan.openDeficits.nodes}
        columns={[
          ['Port', ({ port }) => label(port)],
          ['Why', ({ reason }) => OPEN_REASONS[reason]],
          [units.unit, (deficit) => formatNumber(deficit.quantity), true],
          [`Expected leasing (${units.currency})`, ({ expectedLeasingCost }) => formatCost(expectedLeasingCost), true],
        ]}
      />
    </>
  );
}
