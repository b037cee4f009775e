// The plan's stock by pool, port and period, and the leases that it calls for.
import { indexes } from '../arrays.js';
import { normalTail } from '../demand/special-functions.js';
import type { Cell } from '../joint/ledger.js';
import { cellOf, type Pool } from '../joint/pool.js';
import { targetOf } from '../joint/stock-cost.js';
import { type Frame, firstDateOf } from '../joint/ways.js';
import type { ExpectedPeriod, LeaseAdvice, PortOutlook } from './look-ahead-types.js';

/** The 90% quantile of the standard normal. */
const UPPER_DECILE = 1.2816;

/** From a deviation below the target to one above it, and a period's exports more, since boxes come in batches. */
function targetBand(pool: Pool, cell: number): { targetLow: number; targetHigh: number } {
  const [target, deviation] = [targetOf(pool, cell), pool.deviation[cell]];
  return {
    targetLow: Math.max(0, Math.round(target - deviation)),
    targetHigh: Math.round(target + deviation + pool.exports[cell]),
  };
}

export function expectedPeriods(frame: Frame, pool: Pool, port: number, row: Cell[]): ExpectedPeriod[] {
  return indexes(frame.shown).map((period) => {
    const cell = cellOf(pool, period, port);
    const [{ stock, exports }, deviation] = [row[period], pool.deviation[cell]];
    return {
      startsOn: firstDateOf(frame, period),
      ...row[period],
      bookedExports: Math.min(exports, Math.round(pool.booked[cell])),
      ...targetBand(pool, cell),
      low: Math.round(stock - UPPER_DECILE * deviation) + 0,
      high: Math.round(stock + UPPER_DECILE * deviation) + 0,
      shortChance: deviation > 0 ? Math.round(1_000 * normalTail(stock / deviation)) / 1_000 : +(stock < 0),
    };
  });
}

/** The boxes that went on hire last go back first. */
export function leasesOf({ code, equipment, periods }: PortOutlook, leasingCost: number): LeaseAdvice[] {
  const leases: LeaseAdvice[] = [];
  const onHire: { quantity: number; since: number; alreadyOnHire: boolean }[] = [];
  let total = 0;
  const change = (stock: number, period: number, alreadyOnHire = false): void => {
    const needed = Math.max(0, Math.ceil(-stock - 1e-9));
    if (needed > total) onHire.push({ quantity: needed - total, since: period, alreadyOnHire });
    for (let spare = total - needed; spare > 0; ) {
      const batch = onHire[onHire.length - 1];
      const [quantity, length] = [Math.min(spare, batch.quantity), period - batch.since];
      leases.push({
        ...{ equipment, port: code, quantity, alreadyOnHire: batch.alreadyOnHire },
        ...{
          period: batch.since + 1,
          onHireOn: periods[batch.since].startsOn,
          offHireOn: periods[period]?.startsOn ?? null,
        },
        ...{ periods: length, cost: quantity * length * leasingCost },
      });
      spare -= quantity;
      batch.quantity -= quantity;
      if (batch.quantity === 0) onHire.pop();
    }
    total = needed;
  };
  change(periods[0].opening, 0, true);
  for (const [period, { stock }] of periods.entries()) change(stock, period);
  change(0, periods.length);
  return leases;
}
