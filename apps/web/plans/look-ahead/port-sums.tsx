import { Anchor, Badge, Text } from '@mantine/core';
import { type ReactNode, useEffect, useRef } from 'react';
import { useQuery } from 'urql';
import { formatDayWithoutYear } from '@/format/dates';
import { formatExact, formatFixed, withSign } from '@/format/numbers';
import { graphql, type ResultOf } from '@/graphql/graphql';
import { Loaded } from '@/graphql/loaded';
import { TextLink } from '@/ui/link';
import { PanelLoading } from '@/ui/states';
import { useWorkspace } from '@/workspace/context';
import { usePlan } from '../context';
import { formatChance } from '../labels';
import { carrierName, formatBoxes, MOVE, type Move } from './moves';
import { usePool } from './pool-choice';
import classes from './stock-grid.module.css';
import { describeBand } from './stock-states';

const SUMS = graphql(
  `
    query PlanPortSums($id: ID!, $port: String!, $pool: String) {
      plan(id: $id) {
        grid(pool: $pool, port: $port, first: 1) {
          nodes {
            cells {
              startsOn opening returns arrivals departures exports booked substituted closing low high shortChance
              shortPools
            }
          }
        }
        moves(port: $port, weeks: ALL, first: 1000) { nodes { ...DatedMove } }
      }
    }
  `,
  [MOVE],
);

type Cell = NonNullable<ResultOf<typeof SUMS>['plan']>['grid']['nodes'][number]['cells'][number];

const change = (amount: number): string => (amount === 0 ? '–' : withSign(amount, formatExact));

interface Line {
  label: string;
  text: (cell: Cell) => string;
  /** A line that few ports need shows only where some week has it. */
  onlyWith?: (cell: Cell) => number;
  role?: 'total' | 'aside';
}

const LINES: Line[] = [
  { label: 'At the start', text: ({ opening }) => formatExact(opening) },
  { label: 'Returns', text: ({ returns }) => change(returns) },
  { label: 'Arrivals', text: ({ arrivals }) => change(arrivals) },
  { label: 'Exports', text: ({ exports }) => change(-exports) },
  {
    ...{ label: 'Booked part', role: 'aside', onlyWith: ({ booked }) => booked },
    text: ({ booked }) => (booked === 0 ? '–' : formatExact(booked)),
  },
  { label: 'Departures', text: ({ departures }) => change(-departures) },
  { label: 'Substitution', text: ({ substituted }) => change(substituted), onlyWith: ({ substituted }) => substituted },
  { label: 'At the end', role: 'total', text: ({ closing }) => formatExact(closing) },
  { label: 'Target from', role: 'aside', text: ({ low }) => formatFixed(low) },
  { label: 'Target to', role: 'aside', text: ({ high }) => formatFixed(high) },
];

/** Rows of the stock grid: how each week of one port adds up, and the moves of the chosen week. */
export function PortSums({ port, week }: { port: string; week: number }): ReactNode {
  const { plan } = usePlan();
  const [pool] = usePool();
  const query = useQuery({ query: SUMS, variables: { id: plan.id, port, pool: pool?.name } });
  const cells = query[0].data?.plan?.grid.nodes[0]?.cells ?? [];
  const lastRow = useRef<HTMLTableRowElement>(null);
  const shownWeek = cells.length > 0 ? week : null;
  useEffect(() => {
    if (shownWeek === null) return;
    // A long grid's frame holds the weeks' dates. The cell comes last, so that it wins where the screen is too low for all.
    const frame = lastRow.current?.closest('[data-long]');
    const cell = lastRow.current?.parentElement?.querySelector('[data-cell][aria-expanded=true]');
    for (const element of [frame, lastRow.current, cell])
      element?.scrollIntoView({ block: 'nearest', inline: 'nearest' });
  }, [shownWeek]);
  const isOfPool = ({ equipment }: Move): boolean => !pool || pool.equipment.includes(equipment ?? '');
  return (
    <>
      {cells.length > 0 &&
        LINES.filter(({ onlyWith }) => !onlyWith || cells.some(onlyWith)).map(({ label, text, role }) => (
          <tr key={label} className={classes.sum} data-role={role}>
            <th scope="row">{label}</th>
            {cells.map((cell, index) => (
              <td key={cell.startsOn} data-chosen={index === week || undefined}>
                {text(cell)}
              </td>
            ))}
          </tr>
        ))}
      <tr ref={lastRow} className={classes.sum}>
        <td colSpan={plan.weeks.length + 1} className={classes.story}>
          <div>
            <Loaded query={query} pick={(data) => data.plan?.moves.nodes} placeholder={<PanelLoading height={120} />}>
              {(moves) =>
                cells[week] && <WeekStory {...{ port, week }} cell={cells[week]} moves={moves.filter(isOfPool)} />
              }
            </Loaded>
          </div>
        </td>
      </tr>
    </>
  );
}

function WeekStory({ port, week, cell, moves }: { port: string; week: number; cell: Cell; moves: Move[] }): ReactNode {
  const { href } = useWorkspace();
  const { plan, units, nameOf } = usePlan();
  const [pool, choosePool] = usePool();
  const listed = moves.filter((move) => (move.from === port ? move.week : move.arrivalWeek) === week);
  const shortPools = pool || plan.pools.length < 2 ? [] : cell.shortPools;
  return (
    <>
      <Text>
        <b>
          {nameOf(port)}, {units.onePeriod} from {formatDayWithoutYear(cell.startsOn)}.
        </b>{' '}
        It aims for {describeBand(cell)}, and the chance of running short is {formatChance(cell.shortChance)}.{' '}
        {shortPools.map((name) => (
          <Anchor
            key={name}
            component="button"
            type="button"
            underline="always"
            mr={6}
            onClick={() => choosePool(name)}
          >
            {name} runs short.
          </Anchor>
        ))}
        {listed.length === 0 && `This plan moves nothing here in that ${units.onePeriod}. `}
        <TextLink href={`${href('plans', plan.id, 'loads')}?${new URLSearchParams({ port, weeks: 'ALL' })}`}>
          Its load lists
        </TextLink>
      </Text>
      {listed.length > 0 && (
        <ul>
          {listed.map((move) => (
            <li key={move.key}>
              <b>{formatBoxes(move.boxes, move.equipment)}</b>{' '}
              {move.from === port
                ? `leave for ${nameOf(move.to)} on ${formatDayWithoutYear(move.departsOn)}`
                : `arrive from ${nameOf(move.from)} on ${formatDayWithoutYear(move.arrivesOn)}`}
              <Text span c="dimmed" inherit>
                {' · '}
                {carrierName(move)}
              </Text>{' '}
              {!move.isProvisional && <Badge size="sm">Order</Badge>}
            </li>
          ))}
        </ul>
      )}
      <Text size="xs" c="dimmed" mt={4}>
        Boxes that customers return or ships discharge count from the next {units.onePeriod}.
      </Text>
    </>
  );
}
