import { formatFixed, formatNumber } from './numbers';

export interface UnitSource {
  currency?: string | null;
  unit?: string | null;
  periodDays: number;
}

/** Writes figures in a scenario's currency, unit of quantity and period. */
export interface Units {
  currency: string;
  unit: string;
  /** `week`, `day` or `14 days`: what follows "per". */
  period: string;
  /** `week`, `day` or `period`: what follows "this". */
  onePeriod: string;
  /** `weeks`, `days` or `periods`: what follows a count. */
  periods: string;
  periodsPerYear: number;
  /** Such as `USD/week`. */
  moneyRate: string;
  /** Such as `TEU/week`. */
  quantityRate: string;
  money: (amount: number) => string;
  quantity: (amount: number) => string;
}

function periodName(periodDays: number): string {
  if (periodDays === 1) return 'day';
  return periodDays === 7 ? 'week' : `${formatNumber(periodDays)} days`;
}

/** Writes every amount with the decimals that suit `largest`, so that the digits of a table line up. */
export function amountsUpTo(largest: number): (amount: number) => string {
  return (amount) => formatFixed(amount, Math.abs(largest) >= 100 || largest === 0 ? 0 : 2);
}

export function formatAmount(amount: number): string {
  return amountsUpTo(amount)(amount);
}

export function unitsOf(source: UnitSource): Units {
  const currency = source.currency || 'cost units';
  const unit = source.unit || 'TEU';
  const period = periodName(source.periodDays);
  const onePeriod = source.periodDays === 1 || source.periodDays === 7 ? period : 'period';
  return {
    currency,
    unit,
    period,
    onePeriod,
    periods: `${onePeriod}s`,
    periodsPerYear: 365 / source.periodDays,
    moneyRate: `${currency}/${period}`,
    quantityRate: `${unit}/${period}`,
    money: (amount) => `${formatAmount(amount)}\u00a0${currency}`,
    quantity: (amount) => `${formatNumber(amount)}\u00a0${unit}`,
  };
}
