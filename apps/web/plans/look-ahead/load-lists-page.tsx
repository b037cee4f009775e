'use client';

import { Button, Group, SegmentedControl, Stack, Switch, Text } from '@mantine/core';
import { IconPlus, IconShip } from '@tabler/icons-react';
import { type ReactNode, useState } from 'react';
import { useQuery } from 'urql';
import { formatDayWithoutYear } from '@/format/dates';
import { countOf, withSign } from '@/format/numbers';
import { Loaded } from '@/graphql/loaded';
import { ActionBar } from '@/ui/form-layout';
import { Pager, usePaging } from '@/ui/pager';
import { Panel } from '@/ui/panel';
import { Empty } from '@/ui/states';
import { useUrlState } from '@/ui/use-url-state';
import { usePlan } from '../context';
import { SolveProgress } from '../make-plan';
import { PortFilter } from '../port-select';
import { RemovedMoves } from '../removed-moves';
import { AddMoveDialog } from './add-move';
import { LoadListPanel } from './load-list';
import { carrierName, LOAD_LISTS } from './moves';
import { SlotLegend } from './slots';

const LISTS_A_PAGE = 20;

export function LoadListsPage(): ReactNode {
  const { plan, units, canChange } = usePlan();
  const choices = [
    { value: 'THIS_WEEK', label: `This ${units.onePeriod}’s orders` },
    { value: 'LATER', label: 'Provisional' },
    { value: 'ALL', label: 'All' },
  ] as const;
  const [chosen, choose] = useUrlState('weeks', 'THIS_WEEK');
  const weeks = choices.find(({ value }) => value === chosen)?.value ?? 'THIS_WEEK';
  const [port, setPort] = useUrlState('port');
  const [reasons, setReasons] = useUrlState('reasons');
  const [adding, setAdding] = useState(false);
  const paging = usePaging();
  const query = useQuery({
    query: LOAD_LISTS,
    variables: { id: plan.id, port: port || null, weeks, first: LISTS_A_PAGE, after: paging.after },
  });
  const filter = (set: (value: string | null) => void) => (value: string | null) => {
    set(value);
    paging.reset();
  };

  function showAdded(isProvisional: boolean): void {
    setAdding(false);
    if (weeks === (isProvisional ? 'THIS_WEEK' : 'LATER')) filter(choose)(isProvisional ? 'LATER' : 'THIS_WEEK');
  }

  return (
    <Stack>
      <Group gap="xs">
        <SegmentedControl
          aria-label="Moves to list"
          size="xs"
          data={[...choices]}
          value={weeks}
          onChange={filter(choose)}
        />
        <PortFilter value={port} onChange={filter(setPort)} />
        <Switch
          label="Show every reason"
          mx={6}
          mr="auto"
          checked={reasons !== ''}
          onChange={(event) => setReasons(event.currentTarget.checked ? 'all' : null)}
        />
        {canChange && (
          <Button variant="default" size="xs" leftSection={<IconPlus size={14} />} onClick={() => setAdding(true)}>
            Add a move
          </Button>
        )}
      </Group>
      <Loaded query={query} pick={(data) => data.plan?.loadLists}>
        {({ nodes, pageInfo, totalCount }) => (
          <>
            {nodes.length === 0 && (
              <Panel>
                <Empty icon={IconShip} title={port ? 'No moves at this port' : 'Nothing to load'}>
                  {weeks === 'THIS_WEEK' && `Look under Provisional for the moves of later ${units.periods}.`}
                </Empty>
              </Panel>
            )}
            {nodes.map((list) => (
              <LoadListPanel key={`${list.key} ${reasons}`} list={list} showsReasons={reasons !== ''} />
            ))}
            {nodes.some(({ legs }) => legs.length > 0) && <SlotLegend />}
            <Pager paging={paging} pageInfo={pageInfo} total={countOf(totalCount, 'load list')} />
          </>
        )}
      </Loaded>
      {plan.removedMoves.length > 0 && (
        <Panel flush>
          <RemovedMoves
            detailsOf={(move) =>
              [move.equipment, carrierName(move), move.departsOn && formatDayWithoutYear(move.departsOn)]
                .filter(Boolean)
                .join(', ')
            }
          />
        </Panel>
      )}
      <Overrides />
      {adding && <AddMoveDialog onAdded={showAdded} onClose={() => setAdding(false)} />}
    </Stack>
  );
}

/** The price of the planner's changes stays in sight while they are made, and so does the wait for it. */
function Overrides(): ReactNode {
  const { plan, units, canChange, apply, progress } = usePlan();
  if (progress) {
    return (
      <ActionBar>
        <Group mih={30}>
          <SolveProgress progress={progress} />
        </Group>
      </ActionBar>
    );
  }
  if (!canChange || !plan.outlook || plan.summary.lockedCount === 0) return null;
  return (
    <ActionBar>
      <Group gap="xs">
        <Text flex="1 1 200px">
          {countOf(plan.summary.lockedCount, 'change')} of yours:{' '}
          <b>{withSign(plan.outlook.overrideCost, units.money)}</b> against Tare’s own plan, over{' '}
          {plan.outlook.horizonWeeks} {units.periods}.
        </Text>
        <Button variant="default" size="xs" onClick={() => apply({ unlockAll: true })}>
          Undo all changes
        </Button>
      </Group>
    </ActionBar>
  );
}
