// The flags of `tare plan` that may be given more than once.
import { InvalidArgumentError } from 'commander';
import type { SubstitutionRule } from '../../../engine/plan/look-ahead-types.js';
import type { TunablePolicy } from '../../../engine/results.js';
import { toNumber } from './flags.js';

export interface MinimumLot {
  /** For all, unless given. */
  equipment?: string;
  boxes: number;
}

export interface PlanFlags {
  policy?: TunablePolicy;
  thresholds?: string;
  stock: string[];
  safetyStock?: string[];
  underWay?: string[];
  locked?: string;
  previous?: string;
  tolerance?: number;
  substitute?: SubstitutionRule[];
  minimumLot?: MinimumLot[];
  date?: string;
  seed?: string;
  json?: boolean;
}

export const repeated =
  <Value>(read: (text: string) => Value) =>
  (text: string, earlier: Value[] = []): Value[] => [...earlier, read(text)];

export function toSubstitution(text: string): SubstitutionRule {
  const [give, wanted, cost, ports, ...rest] = text.split(':').map((part) => part.trim());
  if (!give || !wanted || !cost || rest.length > 0) {
    throw new InvalidArgumentError(
      'It must be GIVE:FOR:COST or GIVE:FOR:COST:PORT,PORT, such as 40HC:40DV:50:CNSHA,CNNGB.',
    );
  }
  return { give, for: wanted, cost: toNumber(cost), ports: ports ? ports.split(',').map((port) => port.trim()) : null };
}

export function toMinimumLot(text: string): MinimumLot {
  const at = text.lastIndexOf('=');
  return { equipment: at < 0 ? undefined : text.slice(0, at).trim(), boxes: toNumber(text.slice(at + 1)) };
}
