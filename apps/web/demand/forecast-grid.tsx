// The forecast by week, to read and to type over. What is typed waits until it is saved with a reason.
import { ActionIcon, Anchor, Button, Group, SegmentedControl, Text, Textarea } from '@mantine/core';
import { IconChevronLeft, IconChevronRight } from '@tabler/icons-react';
import { type ClipboardEvent, type KeyboardEvent, type ReactNode, useState } from 'react';
import { useQuery } from 'urql';
import { formatDay, formatDayWithoutYear } from '@/format/dates';
import { countOf, formatNumber, parseNumber } from '@/format/numbers';
import { graphql, type ResultOf } from '@/graphql/graphql';
import { Loaded } from '@/graphql/loaded';
import { FormDialog } from '@/ui/form-dialog';
import { ActionBar } from '@/ui/form-layout';
import { Pager, usePaging } from '@/ui/pager';
import { Panel } from '@/ui/panel';
import { ScrollRegion } from '@/ui/scroll-region';
import { useApiForm } from '@/ui/use-api-form';
import { useUrlState } from '@/ui/use-url-state';
import { useWorkspace } from '@/workspace/context';
import classes from './demand.module.css';
import { type Change, REASON_FIELD, useOverride } from './override-dialog';
import { describeScope, type Scope } from './scope';

const ROWS = graphql(`
  query ForecastRows($id: ID!, $by: ForecastGrouping!, $from: String, $to: String, $equipment: String, $after: String) {
    workspace(id: $id) {
      forecast {
        rows(by: $by, from: $from, to: $to, equipment: $equipment, first: 15, after: $after) {
          totalCount
          pageInfo { hasNextPage endCursor }
          nodes { from to equipment unit weeks(count: 52) { start mean booked withoutOverrides } }
        }
      }
    }
  }
`);

type Row = NonNullable<NonNullable<ResultOf<typeof ROWS>['workspace']>['forecast']>['rows']['nodes'][number];
type Week = Row['weeks'][number];
type Grouping = ReturnType<typeof graphql.scalar<'ForecastGrouping'>>;

/** The text of each cell that was typed over, by `cellKey`. */
type Typed = Map<string, { scope: Scope; week: string; text: string }>;

const GROUPINGS: Record<Grouping, string> = { ORIGIN: 'Ports', ROUTE: 'Flows', EQUIPMENT: 'Types' };
const WEEKS_SHOWN = 10;
const ROW_STEPS: Record<string, number> = { Enter: 1, ArrowDown: 1, ArrowUp: -1 };

const scopeOf = ({ from, to, equipment }: Row): Scope => ({ from, to, equipment });
const cellKey = (row: Row, week: Week): string => JSON.stringify([scopeOf(row), week.start]);

function amountOf(text: string): number | null {
  const amount = parseNumber(text);
  return amount !== null && amount >= 0 ? amount : null;
}

interface ForecastGridProps {
  scope: Scope;
  hasTypes: boolean;
  nameOf: (code: string) => string;
  onChoose: (scope: Scope) => void;
}

export function ForecastGrid({ scope, hasTypes, nameOf, onChoose }: ForecastGridProps): ReactNode {
  const { id, canEdit } = useWorkspace();
  const paging = usePaging();
  const groupings = (Object.keys(GROUPINGS) as Grouping[]).filter((each) => hasTypes || each !== 'EQUIPMENT');
  const [chosen, choose] = useUrlState('by');
  const by = groupings.find((each) => each === chosen) ?? (scope.from ? 'ROUTE' : 'ORIGIN');
  const [firstWeek, setFirstWeek] = useState(0);
  const [typed, setTyped] = useState<Typed>(new Map());
  const [isSaving, setSaving] = useState(false);
  const query = useQuery({ query: ROWS, variables: { id, by, ...scope, after: paging.after } });
  const unreadable = [...typed.values()].filter(({ text }) => amountOf(text) === null).length;

  function type(cells: [Row, Week, string][]): void {
    const next = new Map(typed);
    for (const [row, week, text] of cells) {
      if (text === formatNumber(week.mean)) next.delete(cellKey(row, week));
      else next.set(cellKey(row, week), { scope: scopeOf(row), week: week.start, text });
    }
    setTyped(next);
  }

  const stepper = (label: string, step: number, disabled: boolean, icon: ReactNode): ReactNode => (
    <ActionIcon variant="default" aria-label={label} disabled={disabled} onClick={() => setFirstWeek(firstWeek + step)}>
      {icon}
    </ActionIcon>
  );
  const actions = (
    <>
      <SegmentedControl
        aria-label="Rows"
        size="xs"
        data={groupings.map((value) => ({ value, label: GROUPINGS[value] }))}
        value={by}
        onChange={(value) => {
          choose(value);
          paging.reset();
        }}
      />
      {stepper('Earlier weeks', -WEEKS_SHOWN, firstWeek === 0, <IconChevronLeft size={16} />)}
      {stepper('Later weeks', WEEKS_SHOWN, firstWeek + WEEKS_SHOWN >= 52, <IconChevronRight size={16} />)}
    </>
  );
  return (
    <>
      <Panel
        title="Week by week"
        description={`${canEdit ? 'Type or paste over a figure to set it. ' : ''}Bold figures are overridden, and underlined ones include bookings.`}
        actions={actions}
        flush
      >
        <Loaded query={query} pick={({ workspace }) => workspace?.forecast?.rows}>
          {({ nodes, pageInfo, totalCount }) => (
            <>
              <Cells
                rows={nodes.map((row) => ({ ...row, weeks: row.weeks.slice(firstWeek, firstWeek + WEEKS_SHOWN) }))}
                {...{ by, typed, nameOf, onChoose }}
                onType={canEdit ? type : undefined}
              />
              <Pager paging={paging} pageInfo={pageInfo} total={countOf(totalCount, 'row')} />
            </>
          )}
        </Loaded>
      </Panel>
      {typed.size > 0 && (
        <ActionBar>
          <Group gap="xs">
            <Text fw={540} mr="auto" c={unreadable > 0 ? 'var(--tare-worse)' : undefined}>
              {unreadable > 0
                ? `${countOf(unreadable, 'cell needs', 'cells need')} a number, zero or more`
                : countOf(typed.size, 'unsaved figure')}
            </Text>
            <Button variant="default" onClick={() => setTyped(new Map())}>
              Discard
            </Button>
            <Button disabled={unreadable > 0} onClick={() => setSaving(true)}>
              Save
            </Button>
          </Group>
        </ActionBar>
      )}
      {isSaving && <ReasonDialog typed={typed} onSaved={() => setTyped(new Map())} onClose={() => setSaving(false)} />}
    </>
  );
}

interface CellsProps extends Pick<ForecastGridProps, 'nameOf' | 'onChoose'> {
  rows: Row[];
  by: Grouping;
  typed: Typed;
  onType?: (cells: [Row, Week, string][]) => void;
}

function Cells({ rows, by, typed, nameOf, onChoose, onType }: CellsProps): ReactNode {
  function titleOf({ from, to, equipment }: Row): string {
    if (by === 'EQUIPMENT') return equipment ?? '';
    return by === 'ORIGIN' ? nameOf(from ?? '') : `${nameOf(from ?? '')} → ${nameOf(to ?? '')}`;
  }

  function paste(event: ClipboardEvent, top: number, left: number): void {
    const lines = event.clipboardData.getData('text').trimEnd().split(/\r?\n/);
    if (lines.length === 1 && !lines[0].includes('\t')) return;
    event.preventDefault();
    onType?.(
      lines.flatMap((line, down) =>
        line.split('\t').flatMap((text, across): [Row, Week, string][] => {
          const week = rows[top + down]?.weeks[left + across];
          return week && text.trim() ? [[rows[top + down], week, text.trim()]] : [];
        }),
      ),
    );
  }

  function move(event: KeyboardEvent<HTMLInputElement>, top: number, left: number): void {
    const step = ROW_STEPS[event.key];
    if (!step) return;
    event.preventDefault();
    event.currentTarget.closest('tbody')?.rows[top + step]?.querySelectorAll('input')[left]?.focus();
  }

  return (
    <ScrollRegion label="Forecast by week">
      <table className={classes.grid} aria-label="Forecast by week">
        <thead>
          <tr>
            <th scope="col">Week from</th>
            {rows[0]?.weeks.map(({ start }) => (
              <th key={start} scope="col">
                {formatDayWithoutYear(start)}
              </th>
            ))}
          </tr>
        </thead>
        <tbody>
          {rows.map((row, top) => (
            <tr key={JSON.stringify(scopeOf(row))}>
              <th scope="row">
                <Anchor component="button" type="button" ta="left" onClick={() => onChoose(scopeOf(row))}>
                  {titleOf(row)}
                </Anchor>{' '}
                <Text span size="xs" c="dimmed">
                  {by === 'EQUIPMENT' ? 'boxes' : row.unit}
                </Text>
              </th>
              {row.weeks.map((week, left) => {
                const text = typed.get(cellKey(row, week))?.text;
                return (
                  <td key={week.start}>
                    <input
                      aria-label={`${describeScope(row, nameOf)}, week from ${formatDay(week.start)}`}
                      aria-invalid={text !== undefined && amountOf(text) === null}
                      title={`${formatNumber(week.booked)} booked, ${formatNumber(week.withoutOverrides)} without overrides`}
                      inputMode="decimal"
                      readOnly={!onType}
                      data-typed={text !== undefined || undefined}
                      data-overridden={week.mean !== week.withoutOverrides || undefined}
                      data-booked={week.booked > 0 || undefined}
                      value={text ?? formatNumber(week.mean)}
                      onFocus={(event) => event.currentTarget.select()}
                      onChange={(event) => onType?.([[row, week, event.currentTarget.value]])}
                      onPaste={(event) => paste(event, top, left)}
                      onKeyDown={(event) => {
                        if (event.key === 'Escape') onType?.([[row, week, formatNumber(week.mean)]]);
                        move(event, top, left);
                      }}
                    />
                  </td>
                );
              })}
            </tr>
          ))}
        </tbody>
      </table>
    </ScrollRegion>
  );
}

function ReasonDialog({
  typed,
  onSaved,
  onClose,
}: { typed: Typed } & Record<'onSaved' | 'onClose', () => void>): ReactNode {
  const override = useOverride();
  const state = useApiForm({ reason: '' }, async ({ reason }) => {
    const changes = [...typed.values()].map(
      ({ scope, week, text }): Change => ({
        ...scope,
        kind: 'SET',
        amount: amountOf(text) ?? 0,
        firstWeek: week,
        lastWeek: week,
      }),
    );
    const problems = await override(changes, reason);
    if (problems.length === 0) {
      onSaved();
      onClose();
    }
    return problems;
  });
  return (
    <FormDialog
      title={`Set ${countOf(typed.size, 'figure')}`}
      action="Change the forecast"
      state={state}
      onClose={onClose}
    >
      <Textarea {...REASON_FIELD} data-autofocus {...state.form.getInputProps('reason')} />
    </FormDialog>
  );
}
