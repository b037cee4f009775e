// What a scenario picks from its workspace's data. Stored with each revision, so keys are for keeps.
import { z } from 'zod';
import { LIMITS } from '../../../engine/limits.js';

const DEMAND_SOURCES = ['AUTO', 'HISTORY', 'WEEKLY_MEANS', 'FORECAST'] as const;
const DEMAND_MODELS = ['AUTO', 'NORMAL', 'GAMMA', 'POISSON', 'RESAMPLE'] as const;

const id = z.string().min(1).max(64);
const optional = <Value extends z.ZodType>(value: Value) => value.nullable().default(null);

export const dataPicksSchema = z
  .object({
    /** Null: every port that has demand. */
    portIds: optional(z.array(id).min(2).max(LIMITS.ports)),
    costTableId: id,
    /** Empty: all equipment. One type is planned in boxes, anything else in TEU. */
    equipmentTypeIds: z.array(id).max(200).default([]),
    periodDays: z.int().min(1).max(366).default(7),
    /** AUTO: history where there is some, else weekly means. All but FORECAST hold demand level. */
    demandSource: z.enum(DEMAND_SOURCES).default('AUTO'),
    windowFrom: optional(z.iso.date()),
    windowTo: optional(z.iso.date()),
    /** Keeps only the latest periods of the window: a rolling window. */
    lastPeriods: optional(z.int().min(1).max(LIMITS.historyPeriods)),
    demandModel: z.enum(DEMAND_MODELS).default('AUTO'),
    /** A period this far back weighs half as much as the latest. Null: all weigh the same. */
    halfLifePeriods: optional(z.number().min(1).max(LIMITS.historyPeriods)),
    blockPeriods: z.int().min(1).max(LIMITS.historyPeriods).default(4),
    /** The weekly deviation, as a share of the mean, of a weekly mean that states none. */
    assumedVariation: z.number().min(0).max(10).default(0.2),
    /** How long customers keep a box, at both ends together. */
    customerDays: z.number().min(0).max(365).default(7),
    /** Sets every lag to zero, as in the paper. */
    ignoreTransit: z.boolean().default(false),
  })
  .refine(({ windowFrom, windowTo }) => !windowFrom || !windowTo || windowFrom <= windowTo, {
    path: ['windowTo'],
    message: 'The window must not end before it starts',
  })
  .superRefine((picks, { addIssue }) => {
    if (picks.demandSource !== 'FORECAST') return;
    const refuse = (key: string, message: string): void => addIssue({ code: 'custom', path: [key], message });
    for (const key of ['windowFrom', 'windowTo', 'lastPeriods', 'halfLifePeriods'] as const)
      if (picks[key] !== null) refuse(key, 'does not apply to the forecast, which weighs the history by itself');
    if (picks.demandModel !== 'AUTO') refuse('demandModel', 'must be AUTO with the forecast');
  });

export type DataPicks = z.output<typeof dataPicksSchema>;
export type DataPicksInput = z.input<typeof dataPicksSchema>;
