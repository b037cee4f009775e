import type { ProjectedPeriod } from './types.js';

const LIKELY = 0.5;

export interface LikelyShortage {
  port: string;
  /** Counted from 0, earliest first. */
  periods: { period: number; chance: number; meanStock: number }[];
}

interface Outlook {
  code: string;
  withPlan: Pick<ProjectedPeriod, 'mean' | 'shortChance'>[];
}

/** The ports that are more likely than not to run short in some period, even with the plan. Soonest first. */
export function likelyShortages(projection: Outlook[]): LikelyShortage[] {
  return projection
    .map(({ code, withPlan }) => ({
      port: code,
      periods: withPlan
        .map(({ shortChance, mean }, period) => ({ period, chance: shortChance, meanStock: mean }))
        .filter(({ chance }) => chance > LIKELY),
    }))
    .filter(({ periods }) => periods.length > 0)
    .sort(({ periods: [one] }, { periods: [other] }) => one.period - other.period || one.meanStock - other.meanStock);
}
