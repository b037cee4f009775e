// A plan, as paragraphs for people.
import { likelyShortages } from '../../../engine/plan/shortages.js';
import { type PlannedMove, type PlanResult, PROJECTED_PERIODS } from '../../../engine/plan/types.js';
import type { Scenario } from '../../../engine/scenario/types.js';
import { unitOf } from '../../../engine/scenario/unit.js';
import { table } from './table.js';
import { figure, percent } from './text.js';

export interface DatedPlan extends PlanResult {
  startsOn: string;
  moves: (PlannedMove & { arrivesOn: string })[];
}

const REASONS = {
  'no-surplus': 'no surplus is left',
  'no-route': 'no route from a surplus',
  locked: 'ruled out by a locked move',
};

function nextBestText({ nextBest }: PlannedMove): string {
  if (!nextBest) return 'none';
  return `${nextBest.from}, ${nextBest.extraUnitCost < 0 ? '' : '+'}${figure(nextBest.extraUnitCost)} each`;
}

function moveTable({ moves }: DatedPlan): string {
  if (moves.length === 0) return 'No empties need to be moved, or none can be.';
  return table(moves, [
    ['Move', ({ from, via, to, locked }) => `${[from, ...via, to].join(' → ')}${locked ? ' (locked)' : ''}`],
    ['Quantity', ({ quantity }) => quantity],
    ['Cost', ({ cost }) => cost],
    ['Arrives', ({ arrivesOn }) => arrivesOn],
    ['Surplus', ({ senderSurplus }) => senderSurplus],
    ['Deficit', ({ receiverDeficit }) => receiverDeficit],
    ['Next best source', nextBestText],
  ]);
}

function deficitTable({ openDeficits }: DatedPlan): string {
  if (openDeficits.length === 0) return '';
  return table(openDeficits, [
    ['Deficit left open', ({ port }) => port],
    ['Quantity', ({ quantity }) => quantity],
    ['Expected leasing', ({ expectedLeasingCost }) => expectedLeasingCost],
    [`Over ${PROJECTED_PERIODS} periods`, ({ projectedLeasingCost }) => projectedLeasingCost],
    ['Why', ({ reason }) => REASONS[reason]],
  ]);
}

function shortageTable({ projection }: DatedPlan): string {
  const shortages = likelyShortages(projection);
  if (shortages.length === 0) return '';
  return table(shortages, [
    ['Likely to run short', ({ port }) => port],
    ['First in period', ({ periods }) => periods[0].period + 1],
    ['Chance', ({ periods }) => percent(100 * periods[0].chance)],
  ]);
}

export function planReport({ name, currency, ...scenario }: Scenario, plan: DatedPlan): string[] {
  const money = (amount: number): string => [figure(amount), currency].filter(Boolean).join(' ');
  const moved = plan.moves.reduce((total, { quantity }) => total + quantity, 0);
  const { suggested } = plan;
  const isChanged = suggested.cost !== plan.cost || suggested.projectedCost !== plan.projectedCost;
  return [
    `${name}: the plan for the period from ${plan.startsOn}`,
    moveTable(plan),
    [
      `Total: ${figure(moved)} ${unitOf(scenario) ?? 'boxes'} for ${money(plan.cost)}`,
      `Expected cost of ${PROJECTED_PERIODS} periods: ${money(plan.projectedCost)}, or ${money(plan.projectedCostWithoutPlan)} with no moves in this one`,
      ...(isChanged
        ? [`With nothing locked: ${money(suggested.cost)} now, ${money(suggested.projectedCost)} over all periods`]
        : []),
    ].join('\n'),
    deficitTable(plan),
    shortageTable(plan),
  ];
}
