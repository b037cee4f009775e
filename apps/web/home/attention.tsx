import { Progress } from '@mantine/core';
import {
  IconAlertTriangle,
  IconCalendarStats,
  IconCircleCheck,
  IconHistory,
  IconLoader2,
  IconStack2,
} from '@tabler/icons-react';
import type { ReactNode } from 'react';
import { DAY_MS, formatDay } from '@/format/dates';
import { countOf } from '@/format/numbers';
import { type FragmentOf, graphql } from '@/graphql/graphql';
import { BrokenOrdersItem } from '@/inventory/broken-orders';
import { PlanAttention } from '@/plans/home-attention';
import { RUN_KINDS, RUN_STATE, RUN_STATUSES } from '@/runs/labels';
import { useLiveRun } from '@/runs/use-live-run';
import { ScheduleAttention } from '@/schedules/home-attention';
import { Item, Items } from '@/ui/items';
import { ButtonLink, TextLink } from '@/ui/link';
import { Panel } from '@/ui/panel';
import { useWorkspace } from '@/workspace/context';
import classes from './home.module.css';

export const ATTENTION = graphql(
  `
    fragment Attention on Workspace {
      dataSummary { lastDemandDate stockAsOf }
      active: runs(first: 4, status: [QUEUED, RUNNING]) { totalCount nodes { ...RunState scenario { name } } }
      watched: scenarios(first: 50) {
        nodes { id name approvedPolicy { run { whatMoved } } latestRun { id kind status error } }
      }
    }
  `,
  [RUN_STATE],
);

type Watched = FragmentOf<typeof ATTENTION>;

const STALE_AFTER_DAYS = { history: 21, stock: 7 };

function daysSince(isoDate: string | null): number {
  return isoDate ? Math.floor((Date.now() - Date.parse(isoDate)) / DAY_MS) : 0;
}

export function Attention({ workspace: { dataSummary, active, watched } }: { workspace: Watched }): ReactNode {
  const { canEdit, href } = useWorkspace();
  const { lastDemandDate, stockAsOf } = dataSummary;
  const link = (label: string, to: string): ReactNode => (
    <ButtonLink variant="default" size="xs" href={to}>
      {label}
    </ButtonLink>
  );
  return (
    <Panel title="Needs attention" flush>
      <div className={classes.attention}>
        <Items label="Needs attention">
          {active.nodes.map((run) => (
            <ActiveRun key={run.id} stored={run} />
          ))}
          {active.totalCount > active.nodes.length && (
            <Item
              icon={IconLoader2}
              title={`${countOf(active.totalCount - active.nodes.length, 'more run')} queued or running`}
              aside={link('See the runs', href('runs'))}
            />
          )}
          <BrokenOrdersItem />
          <PlanAttention />
          <ScheduleAttention />
          {watched.nodes.map(
            ({ name, latestRun: run }) =>
              run?.status === 'FAILED' && (
                <Item
                  key={run.id}
                  icon={IconAlertTriangle}
                  color="red"
                  title={`The latest ${RUN_KINDS[run.kind].toLowerCase()} of “${name}” failed`}
                  aside={link('Open', href('runs', run.id))}
                >
                  {run.error}
                </Item>
              ),
          )}
          {watched.nodes.map(
            ({ id, name, approvedPolicy }) =>
              approvedPolicy &&
              approvedPolicy.run.whatMoved.length > 0 && (
                <Item
                  key={id}
                  icon={IconHistory}
                  color="orange"
                  title={`The policy of “${name}” is out of date`}
                  aside={link('Open', href('scenarios', id))}
                >
                  {approvedPolicy.run.whatMoved.slice(0, 2).join(' ')}
                </Item>
              ),
          )}
          {lastDemandDate && daysSince(lastDemandDate) > STALE_AFTER_DAYS.history && (
            <Item
              icon={IconCalendarStats}
              color="orange"
              title={`The demand history is ${daysSince(lastDemandDate)} days old`}
              aside={canEdit && link('Import', `${href('import')}?table=DEMAND`)}
            >
              It ends on {formatDay(lastDemandDate)}.
            </Item>
          )}
          {stockAsOf && daysSince(stockAsOf) > STALE_AFTER_DAYS.stock && (
            <Item
              icon={IconStack2}
              color="orange"
              title={`Some stock was last counted ${daysSince(stockAsOf)} days ago`}
              aside={link('See the stock', `${href('data', 'stock')}?sort=asOf`)}
            >
              Plans start from these counts.
            </Item>
          )}
          <Item icon={IconCircleCheck} color="green" title="Nothing right now">
            Ports that may run short, running jobs, proposals and stale data show up here.
          </Item>
        </Items>
      </div>
    </Panel>
  );
}

function ActiveRun({ stored }: { stored: Watched['active']['nodes'][number] }): ReactNode {
  const { href } = useWorkspace();
  const { id, kind, status, progress, scenario } = useLiveRun(stored);
  return (
    <Item
      icon={IconLoader2}
      title={
        <TextLink href={href('runs', id)}>
          {RUN_KINDS[kind]} of “{scenario.name}”
        </TextLink>
      }
      aside={<Progress w={120} value={100 * progress.fraction} aria-label="Progress" />}
    >
      {RUN_STATUSES[status].label}
    </Item>
  );
}
