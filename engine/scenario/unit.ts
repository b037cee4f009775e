import type { Scenario } from './types.js';

/** What a scenario counts, for people. */
export const unitOf = ({ equipment, unit }: Pick<Scenario, 'equipment' | 'unit'>): string | undefined =>
  equipment?.code ?? unit;
