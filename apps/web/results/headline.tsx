import { Badge, Tooltip } from '@mantine/core';
import Link from 'next/link';
import type { ReactNode } from 'react';
import { formatCompact, formatPercent } from '@/format/numbers';
import { amountsUpTo, formatAmount, type Units } from '@/format/units';
import { Figure } from '@/ui/figures';
import { Term } from '@/ui/term';
import { useWorkspace } from '@/workspace/context';

export interface Interval {
  low: number;
  high: number;
}

export interface Saving {
  amount: number;
  percent: number;
  interval: Interval | null;
  percentInterval: Interval | null;
}

export function formatInterval({ low, high }: Interval, format: (value: number) => string): string {
  return `${format(low)} to ${format(high)}`;
}

function IntervalNote({ interval, children }: { interval: Interval | null; children?: ReactNode }): ReactNode {
  if (!interval) return 'The run was too short to give an interval.';
  return (
    <>
      <Term name="interval">95% interval</Term>:{' '}
      {formatInterval(interval, amountsUpTo(Math.max(-interval.low, interval.high)))}
      {children}.
    </>
  );
}

interface SavingFigureProps {
  saving: Saving;
  /** What the saving is measured against. */
  baseline: ReactNode;
  units: Units;
  lead?: boolean;
  /** The baseline takes no heed of the ships' slots. */
  overbooks?: boolean;
  isGuess?: boolean;
}

/** For the label of a figure that rests on guessed costs. */
export function GuessBadge(): ReactNode {
  const { href } = useWorkspace();
  return (
    <Tooltip
      label="Some costs are starting values or estimates from distance. Enter your own, and optimize again."
      multiline
      maw={300}
    >
      <Badge
        component={Link}
        href={href('data', 'costs')}
        color="orange"
        mb={4}
        style={{ cursor: 'pointer', verticalAlign: 'middle' }}
      >
        On guessed costs
      </Badge>
    </Tooltip>
  );
}

export function SavingFigure({
  saving,
  baseline,
  units,
  lead = true,
  overbooks,
  isGuess,
}: SavingFigureProps): ReactNode {
  const { amount, percent, interval, percentInterval } = saving;
  const unproven = interval !== null && interval.low <= 0 && interval.high >= 0;
  const yearly = formatCompact(Number(Math.abs(amount * units.periodsPerYear).toPrecision(3)));
  return (
    <Figure
      lead={lead}
      label={
        <>
          Saving over {baseline} {isGuess && <GuessBadge />}
        </>
      }
      value={formatAmount(amount)}
      unit={units.moneyRate}
    >
      <b>
        {formatPercent(Math.abs(percent))} {amount < 0 ? 'more' : 'less'} cost
      </b>
      {unproven ? ', which is within the noise.' : `, about ${yearly} ${units.currency} a year.`}
      <br />
      <IntervalNote interval={interval}>
        {percentInterval && ` (${formatInterval(percentInterval, formatPercent)})`}
      </IntervalNote>
      {overbooks && ' The baseline assumes ships that always have room, so it looks cheaper than it is.'}
    </Figure>
  );
}

interface CostFigureProps {
  label: ReactNode;
  total: number;
  interval: Interval | null;
  units: Units;
  lead?: boolean;
}

export function CostFigure({ label, total, interval, units, lead }: CostFigureProps): ReactNode {
  return (
    <Figure label={label} value={formatAmount(total)} unit={units.moneyRate} lead={lead}>
      Moving, storing and leasing empties.
      <br />
      <IntervalNote interval={interval} />
    </Figure>
  );
}

interface GapFigureProps {
  gap: { percent: number; interval: Interval | null } | null;
  lowerBound: number;
  units: Units;
}

export function GapFigure({ gap, lowerBound, units }: GapFigureProps): ReactNode {
  const label = (
    <>
      Above the <Term name="lowerBound">lower bound</Term>
    </>
  );
  if (!gap) {
    return (
      <Figure label={label} value="–">
        The bound is zero here, so it says nothing about how good this is.
      </Figure>
    );
  }
  // The true gap is never below zero, whatever the noise says.
  const percent = Math.max(0, gap.percent);
  const room = Math.max(percent, gap.interval?.high ?? 0);
  return (
    <Figure label={label} value={formatPercent(percent)}>
      No policy can cost less than {formatAmount(lowerBound)} {units.moneyRate}, so even a perfect one would save{' '}
      {room < 0.05 ? 'next to nothing' : `at most ${formatPercent((100 * room) / (100 + room))}`} more.
    </Figure>
  );
}
