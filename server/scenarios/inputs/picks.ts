// What a scenario picks from its workspace's data. Stored with each revision, so keys are for keeps.
import { z } from 'zod';
import { LIMITS } from '../../../engine/limits.js';

const DEMAND_SOURCES = ['AUTO', 'HISTORY', 'WEEKLY_MEANS', 'FORECAST'] as const;
const DEMAND_MODELS = ['AUTO', 'NORMAL', 'GAMMA', 'POISSON', 'RESAMPLE'] as const;

const id = z.string().min(1).max(64);
const optional = <Value extends z.ZodType>(value: Value) => value.nullable().default(null);

/** A revision's hash holds its picks as JSON, so one that has no use for a later key must not gain it. */
const onlyIfUsed = <Value>(value: z.ZodType<Value>, isUsed: (given: Value) => boolean) =>
  value.transform((given) => (isUsed(given) ? given : undefined)).optional();
const hasAny = (list: unknown[]): boolean => list.length > 0;

const MOST_TYPES = 200;

export const dataPicksSchema = z
  .object({
    /** Null: every port that has demand. */
    portIds: optional(z.array(id).min(2).max(LIMITS.ports)),
    costTableId: id,
    /** Empty: all equipment. A pool of one type is planned in boxes, any other in TEU. */
    equipmentTypeIds: z.array(id).max(MOST_TYPES).default([]),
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
    /** A pool for each type that has demand. Without it, the picked equipment is one pool. */
    poolByType: onlyIfUsed(z.boolean(), Boolean),
    /** The types that share a pool all the same. */
    joinedTypeIds: onlyIfUsed(
      z.array(z.array(id).min(2, 'must join at least two types').max(MOST_TYPES)).max(MOST_TYPES / 2),
      hasAny,
    ),
    /** Cost tables of one type each. What they price counts for that type's pool, in place of the cost table's figure. */
    typeCostTableIds: onlyIfUsed(z.array(id).max(MOST_TYPES), hasAny),
  })
  .superRefine(({ poolByType, joinedTypeIds, typeCostTableIds, equipmentTypeIds }, { addIssue }) => {
    const refuse = (key: string, message: string): void => addIssue({ code: 'custom', path: [key], message });
    if (joinedTypeIds && !poolByType) refuse('joinedTypeIds', 'needs `poolByType`');
    if (typeCostTableIds && !poolByType) refuse('typeCostTableIds', 'needs `poolByType`');
    const joined = joinedTypeIds?.flat() ?? [];
    if (new Set(joined).size < joined.length) refuse('joinedTypeIds', 'A type can be in only one pool');
    if (equipmentTypeIds.length > 0 && joined.some((type) => !equipmentTypeIds.includes(type)))
      refuse('joinedTypeIds', 'Only equipment that the scenario picks can be joined');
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
