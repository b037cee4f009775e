// A plan of the look-ahead policy, as paragraphs for people.
import { sum } from '../../../engine/arrays.js';
import type { DatedMove, LookAheadPlan } from '../../../engine/plan/look-ahead-types.js';
import type { Scenario } from '../../../engine/scenario/types.js';
import { unitOf } from '../../../engine/scenario/unit.js';
import { type Column, table } from './table.js';
import { figure } from './text.js';

const LATER_PERIODS_SHOWN = 4;

function carrierOf({ service, vessel, voyageName, voyage }: DatedMove): string {
  if (service === null) return 'lane';
  return [service, vessel, voyageName ?? (voyage === null ? 'extra sailing' : `voyage ${voyage}`)]
    .filter(Boolean)
    .join(' ');
}

function moveTable({ moves }: LookAheadPlan): string {
  if (moves.length === 0) return 'No empties need to be moved in this period, or none can be.';
  return table(moves, [
    ['Move', ({ from, via, to }) => [from, ...via, to].join(' → ')],
    ['Quantity', ({ quantity }) => quantity],
    ['By', carrierOf],
    ['Departs', ({ departsOn }) => departsOn],
    ['Arrives', ({ arrivesOn }) => arrivesOn],
    ['Cost', ({ cost }) => cost],
  ]);
}

function laterTable({ laterMoves, ports }: LookAheadPlan): string {
  const rows = ports[0].periods
    .map(({ startsOn }, index) => ({ startsOn, moves: laterMoves.filter(({ period }) => period === index + 1) }))
    .slice(1, 1 + LATER_PERIODS_SHOWN);
  if (rows.every(({ moves }) => moves.length === 0)) return '';
  const shown = table(rows, [
    ['Expected later, from', ({ startsOn }) => startsOn],
    ['Moves', ({ moves }) => moves.length],
    ['Quantity', ({ moves }) => sum(moves.map(({ quantity }) => quantity))],
    ['Cost', ({ moves }) => sum(moves.map(({ cost }) => cost))],
  ]);
  return `${shown}\nThese are provisional; --json lists them.`;
}

function stockTable({ ports }: LookAheadPlan): string {
  const columns = ports[0].periods.map(
    ({ startsOn }, period): Column<LookAheadPlan['ports'][number]> => [
      startsOn.slice(5),
      ({ periods }) => Math.round(periods[period].stock),
    ],
  );
  const shown = table(ports, [['Port', ({ code }) => code], ['Now', ({ stock }) => stock], ...columns]);
  return `Stock left after each period’s exports, if they are as forecast (below zero: on hire)\n${shown}`;
}

export function lookAheadPlanReport({ name, currency, ...scenario }: Scenario, plan: LookAheadPlan): string[] {
  const moved = figure(sum(plan.moves.map(({ quantity }) => quantity)));
  return [
    `${name}: the plan for the period from ${plan.startsOn}`,
    moveTable(plan),
    `Total: ${moved} ${unitOf(scenario) ?? 'boxes'} for ${[figure(plan.cost), currency].filter(Boolean).join(' ')}`,
    laterTable(plan),
    stockTable(plan),
  ];
}
