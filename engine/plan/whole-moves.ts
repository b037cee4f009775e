// From the flow's fractions to moves in whole boxes, which still fit.
import { indexes } from '../arrays.js';
import type { Shipping } from '../network/shipping.js';
import type { Carriage, Passage } from '../simulation/ship-simulation.js';
import { wholeBoxesOnHand } from './position.js';

export interface Order {
  /** Counted from 0. */
  period: number;
  carriage: Carriage;
  passage: Passage;
  quantity: number;
}

/** Less than a whole box by this much is a whole box. */
const SOLVER_NOISE = 1e-6;

/**
 * Rounds all down, and then up again from the largest fraction on, as far as that brings what a port sends in a period
 * nearer to the flow's, and the stock and the room allow.
 * @param stock and `room` as they were before the moves
 */
export function inWholeBoxes(orders: Order[], { lanes }: Shipping, stock: Float64Array, room: Float64Array): Order[] {
  const quantities = orders.map(({ quantity }) => Math.floor(quantity + SOLVER_NOISE));
  const fractionOf = (order: number): number => orders[order].quantity - quantities[order];
  const senderOf = ({ period, passage }: Order): number => period * stock.length + passage.from;
  const onHand = stock.map(wholeBoxesOnHand);
  const roomLeft = room.slice();
  const owed = new Map<number, number>();
  const take = ({ period, passage }: Order, boxes: number): void => {
    if (period === 0) onHand[passage.from] -= boxes;
    for (const leg of passage.legs) roomLeft[leg] -= boxes;
  };
  for (const [index, order] of orders.entries()) {
    take(order, quantities[index]);
    owed.set(senderOf(order), (owed.get(senderOf(order)) ?? 0) + fractionOf(index));
  }

  const byUrgency = indexes(orders.length).sort(
    (one, other) => orders[one].period - orders[other].period || fractionOf(other) - fractionOf(one),
  );
  for (const index of byUrgency) {
    const order = orders[index];
    const { period, carriage, passage } = order;
    const fits =
      (period > 0 || onHand[passage.from] >= 1) &&
      passage.legs.every((leg) => roomLeft[leg] >= 1 - SOLVER_NOISE) &&
      !('lane' in carriage && quantities[index] + 1 > lanes.capacity[carriage.lane] + SOLVER_NOISE);
    const stillOwed = owed.get(senderOf(order)) as number;
    // A crumb is no reason for a move of its own.
    const isWorthIt = stillOwed > 0.5 && fractionOf(index) > (quantities[index] > 0 ? SOLVER_NOISE : 0.5);
    if (!fits || !isWorthIt) continue;
    take(order, 1);
    quantities[index]++;
    owed.set(senderOf(order), stillOwed - 1);
  }
  return orders
    .map((order, index) => ({ ...order, quantity: quantities[index] }))
    .filter(({ quantity }) => quantity > 0);
}
