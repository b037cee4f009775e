// A plan of the look-ahead policy, as paragraphs for people.
import { sum } from '../../../engine/arrays.js';
import type {
  DatedMove,
  LookAheadPlan,
  MoveChange,
  PortOutlook,
  Prevention,
} from '../../../engine/plan/look-ahead-types.js';
import type { Scenario } from '../../../engine/scenario/types.js';
import { type Column, table } from './table.js';
import { figure } from './text.js';

const PERIODS_SHOWN = 8;
const LATER_PERIODS_SHOWN = 4;

const boxes = (quantity: number): string => quantity.toLocaleString('en-US');

/** A column that only a plan of several pools needs. */
const typeColumn = <Row extends { equipment: string | null }>({ pools }: LookAheadPlan): Column<Row>[] =>
  pools.length > 1 ? [['Type', ({ equipment }) => equipment ?? '']] : [];

function carrierOf({ service, vessel, voyageName }: MoveChange | DatedMove, number = ''): string {
  return service === null ? 'lane' : [service, vessel, voyageName ?? number].filter(Boolean).join(' ');
}

function reasonOf({ kind, port, startsOn, quantity }: Prevention): string {
  const what = {
    hire: `${boxes(quantity)} on hire`,
    risk: `${boxes(quantity)} below target`,
    surplus: `${boxes(quantity)} idle`,
  };
  return `${what[kind]} at ${port} from ${startsOn.slice(5)}`;
}

function moveTable(plan: LookAheadPlan): string {
  if (plan.moves.length === 0) return 'No empties need to be moved in this period, or none can be.';
  const shown = table(plan.moves, [
    ['Move', ({ from, via, to, locked }) => `${[from, ...via, to].join(' → ')}${locked ? ' (locked)' : ''}`],
    ...typeColumn<DatedMove>(plan),
    ['Quantity', ({ quantity }) => quantity],
    ['By', (move) => carrierOf(move, move.voyage === null ? 'extra sailing' : `voyage ${move.voyage}`)],
    ['Departs', ({ departsOn }) => departsOn],
    ['Arrives', ({ arrivesOn }) => arrivesOn],
    ['Cost', ({ cost }) => cost],
    ['Prevents', ({ reason }) => reasonOf(reason.prevents)],
    ['Left out', ({ reason }) => reason.costToLeaveOut ?? ''],
  ]);
  return `${shown}\nLeft out: what the plan would cost more without the move, with all else planned anew.`;
}

function totalLine({ pools, cost }: LookAheadPlan, money: (amount: number) => string): string {
  return `Total: ${pools.map(({ quantity, equipment }) => `${boxes(quantity)} ${equipment ?? 'boxes'}`).join(', ')} for ${money(cost)}`;
}

function substitutionTable({ substitutions }: LookAheadPlan): string {
  const now = substitutions.filter(({ period }) => period === 1);
  if (now.length === 0) return '';
  return table(now, [
    ['Substitute', (each) => `${each.give} for ${each.for}`],
    ['At', ({ port }) => port],
    ['Quantity', ({ quantity }) => quantity],
    ['Cost', ({ cost }) => cost],
  ]);
}

function leaseTable(plan: LookAheadPlan): string {
  if (plan.leases.length === 0) return '';
  return table(plan.leases, [
    ['On hire at', ({ port }) => port],
    ...typeColumn<LookAheadPlan['leases'][number]>(plan),
    ['Quantity', ({ quantity }) => quantity],
    ['From', ({ alreadyOnHire, onHireOn }) => (alreadyOnHire ? 'already' : onHireOn)],
    ['Back on', ({ offHireOn }) => offHireOn ?? 'later'],
    ['Cost', ({ cost }) => cost],
  ]);
}

function changeTable(plan: LookAheadPlan): string {
  const now = plan.changes.filter(({ period }) => period === 1);
  if (now.length === 0) return '';
  return table(now, [
    ['Changed since the last plan', ({ from, to }) => `${from} → ${to}`],
    ...typeColumn<MoveChange>(plan),
    ['By', (change) => carrierOf(change)],
    ['Departs', ({ departsOn }) => departsOn],
    ['Was', ({ before }) => before],
    ['Now', ({ after }) => after],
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

function stockTable(plan: LookAheadPlan): string {
  const columns = plan.ports[0].periods
    .slice(0, PERIODS_SHOWN)
    .map(
      ({ startsOn }, period): Column<PortOutlook> => [
        startsOn.slice(5),
        ({ periods }) => Math.round(periods[period].stock),
      ],
    );
  const shown = table(plan.ports, [
    ['Port', ({ code }) => code],
    ...typeColumn<PortOutlook>(plan),
    ['Now', ({ stock }) => stock],
    ...columns,
  ]);
  return `Stock left after each period’s exports, if they are as forecast (below zero: on hire)\n${shown}`;
}

function horizonLine({ horizon }: LookAheadPlan, money: (amount: number) => string): string {
  const { periods, total, optimum, steadiness, overrides, lots, rounding } = horizon;
  const parts = Object.entries({
    'keeping to the last plan': steadiness,
    'locked moves': overrides,
    'minimum lots': lots,
    'whole boxes, with none sent by a port that leases': rounding,
  })
    .filter(([, amount]) => Math.abs(amount) >= 0.5)
    .map(([name, amount]) => `, ${figure(amount)} for ${name}`);
  return `Expected cost over ${periods} periods: ${money(total)}. That is the optimum of ${figure(optimum)}${parts.join('')}.`;
}

export function lookAheadPlanReport(scenarios: Scenario[], plan: LookAheadPlan): string[] {
  const money = (amount: number): string => [figure(amount), scenarios[0].currency].filter(Boolean).join(' ');
  return [
    `${[...new Set(scenarios.map(({ name }) => name))].join(', ')}: the plan for the period from ${plan.startsOn}`,
    moveTable(plan),
    totalLine(plan, money),
    substitutionTable(plan),
    leaseTable(plan),
    changeTable(plan),
    laterTable(plan),
    stockTable(plan),
    horizonLine(plan, money),
  ];
}
