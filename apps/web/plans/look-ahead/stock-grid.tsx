// Ports by weeks: the stock that is left at the end of each. A cell opens its port's sums below it, in the same columns.
import { NativeSelect } from '@mantine/core';
import { IconSearch } from '@tabler/icons-react';
import { type CSSProperties, Fragment, type KeyboardEvent, memo, type ReactNode, useCallback, useState } from 'react';
import { useQuery } from 'urql';
import { formatDayWithoutYear } from '@/format/dates';
import { formatFixed } from '@/format/numbers';
import { listOf } from '@/format/text';
import { graphql, type ResultOf } from '@/graphql/graphql';
import { Loaded } from '@/graphql/loaded';
import { PortName } from '@/results/port-name';
import { optionsOf } from '@/ui/options';
import { Panel } from '@/ui/panel';
import { SearchInput } from '@/ui/search-input';
import { Empty, PanelLoading } from '@/ui/states';
import { useUrlState } from '@/ui/use-url-state';
import { usePlan } from '../context';
import { PoolChoice, usePool } from './pool-choice';
import { PortSums } from './port-sums';
import classes from './stock-grid.module.css';
import { describeBand, Gauge, STATES, StateLegend, shortageDepth } from './stock-states';

const GRID = graphql(`
  query PlanGrid($id: ID!, $pool: String) {
    plan(id: $id) {
      grid(pool: $pool, first: 1000) { nodes { port name unit cells { startsOn closing low high state shortPools } } }
    }
  }
`);

type Row = NonNullable<ResultOf<typeof GRID>['plan']>['grid']['nodes'][number];

/** Up to here the ports are taken in at a glance, and need no search. */
const FEW_PORTS = 20;
const ORDERS = { urgency: 'Most urgent first', name: 'By name' };

const nameOf = ({ name, port }: Row): string => name ?? port;

/** Lower is more urgent: by the first week that is short in sum, then short of a type, then low. */
function urgencyOf({ cells }: Row): number {
  const firstWeeks = [
    cells.findIndex(({ closing }) => closing < 0),
    cells.findIndex(({ state }) => state === 'SHORT'),
    cells.findIndex(({ state }) => state === 'LOW'),
  ];
  const kind = firstWeeks.findIndex((week) => week >= 0);
  return kind < 0 ? firstWeeks.length * cells.length : kind * cells.length + firstWeeks[kind];
}

export function StockGrid(): ReactNode {
  const { plan, units } = usePlan();
  const [pool] = usePool();
  const [search, setSearch] = useUrlState('find');
  const [order, setOrder] = useUrlState('order', 'urgency');
  const query = useQuery({ query: GRID, variables: { id: plan.id, pool: pool?.name } });
  const unit = query[0].data?.plan?.grid.nodes[0]?.unit;
  const shown = (rows: Row[]): Row[] =>
    rows
      .filter(({ port, name }) => `${port} ${name ?? ''}`.toLowerCase().includes(search.toLowerCase()))
      .sort(
        (one, other) =>
          (order === 'name' ? 0 : urgencyOf(one) - urgencyOf(other)) || nameOf(one).localeCompare(nameOf(other)),
      );
  const actions = (
    <>
      {(plan.ports.nodes.length > FEW_PORTS || search) && (
        <SearchInput label="Find a port" size="xs" initial={search} onSearch={setSearch} />
      )}
      <NativeSelect
        aria-label="Order of the ports"
        size="xs"
        data={optionsOf(ORDERS)}
        value={order}
        onChange={(event) => setOrder(event.currentTarget.value)}
      />
      <PoolChoice />
    </>
  );
  return (
    <Panel
      title="Stock by port"
      description={`Empties at the end of each ${units.onePeriod}${unit ? `, in ${unit === 'TEU' ? unit : `boxes of ${unit}`}` : ''}. Open a cell to see how it adds up.`}
      actions={actions}
      flush
    >
      <Loaded query={query} pick={(data) => data.plan && shown(data.plan.grid.nodes)} placeholder={<PanelLoading />}>
        {(rows) => (rows.length > 0 ? <Cells rows={rows} /> : <Empty icon={IconSearch} title="No such port" />)}
      </Loaded>
      <StateLegend />
    </Panel>
  );
}

const PAGE_ROWS = 10;

/** Where a key leads from a cell, as a row and a week. */
function stepOf({ key, ctrlKey, metaKey }: KeyboardEvent, row: number, week: number): [number, number] | undefined {
  const far = ctrlKey || metaKey;
  const steps: Record<string, [number, number]> = {
    ArrowUp: [row - 1, week],
    ArrowDown: [row + 1, week],
    ArrowLeft: [row, week - 1],
    ArrowRight: [row, week + 1],
    PageUp: [row - PAGE_ROWS, week],
    PageDown: [row + PAGE_ROWS, week],
    Home: [far ? 0 : row, 0],
    End: [far ? Number.POSITIVE_INFINITY : row, Number.POSITIVE_INFINITY],
  };
  return steps[key];
}

const within = (index: number, count: number): number => Math.max(0, Math.min(index, count - 1));

function Cells({ rows }: { rows: Row[] }): ReactNode {
  const { plan, units } = usePlan();
  const [openPort, setOpenPort] = useUrlState('port');
  const [weekText, setWeekText] = useUrlState('week', '0');
  const openWeek = within(Math.trunc(Number(weekText)) || 0, plan.weeks.length);
  // The grid is one stop of the Tab key, and the arrows move within it.
  const [cursor, setCursor] = useState({ port: openPort, week: openWeek });
  const cursorRow = rows.find(({ port }) => port === cursor.port) ?? rows[0];

  const onOpen = useCallback(
    (port: string | null, week: number) => {
      setOpenPort(port);
      setWeekText(port === null ? null : String(week));
    },
    [setOpenPort, setWeekText],
  );

  function onKeyDown(event: KeyboardEvent<HTMLTableElement>): void {
    const cellAt = (row: number, week: number): HTMLElement | undefined =>
      event.currentTarget.querySelectorAll<HTMLElement>('[data-cell]')[
        within(row, rows.length) * plan.weeks.length + within(week, plan.weeks.length)
      ];
    const step = stepOf(event, rows.indexOf(cursorRow), cursor.week);
    if (event.key === 'Escape') {
      cellAt(rows.indexOf(cursorRow), cursor.week)?.focus();
      onOpen(null, 0);
    } else if (step && (event.target as HTMLElement).dataset.cell) {
      event.preventDefault();
      cellAt(...step)?.focus();
    }
  }

  return (
    <div className={classes.scroll} data-long={rows.length > FEW_PORTS || undefined}>
      <table className={classes.grid} aria-label="Stock by port" onKeyDown={onKeyDown}>
        <thead className={classes.head}>
          <tr>
            <th scope="col">Port</th>
            {plan.weeks.map((startsOn, week) => (
              <th key={startsOn} scope="col">
                <small className={classes.caption} data-week={week}>
                  {week === 0 ? `This ${units.onePeriod}` : week === 1 && 'Provisional from here'}
                </small>
                {formatDayWithoutYear(startsOn)}
              </th>
            ))}
          </tr>
        </thead>
        <tbody>
          {rows.map((row) => (
            <Fragment key={row.port}>
              <PortRow
                row={row}
                cursorWeek={row === cursorRow ? cursor.week : null}
                openWeek={row.port === openPort ? openWeek : null}
                onFocus={setCursor}
                onOpen={onOpen}
              />
              {row.port === openPort && <PortSums port={row.port} week={openWeek} />}
            </Fragment>
          ))}
        </tbody>
      </table>
    </div>
  );
}

interface PortRowProps {
  row: Row;
  cursorWeek: number | null;
  openWeek: number | null;
  onFocus: (cursor: { port: string; week: number }) => void;
  onOpen: (port: string | null, week: number) => void;
}

/** Memoized, so that a key press redraws two rows and not a thousand cells. */
const PortRow = memo(function PortRow({ row, cursorWeek, openWeek, onFocus, onOpen }: PortRowProps): ReactNode {
  const { port, name, unit, cells } = row;
  return (
    <tr data-open={openWeek !== null || undefined}>
      <th scope="row">
        <PortName port={{ code: port, name }} />
      </th>
      {cells.map((cell, week) => {
        const { startsOn, closing, state } = cell;
        const shortPools = cell.shortPools.filter((pool) => pool !== unit && state === 'SHORT');
        const standing = `${STATES[state].label}${shortPools.length > 0 ? ` of ${listOf(shortPools)}` : ''}. Target: ${describeBand(cell)}.`;
        return (
          <td key={startsOn}>
            <button
              type="button"
              className={classes.cell}
              data-cell
              data-state={state}
              style={state === 'SHORT' ? ({ '--depth': shortageDepth(cell) } as CSSProperties) : undefined}
              tabIndex={week === cursorWeek ? 0 : -1}
              title={standing}
              aria-label={`${nameOf(row)}, ${formatDayWithoutYear(startsOn)}: ${formatFixed(closing)} ${unit}. ${standing}`}
              aria-expanded={week === openWeek}
              onFocus={() => onFocus({ port, week })}
              onClick={() => onOpen(week === openWeek ? null : port, week)}
            >
              <span className={classes.figure} data-mark={STATES[state].mark}>
                {formatFixed(closing)}
              </span>
              {shortPools.length > 0 ? (
                <small>{shortPools.length > 1 ? `${shortPools.length} types` : shortPools[0]}</small>
              ) : (
                <Gauge cell={cell} />
              )}
            </button>
          </td>
        );
      })}
    </tr>
  );
});
