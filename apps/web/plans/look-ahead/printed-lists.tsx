import type { ReactNode } from 'react';
import { useQuery } from 'urql';
import { formatDay } from '@/format/dates';
import { formatNumber } from '@/format/numbers';
import { formatAmount } from '@/format/units';
import { Loaded } from '@/graphql/loaded';
import { portLabel } from '@/results/port-name';
import { usePlan } from '../context';
import { type PrintColumn, PrintTable } from '../print-table';
import { describeReturns, formatHire, hiresNow, LEASING } from './leases';
import { describeLoad } from './load-list';
import {
  amendmentOf,
  carrierName,
  describeDay,
  LOAD_LISTS,
  type Move,
  type Stow,
  stowsOf,
  tightestLeg,
  troublesOf,
  typesOf,
} from './moves';
import { describeSlots } from './slots';

/** More would pass the limit on a query's cost. */
const MOST_LISTS = 400;

/** An order's reference stands under its boxes, so that it cannot be taken for another type's. */
function boxesOf(move: Move | undefined): string {
  if (!move) return '–';
  const loaded = move.shipment?.loaded ?? null;
  const notes = [amendmentOf(move), move.shipment?.reference, loaded !== null && `${formatNumber(loaded)} loaded`];
  return [formatNumber(move.boxes), ...notes].filter(Boolean).join('\n');
}

/** What to do now, sailing by sailing. All that is provisional stays off paper, where it would pass for an order. */
export function PrintedLists(): ReactNode {
  const { plan, units, portOf, nameOf } = usePlan();
  const lists = useQuery({ query: LOAD_LISTS, variables: { id: plan.id, weeks: 'THIS_WEEK', first: MOST_LISTS } });
  const leasing = useQuery({ query: LEASING, variables: { id: plan.id } });
  const label = (code: string): string => portLabel(portOf(code));
  const columnsOf = (moves: Move[]): PrintColumn<Stow>[] => [
    ['Load', (stow) => `${label(stow[0].from)}\n${describeDay(stow, 'departsOn')}`],
    [
      'Discharge',
      (stow) =>
        [label(stow[0].to), describeDay(stow, 'arrivesOn'), ...troublesOf(stow).map((trouble) => trouble.label)].join(
          '\n',
        ),
    ],
    ...typesOf(plan, moves).map(
      (type): PrintColumn<Stow> => [
        type ?? units.unit,
        (stow) => boxesOf(stow.find(({ equipment }) => equipment === type)),
        true,
      ],
    ),
  ];
  return (
    <>
      <Loaded query={lists} pick={(data) => data.plan?.loadLists.nodes}>
        {(nodes) =>
          nodes.map((list) => {
            const leg = tightestLeg(list.legs);
            return (
              <PrintTable
                key={list.key}
                title={`${carrierName(list)}${list.vessel ? ` (${list.service})` : ''}, from ${formatDay(list.departsOn)}`}
                note={`${describeLoad(list)}${leg ? ` Slots in TEU on the fullest leg, ${nameOf(leg.from)} to ${nameOf(leg.to)}: ${describeSlots(leg)}.` : ''}`}
                rows={stowsOf(list.moves)}
                columns={columnsOf(list.moves)}
              />
            );
          })
        }
      </Loaded>
      {lists[0].data?.plan?.loadLists.pageInfo.hasNextPage && (
        <p>
          <b>These are only the first {MOST_LISTS} load lists. The workbook has them all.</b>
        </p>
      )}
      <Loaded query={leasing} pick={(data) => data.plan}>
        {({ leases, substitutions }) => (
          <>
            <PrintTable
              title="To take on hire"
              rows={hiresNow(leases.nodes, plan.startsOn)}
              columns={[
                ['Port', ({ port }) => label(port)],
                ['Type', ({ pool }) => pool],
                ['Boxes', formatHire, true],
                ['Can go back', (hire) => describeReturns(hire, plan.weeks)],
                [`Cost (${units.currency})`, ({ cost }) => formatAmount(cost), true],
              ]}
            />
            <PrintTable
              title="Substitutions"
              rows={substitutions.nodes.filter(({ startsOn }) => startsOn === plan.startsOn)}
              columns={[
                ['Port', ({ port }) => label(port)],
                ['Give out', ({ equipment }) => equipment],
                ['In place of', ({ inPlaceOf }) => inPlaceOf],
                ['Boxes', ({ boxes }) => formatNumber(boxes), true],
              ]}
            />
          </>
        )}
      </Loaded>
    </>
  );
}
