// Why a move is made, in a planner's words and in money. The API, the pages and the workbook all show this text.
import type { DatedMove, MoveReason, Prevention } from '../../../engine/plan/look-ahead-types.js';
import { dayInWords } from '../days.js';

export interface Wording {
  nameOf(port: string): string;
  currency: string | null;
  /** The pool's. */
  unit: string | null;
  periodDays: number;
}

const whole = new Intl.NumberFormat('en-US', { maximumFractionDigits: 0 }).format;

/** An expectation is not known to the dollar. */
const roughly = (amount: number): number => Number(amount.toPrecision(3));

function prevented(
  { kind, port, startsOn, quantity, booked }: Prevention,
  { nameOf, unit, periodDays }: Wording,
): string {
  const inUnit = (count: number): string =>
    unit === 'TEU' ? `${whole(count)} TEU` : `${whole(count)} × ${unit ?? 'box'}`;
  const boxes = inUnit(quantity);
  const bookings = booked >= 1 ? `, when it has bookings for ${inUnit(booked)}` : '';
  const when = `${periodDays === 7 ? 'the week of' : 'the period from'} ${dayInWords(startsOn)}`;
  const sentences: Record<Prevention['kind'], string> = {
    hire: `${nameOf(port)} would run out in ${when}${bookings}, and have to lease ${boxes}.`,
    risk: `${nameOf(port)} would be ${boxes} below its target in ${when}${bookings}, and risk leasing.`,
    surplus: `${nameOf(port)} would store ${boxes} that it does not need from ${when}.`,
  };
  return Math.round(quantity) > 0 ? `Without it, ${sentences[kind]}` : 'It prevents no shortage in the weeks planned.';
}

function alternative(move: DatedMove, instead: MoveReason['instead'], { nameOf }: Wording): string | null {
  if (!instead) return null;
  const { from, to, service, vessel, voyageName, departsOn } = instead;
  const ship = [vessel ?? service, voyageName ?? []].flat().join(' ');
  const ports = `${from === move.from ? '' : ` from ${nameOf(from)}`}${to === move.to ? '' : ` to ${nameOf(to)}`}`;
  return `boxes sent${ports} ${service ? `on ${ship}` : 'by lane'} on ${dayInWords(departsOn)}`;
}

/** @param extraCost null where there is none to speak of */
function ifLeftOut(extraCost: string | null, other: string | null): string {
  if (extraCost)
    return `Leave it out, and the best plan costs ${extraCost} more${other ? `, with ${other} instead` : ''}.`;
  return other ? `With other moves rearranged, ${other} would do as well.` : 'Other moves could do as well.';
}

/** @param share of the move, where its boxes are of several types. Each type's part bears that share of the money. */
export function reasonFor(
  move: DatedMove,
  share: number,
  wording: Wording,
): { text: string; costIfLeftOut: number | null } {
  const { prevents, saves, costToLeaveOut, instead } = move.reason;
  const money = (amount: number): string => [whole(amount), wording.currency ?? []].flat().join(' ');
  const gain =
    Math.round(saves * share) > 0
      ? `, and over the weeks ahead saves about ${money(roughly(saves * share))} of leasing and storage against sending nothing`
      : '';
  const sentences = [
    ...(move.locked ? ['Set by a planner.'] : []),
    prevented({ ...prevents, quantity: prevents.quantity * share }, wording),
    `It costs ${money(move.cost * share)}${gain}.`,
  ];
  if (costToLeaveOut !== null) {
    const extraCost = Math.round(costToLeaveOut * share) > 0 ? money(costToLeaveOut * share) : null;
    sentences.push(ifLeftOut(extraCost, alternative(move, instead, wording)));
  }
  return { text: sentences.join(' '), costIfLeftOut: costToLeaveOut === null ? null : costToLeaveOut * share };
}
