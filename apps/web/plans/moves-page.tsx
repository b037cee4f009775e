'use client';

import { Stack } from '@mantine/core';
import type { ReactNode } from 'react';
import { countOf, formatNumber, withSign } from '@/format/numbers';
import { amountsUpTo, formatAmount } from '@/format/units';
import mapClasses from '@/map/map.module.css';
import { hasPosition } from '@/map/network';
import { Schematic } from '@/map/schematic';
import { WorldMap } from '@/map/world-map';
import { PortName } from '@/results/port-name';
import { Figure, Figures, Swatch } from '@/ui/figures';
import { TextLink } from '@/ui/link';
import { Panel } from '@/ui/panel';
import { type Column, Table } from '@/ui/table';
import { Term } from '@/ui/term';
import { useUrlState } from '@/ui/use-url-state';
import { useWorkspace } from '@/workspace/context';
import { type Plan, usePlan } from './context';
import { OPEN_REASONS } from './labels';
import { MoveTable } from './move-table';

const MOST_MOVES_DRAWN = 60;

const LEGEND = [
  ['Sends', 'var(--tare-surplus)'],
  ['Receives', 'var(--tare-deficit)'],
  ['No move', 'var(--mantine-color-placeholder)'],
];

export function MovesPage(): ReactNode {
  return (
    <Stack>
      <Totals />
      <MoveTable />
      <OpenDeficits />
      <PlanMap />
    </Stack>
  );
}

function Totals(): ReactNode {
  const { plan, units } = usePlan();
  const { cost, projectedCost, projectedCostWithoutPlan, suggested, lockedCount, moveCount, quantity, openDeficit } =
    plan.summary;
  const against = (amount: number): ReactNode =>
    lockedCount > 0 && (
      <b>
        {withSign(amount, units.money)} from your changes.
        <br />
      </b>
    );
  const gain = projectedCostWithoutPlan - projectedCost;
  const shortCount = plan.ports.nodes.filter(({ shortChance }) => shortChance > 0.5).length;
  const { href } = useWorkspace();
  return (
    <Figures>
      <Figure lead label="Cost of the moves" value={formatAmount(cost)} unit={units.currency}>
        {against(cost - suggested.cost)}
        {units.quantity(quantity)} in {countOf(moveCount, 'move')}.
      </Figure>
      <Figure
        label={<Term name="projectedCost">Expected cost, 8 {units.periods}</Term>}
        value={formatAmount(projectedCost)}
        unit={units.currency}
      >
        {against(projectedCost - suggested.projectedCost)}
        {moveCount > 0 && `${units.money(Math.abs(gain))} ${gain < 0 ? 'more' : 'less'} than with no plan.`}
      </Figure>
      <Figure label="Deficits left open" value={formatNumber(openDeficit)} unit={units.unit}>
        {openDeficit > 0
          ? `At ${countOf(plan.openDeficits.nodes.length, 'port')}.`
          : 'Every port reaches its threshold.'}
      </Figure>
      <Figure label="Likely to run short" value={formatNumber(shortCount)} unit={shortCount === 1 ? 'port' : 'ports'}>
        Within 8 {units.periods}.{' '}
        <TextLink href={href('plans', plan.id, 'outlook')} inherit underline="always">
          See the outlook
        </TextLink>
      </Figure>
    </Figures>
  );
}

function OpenDeficits(): ReactNode {
  const { plan, units, portOf } = usePlan();
  if (plan.openDeficits.nodes.length === 0) return null;
  const formatLeasing = amountsUpTo(plan.openDeficits.nodes[0].projectedLeasingCost);
  type Deficit = Plan['openDeficits']['nodes'][number];
  const amount = (
    header: string,
    unit: string,
    of: (deficit: Deficit) => number,
    format = formatLeasing,
  ): Column<Deficit> => ({
    ...{ header, unit, numeric: true, sortBy: of },
    render: (deficit) => format(of(deficit)),
  });
  const columns: Column<Deficit>[] = [
    {
      header: 'Port',
      sortBy: ({ port }) => portOf(port).name ?? port,
      render: ({ port }) => <PortName port={portOf(port)} />,
    },
    { header: 'Why', render: ({ reason }) => OPEN_REASONS[reason] },
    amount('Still lacking', units.unit, ({ quantity }) => quantity, formatNumber),
    { ...amount('Expected leasing now', units.currency, (deficit) => deficit.expectedLeasingCost), term: 'leasing' },
    amount(`Over 8 ${units.periods}`, units.currency, (deficit) => deficit.projectedLeasingCost),
  ];
  return (
    <Panel
      title="Deficits left open"
      description="Ports that stay below their threshold, and the leasing to expect there."
      flush
    >
      <Table
        label="Deficits left open"
        columns={columns}
        rows={plan.openDeficits.nodes}
        rowKey={({ port }) => port}
        maxHeight={plan.openDeficits.nodes.length > 12 ? 440 : undefined}
      />
    </Panel>
  );
}

function PlanMap(): ReactNode {
  const { plan } = usePlan();
  const [focused, setFocused] = useUrlState('port');
  const places = new Map(plan.inputs.ports.map((port) => [port.code, port]));
  const ports = plan.ports.nodes.map((port) => ({ ...port, ...places.get(port.code) }));
  const moves = plan.moves.nodes.filter(({ from, to }) => !focused || focused === from || focused === to);
  if (plan.moves.nodes.length === 0) return null;
  const View = ports.filter(hasPosition).length > ports.length / 2 ? WorldMap : Schematic;
  const drawn = moves.length > MOST_MOVES_DRAWN ? `The ${MOST_MOVES_DRAWN} largest moves. ` : '';
  return (
    <Panel title="Where the boxes go" description={`${drawn}Choose a port to see only its moves.`} flush>
      <View ports={ports} moves={moves.slice(0, MOST_MOVES_DRAWN)} focused={focused || null} onSelect={setFocused} />
      <div className={mapClasses.footer}>
        {LEGEND.map(([label, color]) => (
          <span key={label}>
            <Swatch color={color} />
            {label}
          </span>
        ))}
      </div>
    </Panel>
  );
}
